// STEP and IGES, through the module.
#include <numbers>

#include "import/cad_fixtures.hpp"
#include "import/fixtures.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {
namespace {

#ifdef TAMISS_HAS_CAD

glm::dvec3 highInFile(const Scene& scene) {
    return scene.fileFromScene * glm::dvec4(measure(scene).high, 1);
}

TEST(ImportStep, KeepsNamesColoursAndInstances) {
    const Scene scene = load("a.stp", stepAssembly());
    ASSERT_EQ(scene.meshes.size(), 1U);
    ASSERT_EQ(scene.instances.size(), 2U);
    const Part& ball = scene.parts.at(scene.instances[1].part);
    EXPECT_EQ(ball.name, "Ball");
    EXPECT_EQ(scene.parts.at(ball.parent).name, "Dumbbell");
    EXPECT_EQ(scene.materials.at(scene.meshes[0].material).color, glm::vec4(1, 0, 0, 1));
    EXPECT_EQ(scene.format, "STEP");
    EXPECT_EQ(scene.generator, "A text editor");
    EXPECT_EQ(scene.up, glm::vec3(0, 0, 1));
    EXPECT_NEAR(measure(scene).volume * std::pow(scene.fileFromScene[0][0], 3), 2 * 32 * std::numbers::pi / 3,
                0.6);
}

TEST(ImportStep, GivesTheNormalsOfTheSurfaceItself) {
    const Scene scene = load("download", stepBall());
    const Mesh& mesh = scene.meshes.at(0);
    const glm::dmat4 fileFromMesh = scene.fileFromScene * glm::dmat4(scene.instances[0].sceneFromMesh);
    ASSERT_EQ(mesh.normals.size(), mesh.positions.size());
    for (size_t v = 0; v < mesh.positions.size(); ++v)
        EXPECT_LT(
            glm::distance(glm::vec3(fileFromMesh * glm::dvec4(mesh.positions[v], 1)) / 2.0F, mesh.normals[v]),
            1e-4);
}

TEST(ImportStep, KeepsItsOwnUnit) {
    for (const auto& [prefix, metres] : {std::pair(".MILLI.", 1e-3), std::pair("$", 1.0)}) {
        const Scene scene = load("a.step", stepAssembly(prefix));
        EXPECT_EQ(scene.metresPerUnit, metres);
        EXPECT_NEAR(highInFile(scene).x, 12, 0.02);
    }
}

TEST(ImportStep, FindsPartsInOtherFilesButNotOutsideAnArchive) {
    const ScratchFolder folder;
    const std::string outside = folder.write("ball.stp", stepBall()).string();
    const std::string assembly = stepAssembly(".MILLI.", "ball.stp");
    EXPECT_NEAR(highInFile(importScene(folder.write("a.stp", assembly), {})).x, 12, 0.02);
    EXPECT_TRUE(isRefused("a.zip", toZip({{"a.stp", stepAssembly(".MILLI.", outside)}}),
                          "files that are not beside it"));
}

TEST(ImportStep, RefusesOrReportsDamage) {
    const std::string whole = stepAssembly();
    EXPECT_TRUE(isRefused("a.stp", whole.substr(0, whole.size() / 2), "truncated"));
    EXPECT_TRUE(isRefused("a.stp", "ISO-10303-21;\n?\nEND-ISO-10303-21;", "damaged"));
    // Without each record in turn it must load, or fail with an Error.
    size_t refused = 0;
    for (size_t at = whole.find("\n#"); at != std::string::npos; at = whole.find("\n#", at + 1)) {
        try {
            importScene("a.stp", std::string(whole).erase(at, whole.find('\n', at + 1) - at), {});
        } catch (const Error&) {
            ++refused;
        }
    }
    EXPECT_GT(refused, 0U);
    EXPECT_EQ(load("a.stp", whole).instances.size(), 2U);
}

TEST(ImportIges, ReadsASurfaceInItsOwnUnit) {
    for (const char* name : {"a.igs", "download"}) {
        const Scene scene = load(name, igesSquare());
        EXPECT_TRUE(isNear(highInFile(scene), {3, 2, 0}));
        EXPECT_NEAR(scene.metresPerUnit.value_or(0), 0.0254, 1e-9);
    }
    EXPECT_TRUE(isRefused("a.igs", igesSquare().substr(0, 6 * 81), "truncated"));
    EXPECT_TRUE(isRefused("a.iges", "no drawing", "not IGES"));
}

#else

TEST(ImportStep, SaysThatTheModuleIsAbsent) {
    EXPECT_TRUE(isRefused("a.stp", stepBall(), "is not installed"));
}

#endif

}  // namespace
}  // namespace tamiss::test
