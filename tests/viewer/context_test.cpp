// Which contexts the window asks for. The linker sends its calls of two GLFW functions through here.
#include <gmock/gmock.h>

#include "viewer/real_window.hpp"

#include <GLFW/glfw3.h>

namespace {

bool refusesRobustContexts = false;
bool nextIsRobust = false;
std::vector<bool> askedForRobust;

}  // namespace

// NOLINTBEGIN: the linker chooses these names.
extern "C" {

decltype(glfwWindowHint) __real_glfwWindowHint;
decltype(glfwCreateWindow) __real_glfwCreateWindow;

void __wrap_glfwWindowHint(int hint, int value) {
    if (hint == GLFW_CONTEXT_ROBUSTNESS) nextIsRobust = value == GLFW_LOSE_CONTEXT_ON_RESET;
    __real_glfwWindowHint(hint, value);
}

GLFWwindow* __wrap_glfwCreateWindow(int width, int height, const char* title, GLFWmonitor* monitor,
                                    GLFWwindow* share) {
    askedForRobust.push_back(std::exchange(nextIsRobust, false));
    if (refusesRobustContexts && askedForRobust.back()) return nullptr;
    return __real_glfwCreateWindow(width, height, title, monitor, share);
}
}
// NOLINTEND

namespace tamiss {
namespace {

using WindowContext = test::RealWindow;

TEST_F(WindowContext, AsksToHearOfResetsAndDoesWithoutIfRefused) {
    setenv("DISPLAY", display.c_str(), 1);
    askedForRobust.clear();
    refusesRobustContexts = true;
    EXPECT_NO_THROW(Window().driver().checkResults());
    refusesRobustContexts = false;
    EXPECT_THAT(askedForRobust, testing::ElementsAre(true, false));
}

}  // namespace
}  // namespace tamiss
