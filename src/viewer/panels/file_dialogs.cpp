#include "viewer/panels/file_dialogs.hpp"

#include <cstdlib>

#include "base/files.hpp"
#include "viewer/panels/widgets.hpp"
#include "viewer/window.hpp"

namespace tamiss {

void FileDialogs::ask(FileQuestion question) {
    dismiss();
    keepsFolder_ = question.folder.empty();
    question.folder = resolvedPath(keepsFolder_ ? lastFolder_ : question.folder);
    if (desktopHasNone_ || std::getenv("TAMISS_OWN_DIALOGS") != nullptr) {
        browser_.start(question);
    } else {
        desktop_.emplace(question, wakeWindow);
    }
    question_ = std::move(question);
}

void FileDialogs::dismiss() {
    question_.reset();
    desktop_.reset();
}

std::optional<std::filesystem::path> FileDialogs::awaitDesktop(DesktopDialog& dialog,
                                                               FileQuestion& question) {
    if (!dialog.finished()) {
        ImGui::AlignTextToFramePadding();
        plainText("Waiting for the desktop's file dialog");
        ImGui::SameLine(0, em(1));
        return ImGui::Button("Cancel") ? std::optional(std::filesystem::path()) : std::nullopt;
    }
    const DesktopAnswer answer = dialog.take();
    desktop_.reset();
    desktopHasNone_ = !answer;
    if (answer) {
        std::filesystem::path path = withWantedExtension(*answer, question);
        std::error_code ignored;
        if (path == *answer || !std::filesystem::exists(path, ignored)) return path;
        // That dialog has not asked before replacing this other name, so ours does.
        question.folder = path.parent_path();
        question.suggestedName = path.filename().string();
    }
    browser_.start(question);
    return std::nullopt;
}

void FileDialogs::show() {
    constexpr const char* kDialog = "files";
    if (asking() && !ImGui::IsPopupOpen(kDialog)) ImGui::OpenPopup(kDialog);
    const glm::vec2 room = 0.95F * fromIm(ImGui::GetIO().DisplaySize);
    centreNextWindow();
    ImGui::SetNextWindowSize(desktop_ ? ImVec2() : toIm(glm::min(glm::vec2(em(38), em(28)), room)));
    if (!ImGui::BeginPopupModal(kDialog, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove))
        return;
    std::optional<std::filesystem::path> chosen;
    std::function<void(const std::filesystem::path&)> answer;
    if (question_) {
        FileQuestion& question = *question_;
        chosen = desktop_ ? awaitDesktop(*desktop_, question) : browser_.show();
        if (chosen) answer = question.answer;
    }
    if (chosen) dismiss();
    if (!asking()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (!chosen || chosen->empty()) return;
    if (keepsFolder_) lastFolder_ = chosen->parent_path();
    answer(chosen->lexically_normal());
}

}  // namespace tamiss
