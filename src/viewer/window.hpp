// A GLFW window with an OpenGL 4.5 context, and the input that it has received.
#pragma once

#include <glm/vec2.hpp>

#include <memory>
#include <string>
#include <vector>

#include "gl/driver.hpp"

struct GLFWwindow;

namespace tamiss {

struct Event {
    enum class Kind { Move, Button, Wheel, Key, Text, Drop };

    Kind kind;
    int code = 0;    ///< GLFW's button or key, or a character.
    int action = 0;  ///< GLFW_PRESS, GLFW_REPEAT or GLFW_RELEASE.
    int modifiers = 0;
    glm::vec2 value{0};  ///< Where the pointer is, or how far the wheel turned.
    std::string path;
    double time =
        0;  ///< Of a click. Slow frames would stretch a double click beyond what ImGui takes for one.
};

/// In the desktop's units, which need not be pixels.
struct WindowPlace {
    glm::ivec2 size{0};
    glm::ivec2 corner{0};
    bool maximised = false;

    bool operator==(const WindowPlace&) const = default;
};

/// Only one may exist at a time. All sizes and positions are in the framebuffer's pixels.
class Window {
public:
    /// Hidden, with its context current. Throws an Error that says what is missing.
    Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;
    ~Window();

    GLFWwindow* handle() const { return handle_.get(); }
    gl::Driver& driver() { return *driver_; }

    void show(glm::ivec2 size);
    /// As far as the screens that there are now allow.
    void show(const WindowPlace& place);
    WindowPlace place() const;
    void resize(glm::ivec2 size);
    void hide();
    void setTitle(const std::string& title);
    bool closing() const;

    /// Zero while it is minimised.
    glm::ivec2 size() const;
    glm::ivec2 screenSize() const;

    /// How much larger than usual things must be drawn to be read on this display.
    float displayScale() const;

    std::string clipboard() const;
    void setClipboard(const std::string& text);

    /// Shows what was drawn.
    void present();

    /// Returns as soon as anything happens, or after this long, which may be infinite.
    void waitForEvents(double seconds);

    /// Oldest first. Whoever handles an event removes it.
    std::vector<Event> events;

private:
    struct Library {
        Library();
        Library(const Library&) = delete;
        Library& operator=(const Library&) = delete;
        ~Library();
    };

    void listen();
    void measureUnits();

    Library library_;
    std::unique_ptr<GLFWwindow, void (*)(GLFWwindow*)> handle_;
    std::unique_ptr<gl::Driver> driver_;
    glm::vec2 pixelsPerUnit_{1};  ///< Kept, because asking takes two trips to the X server.
    bool onDenseX11Screen_ = false;
};

/// Ends `Window::waitForEvents`. Any thread may call it, with or without a window.
void wakeWindow();

/// Seconds on a clock that only runs forwards.
double now();

}  // namespace tamiss
