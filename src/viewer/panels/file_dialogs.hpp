// Asks for a file or a folder: in the desktop's dialog where there is one, and otherwise in our own.
#pragma once

#include "viewer/desktop/desktop_dialog.hpp"
#include "viewer/panels/file_browser.hpp"

namespace tamiss {

class FileDialogs {
public:
    void ask(FileQuestion question);
    void dismiss();
    bool asking() const { return question_.has_value(); }

    /// Call once a frame. It may call the question's `answer`.
    void show();

private:
    /// As `FileBrowser::show`.
    std::optional<std::filesystem::path> awaitDesktop(DesktopDialog& dialog, FileQuestion& question);

    std::optional<FileQuestion> question_;
    std::optional<DesktopDialog> desktop_;
    bool desktopHasNone_ = false;
    FileBrowser browser_;
    std::filesystem::path lastFolder_ = ".";
    bool keepsFolder_ = false;  ///< The question named no folder of its own.
};

}  // namespace tamiss
