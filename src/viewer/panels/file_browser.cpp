#include "viewer/panels/file_browser.hpp"

#include <imgui.h>
#include <imgui_stdlib.h>

#include <algorithm>

#include "base/files.hpp"
#include "base/text.hpp"
#include "base/user_folders.hpp"
#include "viewer/panels/widgets.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;
using Kind = FileQuestion::Kind;

bool isFolder(const fs::path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

}  // namespace

fs::path withWantedExtension(fs::path path, const FileQuestion& question) {
    if (question.kind == Kind::Save && !path.empty() && !isFolder(path) &&
        std::ranges::count(question.extensions, lowerCaseExtension(path)) == 0)
        path += question.extensions.front();
    return path;
}

void FileBrowser::start(const FileQuestion& question) {
    question_ = question;
    enter(question_.folder);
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
    name_ = question_.suggestedName;
    ++visit_;
    wantsFocus_ = true;
    filter();
}

void FileBrowser::filter() {
    const std::string sought = question_.kind == Kind::Save ? "" : lowerCase(name_);
    listed_ = entries_;
    std::erase_if(
        listed_, [&](const Entry& entry) { return lowerCase(entry.name).find(sought) == std::string::npos; });
    std::error_code ignored;
    marked_ = !sought.empty() && !listed_.empty() && !fs::exists(typedPath(), ignored) ? 0 : -1;
    wantsScroll_ = true;
}

fs::path FileBrowser::typedPath() const {
    return name_.starts_with("~/") ? homeFolder() / name_.substr(2) : folder_ / name_;
}

fs::path FileBrowser::chosenPath() const {
    return withWantedExtension(marked_ >= 0 ? folder_ / listed_[marked_].name : typedPath(), question_);
}

void FileBrowser::followKeys() {
    constexpr int kPage = 10;
    // Not while it repeats, or clearing the text would climb to the root.
    if (name_.empty() && keyPressed(ImGuiKey_Backspace, false)) return enter(folder_.parent_path());
    for (const auto& [key, step] : {std::pair(ImGuiKey_UpArrow, -1),
                                    {ImGuiKey_DownArrow, 1},
                                    {ImGuiKey_PageUp, -kPage},
                                    {ImGuiKey_PageDown, kPage}}) {
        if (!keyPressed(key, true)) continue;
        marked_ = std::clamp(marked_ + step, -1, static_cast<int>(listed_.size()) - 1);
        wantsScroll_ = true;
    }
}

void FileBrowser::showPlaces() {
    if (ImGui::Button("Up")) enter(folder_.parent_path());
    tooltip("The folder above", "Backspace");
    ImGui::SameLine();
    if (ImGui::Button("Home")) enter(homeFolder());
    ImGui::SameLine();
    if (ImGui::Checkbox("All files", &listsAll_)) enter(folder_);
    ImGui::SameLine(0, em(1));
    faintText(folder_.string());
}

/// True on a double click.
bool FileBrowser::showEntries() {
    bool clicked = false;
    ImGui::BeginChild("entries", {0, -ImGui::GetFrameHeightWithSpacing()}, true);
    if (!trouble_.empty()) wrappedText(trouble_, kAlarm);
    if (trouble_.empty() && listed_.empty())
        faintText(entries_.empty() ? "Nothing of this kind is here." : "No name here has that in it.");
    if (std::exchange(wantsScroll_, false))
        ImGui::SetScrollY(
            std::max(marked_ * ImGui::GetTextLineHeightWithSpacing() - ImGui::GetWindowHeight() / 2, 0.0F));
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(listed_.size()));
    while (visible.Step()) {
        for (int i = visible.DisplayStart; i < visible.DisplayEnd; ++i) {
            if (!plainSelectable(
                    i, Label{listed_[i].name, listed_[i].isFolder ? "/" : ""}, i == marked_,
                    ImGuiSelectableFlags_AllowDoubleClick | ImGuiSelectableFlags_DontClosePopups))
                continue;
            marked_ = i;
            clicked = wantsFocus_ = true;
        }
    }
    ImGui::EndChild();
    return clicked && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
}

/// True on Enter.
bool FileBrowser::showName() {
    if (wantsFocus_ && !ImGui::IsAnyMouseDown()) {
        focusNextField();
        wantsFocus_ = false;
    }
    const std::string before = name_;
    ImGui::PushID(visit_);
    const bool entered = textField(
        "##name",
        question_.kind == Kind::Save ? "A name, or a whole path" : "Type to filter, or give a whole path",
        name_);
    ImGui::PopID();
    if (name_ != before) filter();
    wantsFocus_ = wantsFocus_ || entered;
    return entered;
}

std::optional<fs::path> FileBrowser::show() {
    wrappedText(question_.title, kAccent);
    followKeys();
    showPlaces();
    const bool doubleClicked = showEntries();
    const float buttonWidth = em(5);
    ImGui::SetNextItemWidth(-2 * (buttonWidth + ImGui::GetStyle().ItemSpacing.x));
    const bool entered = showName();
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {buttonWidth, 0})) return fs::path();

    // Only a click on a button that says so replaces a file.
    const fs::path path = chosenPath();
    std::error_code ignored;
    const bool replaces = question_.kind == Kind::Save && fs::is_regular_file(path, ignored);
    const char* verb = question_.kind == Kind::Open     ? "Open"
                       : question_.kind == Kind::Folder ? "Choose"
                                                        : "Save";
    ImGui::SameLine();
    ImGui::PushStyleColor(ImGuiCol_Text, replaces ? kAlarm : kAccent);
    const bool pressed = ImGui::Button(replaces ? "Replace" : verb, {buttonWidth, 0});
    ImGui::PopStyleColor();
    if (!pressed && (replaces || !(entered || doubleClicked))) return std::nullopt;

    const bool wantsFolder = question_.kind == Kind::Folder;
    if (!isFolder(path)) return wantsFolder ? std::nullopt : std::optional(path);
    if (wantsFolder && (pressed || (entered && marked_ < 0))) return path;
    enter(path);
    return std::nullopt;
}

}  // namespace tamiss
