#include "viewer/desktop/desktop_dialog.hpp"

#include <fmt/core.h>

#include <cctype>

namespace tamiss {

#ifdef _WIN32

// There a dialog runs the window's events itself, on the thread that owns the window.
DesktopDialog::DesktopDialog(const FileQuestion& question, void (* /*wake*/)())
    : finished_(true), answer_(std::async(std::launch::deferred, askWindows, question)) {}

#else

DesktopDialog::DesktopDialog(const FileQuestion& question, void (*wake)())
    : answer_(std::async(std::launch::async, [this, question, wake] {
          DesktopAnswer answer = askPortal(question, withdrawn_);
          if (!answer && !withdrawn_) answer = askZenity(question, withdrawn_);
          finished_ = true;
          wake();
          return answer;
      })) {}

#endif

std::string globInAnyCase(std::string_view extension) {
    std::string glob = "*";
    for (const char c : extension)
        glob += std::isalpha(c) != 0 ? fmt::format("[{}{:c}]", c, std::toupper(c)) : std::string(1, c);
    return glob;
}

}  // namespace tamiss
