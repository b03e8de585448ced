#include "viewer/gui.hpp"

#include <GLFW/glfw3.h>
#include <backends/imgui_impl_glfw.h>
#include <backends/imgui_impl_opengl3.h>
#include <imgui_internal.h>

#include <glm/geometric.hpp>

#include "viewer/panels/fonts.hpp"
#include "viewer/panels/theme.hpp"

namespace tamiss {
namespace {

constexpr double kPauseSeconds = 0.15;
constexpr double kRestSeconds = 0.5;

/// Until 1.87 the backend polls the mouse, which runs ahead of the events.
constexpr bool kBackendPollsMouse = IMGUI_VERSION_NUM < 18700;

/// From 1.89 the backend polls the modifier keys, which runs ahead of the events in the same way.
void takeModifiers([[maybe_unused]] const Event& event) {
#if IMGUI_VERSION_NUM >= 18900
    const auto take = [&](ImGuiKey modifier, int bit, int leftKey, int rightKey) {
        // X11 reports the modifiers as they were before the event.
        const bool isOwnKey =
            event.kind == Event::Kind::Key && (event.code == leftKey || event.code == rightKey);
        ImGui::GetIO().AddKeyEvent(modifier,
                                   isOwnKey ? event.action != GLFW_RELEASE : (event.modifiers & bit) != 0);
    };
    take(ImGuiMod_Ctrl, GLFW_MOD_CONTROL, GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL);
    take(ImGuiMod_Shift, GLFW_MOD_SHIFT, GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT);
    take(ImGuiMod_Alt, GLFW_MOD_ALT, GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT);
#endif
}

/// ImGui closes one on Esc only if its keys move between all controls, and ours move the camera.
bool closeDropdown() {
    const ImVector<ImGuiPopupData>& open = ImGui::GetCurrentContext()->OpenPopupStack;
    const bool isDropdown = !open.empty() && open.back().Window != ImGui::GetTopMostPopupModal();
    if (isDropdown) ImGui::ClosePopupToLevel(open.size() - 1, true);
    return isDropdown;
}

}  // namespace

Gui::Gui(Window& window) : window_(window), fonts_(std::make_unique<Fonts>()), pointer_(-FLT_MAX) {
    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // Blinking would need frames while idle.
    ImGui_ImplGlfw_InitForOpenGL(window.handle(), false);
    ImGui_ImplOpenGL3_Init("#version 450 core");
    ImGui_ImplOpenGL3_CreateDeviceObjects();
}

Gui::~Gui() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Gui::setScale(float scale) {
    if (scale == scale_ && !Fonts::lackGlyphs()) return;
    scale_ = scale;
    // Only the texture: in 1.86 the backend keeps the sizes of buffers that it has destroyed, and draws no
    // more.
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    applyTheme(scale);
    fonts_->build(scale);
    ImGui_ImplOpenGL3_CreateFontsTexture();
}

void Gui::takeClick(const Event& event) {
    constexpr double kDoubleClickSeconds = 0.4;
    constexpr float kDoubleClickPixels = 5;
    input_.clickModifiers = event.modifiers;
    input_.doubleClicked = event.code == GLFW_MOUSE_BUTTON_LEFT && lastClick_.code == event.code &&
                           lastClick_.action == GLFW_PRESS &&
                           event.time - lastClick_.time < kDoubleClickSeconds &&
                           glm::distance(pointer_, lastClick_.value) < kDoubleClickPixels * scale_;
    input_.lastClickWasDouble = input_.doubleClicked;
    lastClick_ = event;
    lastClick_.value = input_.doubleClicked ? glm::vec2(-FLT_MAX) : pointer_;
}

void Gui::take(const Event& event) {
    ImGuiIO& io = ImGui::GetIO();
    GLFWwindow* handle = window_.handle();
    switch (event.kind) {
        case Event::Kind::Move: pointer_ = event.value; break;
        case Event::Kind::Button:
            buttonsDown_ =
                (buttonsDown_ & ~(1U << event.code)) | (event.action == GLFW_PRESS ? 1U << event.code : 0);
            if (event.action == GLFW_PRESS) takeClick(event);
            if (!kBackendPollsMouse)
                ImGui_ImplGlfw_MouseButtonCallback(handle, event.code, event.action, event.modifiers);
            break;
        case Event::Kind::Wheel: ImGui_ImplGlfw_ScrollCallback(handle, event.value.x, event.value.y); break;
        case Event::Kind::Text: ImGui_ImplGlfw_CharCallback(handle, event.code); break;
        case Event::Kind::Drop: input_.dropped = event.path; break;
        case Event::Kind::Key: {
            // WantTextInput alone stays set for two frames after a field is left.
            const bool isTyping = io.WantTextInput && ImGui::IsAnyItemActive();
            const bool isShortcut =
                (!isTyping || event.code == GLFW_KEY_ESCAPE) && event.action != GLFW_RELEASE;
            if (isShortcut) input_.shortcut = event;
            const bool isChord = (event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_ALT | GLFW_MOD_SUPER)) != 0;
            if (event.code >= 0) input_.held[event.code] = isShortcut && !isChord;
            // ImGui would answer Tab by starting to edit a slider.
            if (!isShortcut || event.code != GLFW_KEY_TAB)
                ImGui_ImplGlfw_KeyCallback(handle, event.code, 0, event.action, event.modifiers);
        }
    }
    if (event.kind == Event::Kind::Key || event.kind == Event::Kind::Button) takeModifiers(event);
    if (event.kind == Event::Kind::Move) return;
    const bool isWheel = event.kind == Event::Kind::Wheel;
    const bool isClick = event.kind == Event::Kind::Button && event.action == GLFW_PRESS;
    const bool startsWheel = !std::exchange(wheeling_, isWheel) && isWheel;
    input_.startsGesture |= startsWheel || isClick || input_.shortcut || event.kind == Event::Kind::Drop;
}

