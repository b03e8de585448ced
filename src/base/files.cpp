#include "base/files.hpp"

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

std::error_code lastSystemError() {
    return {errno != 0 ? errno : EIO, std::generic_category()};
}

std::error_code writeInPlace(const fs::path& path, std::string_view bytes) {
    errno = 0;
    std::ofstream stream(path, std::ios::binary);
    stream.write(bytes.data(), static_cast<std::streamsize>(bytes.size()));
    stream.close();
    return stream ? std::error_code() : lastSystemError();
}

fs::path draftFor(const fs::path& path) {
    return path.parent_path() / fmt::format(".tamiss-{:08x}.part", std::random_device()());
}

/// Renaming would replace even a file that is protected from writing.
std::error_code checkProtection(const fs::path& path) {
    errno = 0;
    std::error_code ignored;
    const bool allowed = !fs::exists(path, ignored) || std::ofstream(path, std::ios::app);
    return allowed ? std::error_code() : lastSystemError();
}

std::error_code writeAndRename(const fs::path& path, std::string_view bytes) {
    const fs::path draft = draftFor(path);
    std::error_code error = checkProtection(path);
    std::error_code ignored;
    if (!error) error = writeInPlace(draft, bytes);
    if (!error && fs::exists(path, ignored)) fs::permissions(draft, fs::status(path).permissions(), ignored);
    if (!error) fs::rename(draft, path, error);
    if (error) fs::remove(draft, ignored);
    return error;
}

}  // namespace

std::string readFile(const fs::path& path, std::uintmax_t maxBytes) {
    std::error_code error;
    const std::uintmax_t size = fs::file_size(path, error);
    if (error) throw Error("{}: cannot read: {}", path.string(), error.message());
    if (size > maxBytes) throw Error("{}: {} bytes is over the limit of {}", path.string(), size, maxBytes);

    std::string bytes(size, '\0');
    errno = 0;
    if (!std::ifstream(path, std::ios::binary).read(bytes.data(), static_cast<std::streamsize>(size))) {
        throw Error("{}: cannot read: {}", path.string(), lastSystemError().message());
    }
    return bytes;
}

fs::path resolvedPath(const fs::path& path) {
    constexpr int kMostLinks = 40;
    std::error_code error;
    fs::path target = fs::absolute(path, error);
    // weakly_canonical stops at a link whose target is yet to be made.
    for (int link = 0; link < kMostLinks && !fs::exists(target, error) && fs::is_symlink(target, error);
         ++link)
        target = target.parent_path() / fs::read_symlink(target, error);
    const fs::path resolved = fs::weakly_canonical(target, error);
    return error ? target : resolved;
}

void writeFile(const fs::path& path, std::string_view bytes) {
    // Renaming would replace a link, a device or a pipe instead of writing through it.
    std::error_code error;
    error = fs::is_other(path, error) ? writeInPlace(path, bytes) : writeAndRename(resolvedPath(path), bytes);
    if (error) throw Error("{}: cannot write: {}", path.string(), error.message());
}

void checkWritable(const fs::path& path) {
    std::error_code error;
    if (fs::is_other(path, error)) return;
    const fs::path target = resolvedPath(path);
    if (!fs::is_directory(target.parent_path(), error))
        throw Error("{}: cannot write: there is no folder {}", path.string(), target.parent_path().string());
    const fs::path probe = draftFor(target);
    error = checkProtection(target);
    if (!error) error = writeInPlace(probe, {});
    if (!error) fs::remove(probe, error);
    if (error) throw Error("{}: cannot write: {}", path.string(), error.message());
}

std::string lowerCaseExtension(const fs::path& path) {
    return lowerCase(path.extension().string());
}

}  // namespace tamiss
