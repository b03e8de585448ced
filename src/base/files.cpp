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

std::error_code writeAndRename(const fs::path& path, std::string_view bytes) {
    const fs::path draft = path.parent_path() / fmt::format(".tamiss-{:08x}.part", std::random_device()());
    std::error_code error = writeInPlace(draft, bytes);
    if (!error) fs::rename(draft, path, error);
    std::error_code ignored;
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

void writeFile(const fs::path& path, std::string_view bytes) {
    // Renaming would replace a link, a device or a pipe instead of writing through it.
    std::error_code error;
    const fs::path resolved = fs::canonical(path, error);
    const fs::path target = error ? path : resolved;
    error = fs::is_other(target, error) ? writeInPlace(target, bytes) : writeAndRename(target, bytes);
    if (error) throw Error("{}: cannot write: {}", path.string(), error.message());
}

std::string lowerCaseExtension(const fs::path& path) {
    return lowerCase(path.extension().string());
}

}  // namespace tamiss
