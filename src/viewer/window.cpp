#include "viewer/window.hpp"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include <cfloat>
#include <chrono>
#include <cstdlib>
#include <optional>

#include "base/error.hpp"
#include "base/utf8.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

std::string lastGlfwError() {
    const char* description = nullptr;
    glfwGetError(&description);
    return description != nullptr ? description : "unknown cause";
}

/// From the best to the least. The last serves only for telling the user which version they have.
enum class ContextKind { Robust, Core, Any };

GLFWwindow* createHidden(ContextKind kind) {
    glfwDefaultWindowHints();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    // Any other context may say nothing of a reset, or end the process.
    if (kind == ContextKind::Robust) glfwWindowHint(GLFW_CONTEXT_ROBUSTNESS, GLFW_LOSE_CONTEXT_ON_RESET);
    if (kind != ContextKind::Any) {
        glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
        glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 5);
        glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    }
    return glfwCreateWindow(640, 480, "tamiss", nullptr, nullptr);
}

/// Nothing if a window with its corner there would be out of reach.
std::optional<glm::ivec2> sizeOfScreenAt(glm::ivec2 corner) {
    constexpr int kLeastSeen = 100;
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (int i = 0; i < count; ++i) {
        glm::ivec2 low;
        glm::ivec2 size;
        glfwGetMonitorWorkarea(monitors[i], &low.x, &low.y, &size.x, &size.y);
        if (glm::min(glm::max(corner, low), low + size - kLeastSeen) == corner) return size;
    }
    return std::nullopt;
}

Window& ownerOf(GLFWwindow* handle) {
    return *static_cast<Window*>(glfwGetWindowUserPointer(handle));
}

}  // namespace

Window::Library::Library() {
#ifdef GLFW_PLATFORM_X11
    // GLFW 3.4 tries Wayland first, whose library prints an error where there is none.
    if (std::getenv("WAYLAND_DISPLAY") == nullptr && glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE)
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    if (glfwInit() == GLFW_FALSE)
        throw Error("cannot open a window ({}); -o FILE.png draws without a display", lastGlfwError());
}

Window::Library::~Library() {
    glfwTerminate();
}

Window::Window() : handle_(nullptr, glfwDestroyWindow) {
    for (const ContextKind kind : {ContextKind::Robust, ContextKind::Core, ContextKind::Any}) {
        if (!handle_) handle_.reset(createHidden(kind));
    }
    if (!handle_)
        throw Error("{}", gl::unsupportedMessage(fmt::format("no OpenGL window ({})", lastGlfwError())));
    glfwMakeContextCurrent(handle());
    driver_ = std::make_unique<gl::Driver>(glfwGetProcAddress);
    glfwSwapInterval(1);
    listen();
    measureUnits();
#ifndef _WIN32
    constexpr int kRowsOf4k = 2000;
    onDenseX11Screen_ = std::min(screenSize().x, screenSize().y) >= kRowsOf4k;
#endif
}

Window::~Window() = default;

void Window::listen() {
    using Kind = Event::Kind;
    glfwSetWindowUserPointer(handle(), this);
    for (const auto onResize : {glfwSetWindowSizeCallback, glfwSetFramebufferSizeCallback})
        onResize(handle(),
                 [](GLFWwindow* from, int /*width*/, int /*height*/) { ownerOf(from).measureUnits(); });
    glfwSetCursorPosCallback(handle(), [](GLFWwindow* from, double x, double y) {
        Window& window = ownerOf(from);
        window.events.push_back({.kind = Kind::Move, .value = glm::vec2(x, y) * window.pixelsPerUnit_});
    });
    glfwSetCursorEnterCallback(handle(), [](GLFWwindow* from, int entered) {
        const auto held = [&](int button) { return glfwGetMouseButton(from, button) == GLFW_PRESS; };
        if (entered == GLFW_FALSE && !held(0) && !held(1) && !held(2))
            ownerOf(from).events.push_back({.kind = Kind::Move, .value = glm::vec2(-FLT_MAX)});
    });
    glfwSetMouseButtonCallback(handle(), [](GLFWwindow* from, int button, int action, int modifiers) {
        ownerOf(from).events.push_back(
            {.kind = Kind::Button, .code = button, .action = action, .modifiers = modifiers, .time = now()});
    });
    glfwSetScrollCallback(handle(), [](GLFWwindow* from, double x, double y) {
        ownerOf(from).events.push_back({.kind = Kind::Wheel, .value = {x, y}});
    });
    glfwSetKeyCallback(handle(), [](GLFWwindow* from, int key, int /*scancode*/, int action, int modifiers) {
        // A held key must not get ahead of slow frames.
        std::vector<Event>& queue = ownerOf(from).events;
        if (action != GLFW_REPEAT || queue.empty()) queue.push_back({Kind::Key, key, action, modifiers});
    });
    glfwSetCharCallback(handle(), [](GLFWwindow* from, unsigned character) {
        ownerOf(from).events.push_back({Kind::Text, static_cast<int>(character)});
    });
    glfwSetDropCallback(handle(), [](GLFWwindow* from, int count, const char** paths) {
        // Settings come last, because opening a model resets some of them.
        for (const bool settings : {false, true}) {
            for (int i = 0; i < count; ++i) {
                if (isSettingsFile(paths[i]) == settings)
                    ownerOf(from).events.push_back({.kind = Kind::Drop, .path = paths[i]});
            }
        }
    });
}

