// Dear ImGui's life cycle, its look, and its share of the input.
#pragma once

#include <glm/vec3.hpp>

#include <bitset>
#include <optional>

#include "viewer/window.hpp"

namespace tamiss {

/// What happened in this frame, for those who are not widgets.
struct Input {
    std::optional<Event> shortcut;  ///< Esc, or a key that no text field takes.
    std::bitset<512> held;          ///< By GLFW's codes. Keys that a text field or a chord has taken are not.
    std::string dropped;
    bool startsGesture =
        false;  ///< A key, a click, a drop, or the first turn of the wheel since one of those.
    bool doubleClicked = false;
    bool lastClickWasDouble = false;
    int clickModifiers = 0;  ///< Those held when a button last went down.
    bool pauses = false;     ///< Nothing has happened for an instant,
    bool rests = false;      ///< or for a moment.
};

class Fonts;

class Gui {
public:
    explicit Gui(Window& window);
    Gui(const Gui&) = delete;
    Gui& operator=(const Gui&) = delete;
    ~Gui();

    /// Takes from the window as many events as one frame can act on, so that none is lost when frames are
    /// slow.
    const Input& beginFrame(float scale);
    void endFrame(const glm::vec3& background);

    /// When `Input::rests` comes true.
    double restsAt() const;

    /// Whether the next frame would show more than the last.
    static bool unsettled();

private:
    void setScale(float scale);
    void takeEvents();
    void takeClick(const Event& event);
    void take(const Event& event);

    Window& window_;
    std::unique_ptr<Fonts> fonts_;
    float scale_ = 0;
    Input input_;
    glm::vec2 pointer_;
    unsigned buttonsDown_ = 0;
    bool wheeling_ = false;
    Event lastClick_{Event::Kind::Button};
    double lastEvent_ = now();
};

}  // namespace tamiss
