// Notices when files have been written anew, and whoever wrote them has finished.
#pragma once

#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <thread>
#include <vector>

namespace tamiss {

/// One version of a file. One that is missing counts as empty.
struct FileStamp {
    explicit FileStamp(std::filesystem::path file);

    bool isCurrent() const { return *this == FileStamp(path); }
    bool operator==(const FileStamp&) const = default;

    std::filesystem::path path;
    std::filesystem::file_time_type written;
    std::uintmax_t size = 0;
};

/// It looks at the files in turn, on a thread of its own. Unlike the system's notifications, that works on
/// network drives, and however an editor replaces a file.
class FileWatcher {
public:
    /// That thread calls `wake` when there is a change to take.
    explicit FileWatcher(void (*wake)()) : wake_(wake) {}
    FileWatcher(const FileWatcher&) = delete;
    FileWatcher& operator=(const FileWatcher&) = delete;
    ~FileWatcher();

    /// The files as they were read, in place of those before.
    void watch(std::vector<FileStamp> read);

    /// True once for each change.
    bool takeChange();

private:
    void run();

    void (*wake_)();
    std::mutex guard_;
    std::condition_variable ending_;
    std::vector<FileStamp> known_;
    bool changed_ = false;
    bool ends_ = false;
    std::thread thread_;
};

}  // namespace tamiss
