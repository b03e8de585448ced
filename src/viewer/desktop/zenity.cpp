// The file dialog of the program zenity.
#ifndef _WIN32

#include "viewer/desktop/desktop_dialog.hpp"
#include "viewer/desktop/program_output.hpp"

namespace tamiss {

DesktopAnswer askZenity(const FileQuestion& question, const std::atomic<bool>& withdrawn) {
    constexpr int kCancelled = 1;
    std::vector<std::string> arguments{"zenity", "--file-selection", "--title=" + question.title,
                                       "--filename=" + (question.folder / question.suggestedName).string()};
    if (question.kind == FileQuestion::Kind::Save)
        arguments.insert(arguments.end(), {"--save", "--confirm-overwrite"});
    if (question.kind == FileQuestion::Kind::Folder) arguments.emplace_back("--directory");
    if (!question.extensions.empty()) {
        std::string filter = std::string("--file-filter=") + kSuitableFiles + " |";
        for (const std::string_view extension : question.extensions) filter += ' ' + globInAnyCase(extension);
        arguments.insert(arguments.end(), {filter, "--file-filter=All files | *"});
    }
    auto [status, text] = outputOf(arguments, withdrawn);
    if (status == kCancelled) return std::filesystem::path();
    if (status != 0 || !text.ends_with('\n')) return std::nullopt;
    text.pop_back();
    return text;
}

}  // namespace tamiss

#endif
