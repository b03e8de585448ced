// What the viewer remembers from one run to the next. Nothing but the viewer reads it.
#pragma once

#include <filesystem>

#include "viewer/state/document.hpp"
#include "viewer/window.hpp"

namespace tamiss {

/// Whatever in its files is damaged is ignored.
class Memory {
public:
    /// `first` is what the viewer starts with, which is no work yet. An empty folder remembers nothing.
    Memory(std::filesystem::path folder, Document first);

    const std::optional<WindowPlace>& window() const { return lists_.window; }
    /// Models and scenes, newest first.
    const std::vector<std::string>& recentFiles() const { return lists_.recentFiles; }
    /// As the run before this one left it, unless that is what this one started with.
    const std::optional<Document>& lastSession() const { return lastSession_; }

    // These write only what has changed. Failing to is said once, and stops nothing.
    void keepWindow(WindowPlace place);
    void keepRecent(const std::string& file);
    void keepWork(const Document& document, const Canvas& canvas);

private:
    struct Lists {
        std::optional<WindowPlace> window;
        std::vector<std::string> recentFiles;
    };

    Lists readLists() const;
    void writeLists();
    void write(const std::function<void()>& files);

    std::filesystem::path folder_;
    Lists lists_;
    std::optional<Document> lastSession_;
    Document kept_;
    bool complained_ = false;
};

}  // namespace tamiss
