// The desktop's own file dialog: that of Windows, or else the portal's or zenity's.
#pragma once

#include <atomic>
#include <future>
#include <optional>

#include "viewer/desktop/file_question.hpp"

namespace tamiss {

/// Nothing if there is no such dialog, and an empty path if nothing was chosen in it.
using DesktopAnswer = std::optional<std::filesystem::path>;

/// One question. It waits for the user on another thread, and its end closes the dialog.
class DesktopDialog {
public:
    /// That thread calls `wake` when it has the answer.
    DesktopDialog(const FileQuestion& question, void (*wake)());
    DesktopDialog(const DesktopDialog&) = delete;
    DesktopDialog& operator=(const DesktopDialog&) = delete;
    ~DesktopDialog() { withdrawn_ = true; }

    bool finished() const { return finished_; }
    /// Only once.
    DesktopAnswer take() { return answer_.get(); }

private:
    std::atomic<bool> withdrawn_ = false;
    std::atomic<bool> finished_ = false;
    std::future<DesktopAnswer> answer_;  // Last, because the thread uses the others.
};

// Each of these waits for the user, or until the question is withdrawn.
DesktopAnswer askPortal(const FileQuestion& question, const std::atomic<bool>& withdrawn);
DesktopAnswer askZenity(const FileQuestion& question, const std::atomic<bool>& withdrawn);
DesktopAnswer askWindows(const FileQuestion& question);

/// "*.[oO][bB][jJ]" for ".obj", since those dialogs heed the letter case.
std::string globInAnyCase(std::string_view extension);

/// What the dialogs call the question's extensions.
constexpr const char* kSuitableFiles = "Suitable files";

}  // namespace tamiss
