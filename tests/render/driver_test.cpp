// The pipeline on imitations of other drivers, and the layouts that C++ and GLSL both declare.
#include <gmock/gmock.h>

#include "base/embedded.hpp"
#include "base/text.hpp"
#include "render/render_fixture.hpp"
#include "settings/settings_file.hpp"
#include "support/mock_driver.hpp"

namespace tamiss::test {
namespace {

class OtherDrivers : public RenderTest {
protected:
    /// From a new renderer, which makes all its objects through whatever has been replaced.
    std::vector<std::vector<glm::u8vec4>> picturesOfEachPath() {
        Renderer fresh;
        fresh.setSurface(prepareSurface(sceneOf(makeTorus()), {}));
        std::vector<std::vector<glm::u8vec4>> pictures;
        Settings drawn;
        applyStyle(drawn, "ink");
        for (const auto& [technique, mode] : {std::pair(Technique::Tamiss, GatherMode::Sparse),
                                              {Technique::Tamiss, GatherMode::Dense},
                                              {Technique::Rptam, GatherMode::Sparse}}) {
            drawn.technique = technique;
            drawn.gatherMode = mode;
            disturb();
            fresh.draw(drawn, {.size = {120, 120}}, [&](std::string_view) { disturb(); });
            pictures.push_back(fresh.readPicture().pixels);
        }
        return pictures;
    }

