// The program on a second implementation of OpenGL, and on a GPU that has died.
#include <gmock/gmock.h>

#include "cli/batch.hpp"
#include "gl/headless_context.hpp"
#include "support/mock_driver.hpp"
#include "support/shell.hpp"

namespace tamiss::test {
namespace {

using testing::HasSubstr;

TEST(Devices, TheKnightThroughZinkIsTheKnightThroughLlvmpipe) {
    const Shell shell;
    const std::string zink = "GALLIUM_DRIVER=zink LIBGL_ALWAYS_SOFTWARE=1 tamiss ";
    if (shell.run(zink + "--list-devices").out.find("zink") == std::string::npos) {
        ASSERT_EQ(std::getenv("CI"), nullptr) << "Zink needs mesa-vulkan-drivers";
        GTEST_SKIP() << "there is no Zink";
    }
    shell.must(zink + "--device zink --resolution 400x400 -o zink.png");
    shell.must("LIBGL_ALWAYS_SOFTWARE=1 tamiss --device llvmpipe --resolution 400x400 -o llvmpipe.png");
    EXPECT_GT(meanInk(shell.picture("zink.png")), 0.07);
    EXPECT_LT(meanDifference(shell.picture("zink.png"), shell.picture("llvmpipe.png")), 0.001);
}

TEST(Devices, AGpuThatDrawsNothingGivesAnErrorAndNoFile) {
    const Shell shell;
    gl::HeadlessContext context;
    const Replaced<glad_glGetTextureImage> idle;
    for (const std::string name : {"a.png", "a.svg"}) {
        const Request request{
            .model = "cube", .canvas = {.size = {64, 64}}, .outputs = {(shell / name).string()}};
        Stage stage(context.driver());
        EXPECT_THROW(runBatch(request, stage), gl::ContextLost);
        EXPECT_FALSE(shell.has(name));
    }
}

TEST(Devices, OneCoreGivesTheSameStrokesAsAll) {
    const Shell shell;
    if (shell.run("taskset -c 0 true").status != 0) GTEST_SKIP() << "needs taskset, and core 0";
    // The knot is fine enough to be simplified, in several runs side by side.
    for (const std::string model : {"knight", "knot -D knot.triangles=400000"}) {
        shell.must("set -- " + model +
                   " --resolution 400x400; tamiss $* -o all.json && taskset -c 0 tamiss $* -o one.json");
        EXPECT_TRUE(shell.read("all.json") == shell.read("one.json")) << model;
    }
}

TEST(Devices, AnUnknownOneIsAUsageErrorThatListsThem) {
    const Shell shell;
    const std::string listed = shell.must("tamiss --list-devices");
    const Outcome outcome = shell.run("tamiss cube --device abacus -o a.png");
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(listed.substr(0, listed.find('\n'))));
}

}  // namespace
}  // namespace tamiss::test