void Window::measureUnits() {
    glm::ivec2 units;
    glm::ivec2 pixels;
    glfwGetWindowSize(handle(), &units.x, &units.y);
    glfwGetFramebufferSize(handle(), &pixels.x, &pixels.y);
    pixelsPerUnit_ = glm::vec2(glm::max(pixels, 1)) / glm::vec2(glm::max(units, 1));
}

void Window::resize(glm::ivec2 size) {
    const glm::ivec2 units = glm::vec2(size) / pixelsPerUnit_;
    if (!place().maximised) glfwSetWindowSize(handle(), units.x, units.y);
}

void Window::show(glm::ivec2 size) {
    resize(size);
    glfwShowWindow(handle());
}

void Window::show(const WindowPlace& place) {
    const std::optional<glm::ivec2> room = sizeOfScreenAt(place.corner);
    const glm::ivec2 size = glm::min(place.size, room.value_or(screenSize()));
    glfwSetWindowSize(handle(), size.x, size.y);
    if (room) glfwSetWindowPos(handle(), place.corner.x, place.corner.y);
    glfwShowWindow(handle());
    if (place.maximised) glfwMaximizeWindow(handle());
}

WindowPlace Window::place() const {
    WindowPlace place{.maximised = glfwGetWindowAttrib(handle(), GLFW_MAXIMIZED) == GLFW_TRUE};
    glfwGetWindowSize(handle(), &place.size.x, &place.size.y);
    glfwGetWindowPos(handle(), &place.corner.x, &place.corner.y);
    return place;
}

void Window::hide() {
    glfwHideWindow(handle());
}

void Window::setTitle(const std::string& title) {
    glfwSetWindowTitle(handle(), printableUtf8(title).c_str());
}

bool Window::closing() const {
    return glfwWindowShouldClose(handle()) == GLFW_TRUE;
}

glm::ivec2 Window::size() const {
    glm::ivec2 pixels(0);
    if (glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) == GLFW_FALSE)
        glfwGetFramebufferSize(handle(), &pixels.x, &pixels.y);
    return pixels;
}

glm::ivec2 Window::screenSize() const {
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    return mode != nullptr ? glm::ivec2(mode->width, mode->height) : glm::ivec2(1920, 1080);
}

float Window::displayScale() const {
    float scale = 1;
    glfwGetWindowContentScale(handle(), &scale, nullptr);
    // Plain X11 reports 1 whatever the display.
    return scale == 1 && onDenseX11Screen_ ? 2 : glm::clamp(scale, 1.0F, 4.0F);
}

std::string Window::clipboard() const {
    const char* text = glfwGetClipboardString(handle());
    return text != nullptr ? text : "";
}

void Window::setClipboard(const std::string& text) {
    glfwSetClipboardString(handle(), text.c_str());
}

void Window::present() {
    glfwSwapBuffers(handle());
}

void Window::waitForEvents(double seconds) {
    if (seconds <= 0) return glfwPollEvents();
    std::isinf(seconds) ? glfwWaitEvents() : glfwWaitEventsTimeout(seconds);
}

void wakeWindow() {
    glfwPostEmptyEvent();
}

double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace tamiss
