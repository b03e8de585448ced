#include "viewer/panels/file_browser.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "base/files.hpp"
#include "base/text.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;
using Kind = FileQuestion::Kind;

constexpr const char* kPopup = "files";

fs::path homeFolder() {
    for (const char* variable : {"HOME", "USERPROFILE"}) {
        if (const char* value = std::getenv(variable)) return value;
    }
    return ".";
}

bool isFolder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

}  // namespace

void FileBrowser::ask(FileQuestion question) {
    question_ = std::move(question);
    name_ = question_.suggestedName;
    asking_ = true;
    enter(folder_);
}

void FileBrowser::enter(const fs::path& folder) {
    std::error_code error;
    const fs::path resolved = fs::canonical(folder, error);
    folder_ = error ? folder : resolved;
    entries_.clear();
    for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        const Entry found{entry->path().filename().string(), isFolder(entry->path())};
        const bool suits =
            found.isFolder || std::ranges::count(question_.extensions, lowerCaseExtension(found.name)) > 0;
        if (listsAll_ || (suits && !found.name.starts_with('.'))) entries_.push_back(found);
    }
    trouble_ = error ? error.message() : "";
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair(!entry.isFolder, lowerCase(entry.name)); });
    wantsFocus_ = true;
}

fs::path FileBrowser::chosenPath() const {
    fs::path path = name_.starts_with("~/") ? homeFolder() / name_.substr(2) : folder_ / name_;
    if (question_.kind == Kind::Save &&
        std::ranges::count(question_.extensions, lowerCaseExtension(path)) == 0 && !isFolder(path))
        path += question_.extensions.front();
    return path;
}

void FileBrowser::showPlaces() {
    if (ImGui::Button("Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    if (ImGui::Button("Home")) enter(homeFolder());
    ImGui::SameLine();
    if (ImGui::Checkbox("All files", &listsAll_)) enter(folder_);
    ImGui::SameLine(0, em(1));
    faintText(folder_.string());
}

bool FileBrowser::showEntries() {
    std::optional<Entry> clicked;
    ImGui::BeginChild("entries", {0, -ImGui::GetFrameHeightWithSpacing()}, true);
    if (!trouble_.empty()) wrappedText(trouble_, kAlarm);
    if (trouble_.empty() && entries_.empty()) faintText("Nothing of this kind is here.");
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(entries_.size()));
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            const Entry& entry = entries_[i];
            if (plainSelectable(i, entry.name + (entry.isFolder ? "/" : ""), entry.name == name_,
                                ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups))
                clicked = entry;
        }
    }
    ImGui::EndChild();
    if (!clicked) return false;
    name_ = clicked->name;
    return ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) &&
           (clicked->isFolder || question_.kind == Kind::Open);
}

/// True when the name is to be acted on.
bool FileBrowser::showFooter() {
    const float buttonWidth = em(5);
    if (std::exchange(wantsFocus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-2 * (buttonWidth + ImGui::GetStyle().ItemSpacing.x));
    const bool entered = ImGui::InputTextWithHint("##name", "A name, or a whole path", &name_,
                                                  ImGuiInputTextFlags_EnterReturnsTrue);

    // Only a click on a button that says so replaces a file.
    std::error_code ignored;
    const bool replaces = question_.kind == Kind::Save && fs::is_regular_file(chosenPath(), ignored);
    const char* verb = question_.kind == Kind::Open     ? "Open"
                       : question_.kind == Kind::Folder ? "Choose"
                                                        : "Save";
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {buttonWidth, 0})) dismiss();
    ImGui::SameLine();
    ImGui::PushStyleColor(ImGuiCol_Text, replaces ? kAlarm : kAccent);
    const bool pressed = ImGui::Button(replaces ? "Replace" : verb, {buttonWidth, 0});
    ImGui::PopStyleColor();
    wantsFocus_ = entered;
    return pressed || (entered && !replaces);
}

void FileBrowser::show() {
    if (asking_ && !ImGui::IsPopupOpen(kPopup)) ImGui::OpenPopup(kPopup);
    const ImVec2 display = ImGui::GetIO().DisplaySize;
    centreNextWindow();
    ImGui::SetNextWindowSize({std::min(em(38), 0.95F * display.x), std::min(em(28), 0.95F * display.y)});
    if (!ImGui::BeginPopupModal(kPopup, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove))
        return;
    wrappedText(question_.title, kAccent);
    showPlaces();
    const bool opened = showEntries();
    const bool confirmed = showFooter();
    const fs::path path = chosenPath();
    bool answered = false;
    if (opened || confirmed) {
        answered = question_.kind == Kind::Folder ? confirmed && isFolder(path) : !isFolder(path);
        if (!answered && isFolder(path)) {
            name_ = question_.suggestedName;
            enter(path);
        }
    }
    if (answered) dismiss();
    if (!asking_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (answered) question_.answer(path.lexically_normal());
}

}  // namespace tamiss