    std::function<void()> disturb = [] {};
};

TEST_F(OtherDrivers, NeedNoneOfTheCallsThatIntelsWindowsDriverGetsWrong) {
    const auto expected = picturesOfEachPath();
    const std::tuple<Replaced<glad_glClearNamedFramebufferfv>, Replaced<glad_glClearNamedFramebufferuiv>,
                     Replaced<glad_glNamedBufferStorage>, Replaced<glad_glNamedBufferSubData>,
                     Replaced<glad_glClearNamedBufferData>, Replaced<glad_glCopyNamedBufferSubData>,
                     Replaced<glad_glVertexArrayVertexBuffer>, Replaced<glad_glVertexArrayElementBuffer>,
                     Replaced<glad_glVertexArrayAttribIFormat>>
        ignored{};
    EXPECT_TRUE(picturesOfEachPath() == expected);
}

TEST_F(OtherDrivers, NoPassDependsOnWhatAnotherLeftBehind) {
    const auto expected = picturesOfEachPath();
    disturb = [] {
        for (const GLenum capability :
             {GL_CULL_FACE, GL_BLEND, GL_DEPTH_TEST, GL_SCISSOR_TEST, GL_RASTERIZER_DISCARD})
            glEnable(capability);
        glScissor(0, 0, 1, 1);
        glBlendEquation(GL_MIN);
        glBindTextures(0, 32, nullptr);
        glBindBuffersBase(GL_SHADER_STORAGE_BUFFER, 0, 8, nullptr);
        glBindBuffersBase(GL_UNIFORM_BUFFER, 0, 8, nullptr);
    };
    EXPECT_TRUE(picturesOfEachPath() == expected);
}

TEST_F(OtherDrivers, NeedNoMoreUnitsThanOpenGlPromises) {
    static GLuint highestUnit = 0;
    static GLuint highestBlock = 0;
    const Replaced<glad_glBindTextureUnit> textures([](GLuint unit, GLuint texture) {
        highestUnit = std::max(highestUnit, unit);
        Replaced<glad_glBindTextureUnit>::real(unit, texture);
    });
    const Replaced<glad_glBindBufferRange> blocks([](GLenum target, GLuint index, auto... rest) {
        highestBlock = std::max(highestBlock, index);
        Replaced<glad_glBindBufferRange>::real(target, index, rest...);
    });
    Mesh painted = makeTorus();
    for (const glm::vec3& position : painted.positions)
        painted.colors.emplace_back(glm::abs(position) / 2.0F, 1);
    show(painted, {.materials = true});
    applyStyle(settings, "pencil");
    settings.toneIndication = 0.5F;
    canvas.size = {60, 60};
    for (const GatherSource source : {GatherSource::Rptam, GatherSource::Tam}) {
        settings.gatherSource = source;
        picture();
    }
    // One unit is left for the images of materials, which this model lacks.
    EXPECT_THAT(highestUnit, testing::AllOf(testing::Gt(8U), testing::Lt(15U)));
    EXPECT_LT(highestBlock, 8U);
}

TEST(Shaders, GiveNoUniformOrBlockANumber) {
    for (const EmbeddedFile& file : embeddedFiles()) {
        for (const std::string_view line : split(file.path.starts_with("shaders/") ? file.bytes : "", '\n')) {
            const auto has = [&](std::string_view text) { return line.find(text) != std::string_view::npos; };
            EXPECT_FALSE(has("location =") && has("uniform")) << file.path;
            EXPECT_FALSE(has("binding =") && !has("atomic_uint")) << file.path;
        }
    }
}

class SharedLayouts : public RenderTest {
protected:
    /// In the program of one compute shader.
    void expectOffsets(const std::string& shader, GLenum variables,
                       std::initializer_list<std::pair<const char*, size_t>> members) {
        const gl::Program program({shader}, {}, [](const std::string& name) { return shaderFile(name, 0); });
        for (const auto& [name, expected] : members) {
            const GLuint index = glGetProgramResourceIndex(program.id(), variables, name);
            ASSERT_NE(index, GL_INVALID_INDEX) << name;
            const GLenum property = GL_OFFSET;
            GLint offset = -1;
            glGetProgramResourceiv(program.id(), variables, index, 1, &property, 1, nullptr, &offset);
            EXPECT_EQ(offset, static_cast<GLint>(expected)) << name;
        }
    }
};

TEST_F(SharedLayouts, TheFrameBlockAgrees) {
#define MEMBER(name) {"Frame." #name, offsetof(FrameBlock, name)}
    expectOffsets(
        "fit/fit.comp", GL_UNIFORM,
        {MEMBER(clipFromWorld), MEMBER(worldFromClip), MEMBER(lightFromWorld), MEMBER(layerDirections),
         MEMBER(eye),           MEMBER(towardsLight),  MEMBER(shadowStrength), MEMBER(size),
         MEMBER(scale),         MEMBER(transparent),   MEMBER(pixelsPerUnit),  MEMBER(inkIsLight),
         MEMBER(lightOnScreen), MEMBER(towardsFill),   MEMBER(indoors),        MEMBER(shadowFits),
         MEMBER(footprint),     MEMBER(shadowSource),  MEMBER(section),        MEMBER(haze),
         MEMBER(depthPerPixel), MEMBER(orbits),        MEMBER(immersion)});
#undef MEMBER
}

TEST_F(SharedLayouts, LineCountersAndInkedPiecesAgree) {
    expectOffsets("lines/finish.comp", GL_BUFFER_VARIABLE,
                  {{"pieceCount", offsetof(LineCounters, pieces)},
                   {"pieceGroups", offsetof(LineCounters, pieceGroups)},
                   {"inkDraw", offsetof(LineCounters, inkDraw)},
                   {"pieceCapacity", offsetof(LineCounters, pieceCapacity)},
                   {"inked[0].widths", offsetof(InkedPiece, widths)},
                   {"inked[0].streaks", offsetof(InkedPiece, streaks)},
                   {"inked[0].opacity", offsetof(InkedPiece, opacity)},
                   {"inked[0].tag", offsetof(InkedPiece, tag)},
                   {"inked[0].nib", offsetof(InkedPiece, nib)},
                   {"inked[0].member", offsetof(InkedPiece, member)}});
}

TEST_F(SharedLayouts, CountersAndSegmentsAgree) {
    expectOffsets("fit/fit.comp", GL_BUFFER_VARIABLE,
                  {{"fragmentCount", offsetof(StrokeCounters, fragments)},
                   {"unroutedCount", offsetof(StrokeCounters, unrouted)},
                   {"fragmentDraw", offsetof(StrokeCounters, fragmentDraw)},
                   {"strokeDraw", offsetof(StrokeCounters, strokeDraw)},
                   {"segmentDraw", offsetof(StrokeCounters, segmentDraw)},
                   {"fitGroups", offsetof(StrokeCounters, fitGroups)},
                   {"fragmentCapacity", offsetof(StrokeCounters, fragmentCapacity)},
                   {"slotCount", offsetof(StrokeCounters, slotCount)},
                   {"segments[0].curve", offsetof(Segment, x)},
                   {"segments[0].width.shares", offsetof(Segment, width)},
                   {"segments[0].range", offsetof(Segment, rangeAndRuler)},
                   {"segments[0].key", offsetof(Segment, key)},
                   {"segments[0].opacity", offsetof(Segment, opacity)},
                   {"segments[0].nib", offsetof(Segment, nib)}});
}

}  // namespace
}  // namespace tamiss::test
