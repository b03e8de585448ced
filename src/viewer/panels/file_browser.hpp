// Our own dialog for choosing a file or a folder, for desktops that have none.
#pragma once

#include <optional>

#include "viewer/desktop/file_question.hpp"

namespace tamiss {

/// Adds one to a name to be saved that has none of the question's.
std::filesystem::path withWantedExtension(std::filesystem::path path, const FileQuestion& question);

class FileBrowser {
public:
    void start(const FileQuestion& question);

    /// Fills the present window. Gives the answer once there is one, which is empty if the user cancels.
    std::optional<std::filesystem::path> show();

private:
    struct Entry {
        std::string name;
        bool isFolder;
    };

    void enter(const std::filesystem::path& folder);
    void filter();
    void followKeys();
    void showPlaces();
    bool showEntries();
    bool showName();
    std::filesystem::path typedPath() const;
    std::filesystem::path chosenPath() const;

    FileQuestion question_;
    bool listsAll_ = false;
    bool wantsFocus_ = false;
    bool wantsScroll_ = false;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::vector<Entry>
        listed_;       ///< Those that have the typed text in their names, unless it names a new file.
    int marked_ = -1;  ///< Of those, or -1 for the typed text itself.
    std::string trouble_;
    std::string name_;
    int visit_ = 0;  ///< A text field that is in use ignores its string, so each folder gets a new field.
};

}  // namespace tamiss
