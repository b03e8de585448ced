// What every pass is given.
#pragma once

#include "base/drawing.hpp"
#include "gl/draw_state.hpp"
#include "interior/placed_sources.hpp"
#include "render/bounds.hpp"
#include "render/lighting.hpp"
#include "render/programs.hpp"
#include "scene/camera.hpp"
#include "settings/settings.hpp"

namespace tamiss {

struct Canvas {
    glm::ivec2 size{1200, 1200};
    int scale = 1;  ///< The same drawing with this many times the pixels each way.
    bool transparent = false;

    glm::ivec2 pixels() const { return size * scale; }

    /// From the shaders' pixels to those of the finished picture.
    StrokePoint exported(const StrokePoint& point) const {
        const auto factor = static_cast<float>(scale);
        return {factor * glm::vec2(point.position.x, static_cast<float>(size.y) - point.position.y),
                factor * point.width, point.opacity};
    }
};

struct Frame {
    const Settings& settings;
    const Canvas& canvas;
    View view;
    Lighting lighting;
    Bounds bounds;
    Programs& programs;
    const gl::VertexArray& noVertices;
    glm::vec4 section = kNoSection;
    ViewVolume seen;
    glm::vec4 drawn{0, 0, view.size};  ///< As rectangleOf gives it, for the model and its ground.
    /// What any pass may read: the uniform blocks, the surface, and the targets of the shadow and depth
    /// passes.
    gl::Inputs inputs;

    const gl::Program& program(const ProgramRecipe& recipe) const { return programs.get(recipe, settings); }

    /// The cells of a grid over the picture that lie within so many pixels of `drawn`, as a scissor.
    glm::ivec4 drawnCells(int cellSize, float margin, glm::ivec2 grid) const {
        const glm::vec4 cells = (drawn + margin * glm::vec4(-1, -1, 1, 1)) / static_cast<float>(cellSize);
        return glm::clamp(cells + glm::vec4(0, 0, 1, 1), glm::vec4(0), glm::vec4(grid, grid));
    }
};

/// A program with the inputs that are its own, for a pass that can run several.
struct BoundProgram {
    const ProgramRecipe& recipe;
    gl::Inputs inputs;
};

/// Draws the one triangle of fullscreen.glsl, which covers the target.
inline void drawFullscreen(const gl::DrawState& state) {
    gl::draw(state, [] { glDrawArrays(GL_TRIANGLES, 0, 3); });
}

/// Lighter than the paper, so that the strokes draw the light.
bool inkIsLight(const Settings& settings);

/// Frame in shaders/include/frame.glsl, which describes its members.
struct FrameBlock {
    glm::mat4 clipFromWorld;
    glm::mat4 worldFromClip;
    glm::mat4 lightFromWorld;
    std::array<glm::vec4, 4> layerDirections;
    glm::vec4 eye;
    glm::vec3 towardsLight;
    float shadowStrength;
    glm::vec2 size;
    float scale;
    float transparent;
    float pixelsPerUnit;
    float inkIsLight;
    glm::vec2 lightOnScreen;
    glm::vec3 towardsFill;
    float indoors;
    std::array<glm::vec4, kMostCascades> shadowFits;
    glm::vec4 footprint;
    glm::vec4 shadowSource;
    glm::vec4 section;
    glm::vec4 haze;
    glm::vec2 depthPerPixel;
    float orbits;
    float immersion;
};

/// The two uniform blocks of shaders/include/frame.glsl.
class FrameUniforms {
public:
    FrameUniforms();

    gl::Inputs fill(const Frame& frame);
    /// The GPU works this member out. It has no block of its own, since a third one crashes Zink in Mesa 22.
    void takeShadowFits(const gl::Buffer& fits) const {
        frameBlock_.copyFrom(fits, sizeof(FrameBlock::shadowFits), offsetof(FrameBlock, shadowFits));
    }

private:
    std::vector<uint32_t> settingsWords_;
    gl::Buffer frameBlock_;
    gl::Buffer settingsBlock_;
};

}  // namespace tamiss