void Gui::takeEvents() {
    input_.shortcut.reset();
    input_.dropped.clear();
    input_.startsGesture = input_.doubleClicked = false;
    std::vector<Event>& events = window_.events;
    for (bool more = !events.empty(); more;) {
        const Event::Kind kind = events.front().kind;
        take(events.front());
        events.erase(events.begin());
        const bool addsUp =
            kind == Event::Kind::Move || kind == Event::Kind::Wheel || kind == Event::Kind::Text;
        more = addsUp && !events.empty() && events.front().kind == kind;
        lastEvent_ = now();
    }
    input_.pauses = now() >= lastEvent_ + kPauseSeconds;
    input_.rests = now() >= restsAt();
}

const Input& Gui::beginFrame(float scale) {
    setScale(scale);
    takeEvents();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();

    // Laying out in the framebuffer's pixels keeps text and drawing sharp under every kind of scaling.
    ImGuiIO& io = ImGui::GetIO();
    io.DisplaySize = toIm(window_.size());
    io.DisplayFramebufferScale = {1, 1};
#if IMGUI_VERSION_NUM < 18700
    io.MousePos = toIm(pointer_);
    for (int button = 0; button < ImGuiMouseButton_COUNT; ++button)
        io.MouseDown[button] = (buttonsDown_ >> button & 1) != 0;
#else
    io.ConfigInputTrickleEventQueue = false;
    io.AddMousePosEvent(pointer_.x, pointer_.y);
#endif
    ImGui::NewFrame();
    if (input_.shortcut && input_.shortcut->code == GLFW_KEY_ESCAPE && closeDropdown())
        input_.shortcut.reset();
    return input_;
}

void Gui::endFrame(const glm::vec3& background) {
    ImGui::Render();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glDisable(GL_RASTERIZER_DISCARD);
    glDisable(GL_SCISSOR_TEST);
    glClearColor(background.r, background.g, background.b, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    window_.present();
}

bool Gui::unsettled() {
    return Fonts::lackGlyphs();
}

double Gui::restsAt() const {
    return lastEvent_ + kRestSeconds;
}

}  // namespace tamiss
