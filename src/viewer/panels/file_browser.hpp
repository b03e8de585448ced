// A dialog for choosing a file or a folder.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace tamiss {

struct FileQuestion {
    enum class Kind { Open, Save, Folder };

    Kind kind = Kind::Open;
    std::string title;
    std::vector<std::string_view> extensions;  ///< In lower case. Saving adds the first if the name has none.
    std::function<void(const std::filesystem::path&)> answer;
    std::string suggestedName;
};

class FileBrowser {
public:
    void ask(FileQuestion question);
    void dismiss() { asking_ = false; }
    bool asking() const { return asking_; }

    /// Call once a frame. It may call the question's `answer`.
    void show();

private:
    struct Entry {
        std::string name;
        bool isFolder;
    };

    void enter(const std::filesystem::path& folder);
    void showPlaces();
    bool showEntries();
    bool showFooter();
    std::filesystem::path chosenPath() const;

    FileQuestion question_;
    bool asking_ = false;
    bool listsAll_ = false;
    bool wantsFocus_ = false;
    std::filesystem::path folder_ = ".";
    std::vector<Entry> entries_;
    std::string trouble_;
    std::string name_;
};

}  // namespace tamiss
