#include "viewer/desktop/file_watcher.hpp"

#include <utility>

#ifdef __linux__
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#endif

namespace tamiss {
namespace {

constexpr std::chrono::milliseconds kTimeBetweenLooks(250);

/// Linux refuses a lease on a file that is open for writing. That catches a writer who pauses half-way,
/// where the rest of an OBJ or a TOML file would pass for the whole.
bool isOpenForWriting([[maybe_unused]] const std::filesystem::path& path) {
#ifdef __linux__
    const int file = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) return false;
    // A writer who comes in this instant raises a signal, and the usual one would end the process.
    fcntl(file, F_SETSIG, SIGURG);
    const bool refused = fcntl(file, F_SETLEASE, F_RDLCK) != 0 && errno == EAGAIN;
    close(file);
    return refused;
#else
    return false;
#endif
}

/// A file that is gone or empty is about to be written.
bool areFinished(const std::vector<FileStamp>& files, const std::vector<FileStamp>& known) {
    bool anyIsNew = false;
    for (size_t i = 0; i < files.size(); ++i) {
        if (files[i] == known[i]) continue;
        if (isOpenForWriting(files[i].path)) return false;
        anyIsNew = anyIsNew || files[i].size > 0;
    }
    return anyIsNew;
}

}  // namespace

FileStamp::FileStamp(std::filesystem::path file) : path(std::move(file)) {
    std::error_code error;
    written = std::filesystem::last_write_time(path, error);
    size = std::filesystem::file_size(path, error);
    if (error) size = 0;
}

FileWatcher::~FileWatcher() {
    {
        const std::scoped_lock lock(guard_);
        ends_ = true;
    }
    ending_.notify_one();
    if (thread_.joinable()) thread_.join();
}

void FileWatcher::watch(std::vector<FileStamp> read) {
    const std::scoped_lock lock(guard_);
    known_ = std::move(read);
    changed_ = false;
    if (!known_.empty() && !thread_.joinable()) thread_ = std::thread([this] { run(); });
}

bool FileWatcher::takeChange() {
    const std::scoped_lock lock(guard_);
    return std::exchange(changed_, false);
}

void FileWatcher::run() {
    std::vector<FileStamp> before;
    std::unique_lock lock(guard_);
    while (!ending_.wait_for(lock, kTimeBetweenLooks, [this] { return ends_; })) {
        const std::vector<FileStamp> known = known_;
        // A slow drive must not hold up the window.
        lock.unlock();
        std::vector<FileStamp> files = known;
        for (FileStamp& file : files) file = FileStamp(file.path);
        const bool haveSettled = std::exchange(before, files) == files && areFinished(files, known);
        lock.lock();
        if (!haveSettled || known != known_) continue;
        known_ = std::move(files);
        changed_ = true;
        wake_();
    }
}

}  // namespace tamiss
