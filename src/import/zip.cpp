#include "import/zip.hpp"

#include <fmt/format.h>
#include <minizip/unzip.h>

#include <array>

#include "base/text.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

unzFile openZip(MemoryStream& stream) {
    static_assert(ZLIB_FILEFUNC_SEEK_SET == aiOrigin_SET && ZLIB_FILEFUNC_SEEK_CUR == aiOrigin_CUR &&
                  ZLIB_FILEFUNC_SEEK_END == aiOrigin_END);
    zlib_filefunc_def access{};
    access.opaque = &stream;
    access.zopen_file = [](void* self, const char*, int) { return self; };
    access.zread_file = [](void* self, void*, void* buffer, uLong size) -> uLong {
        return static_cast<MemoryStream*>(self)->Read(buffer, 1, size);
    };
    access.ztell_file = [](void* self, void*) {
        return static_cast<long>(static_cast<MemoryStream*>(self)->Tell());
    };
    access.zseek_file = [](void* self, void*, uLong offset, int origin) -> long {
        return static_cast<MemoryStream*>(self)->Seek(offset, static_cast<aiOrigin>(origin));
    };
    access.zclose_file = access.zerror_file = [](void*, void*) { return 0; };
    return unzOpen2("", &access);
}

}  // namespace

std::string entryPath(std::string_view name) {
    std::string path = lowerCase(name);
    std::ranges::replace(path, '\\', '/');
    std::vector<std::string_view> steps;
    for (const std::string_view step : split(path, '/')) {
        if (step == ".." && !steps.empty()) steps.pop_back();
        if (!step.empty() && step != "." && step != "..") steps.push_back(step);
    }
    return fmt::format("{}", fmt::join(steps, "/"));
}

ZipArchive::ZipArchive(std::string_view bytes, ZipArchive* outer)
    : stream_(bytes),
      handle_(openZip(stream_), unzClose),
      unpackedSize_(outer != nullptr ? outer->unpackedSize_ : std::make_shared<uint64_t>(0)) {
    if (!handle_) throw Error("its zip archive is truncated or damaged");
    for (int status = unzGoToFirstFile(handle_.get()); status == UNZ_OK;
         status = unzGoToNextFile(handle_.get())) {
        unz_file_info64 info{};
        std::array<char, 1024> name{};
        unzGetCurrentFileInfo64(handle_.get(), &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
        const std::string_view written = name.data();
        if (!written.ends_with('/'))
            entries_[entryPath(written)] = {name.data(), info.uncompressed_size,
                                            unzGetOffset64(handle_.get())};
    }
}

std::string ZipArchive::read(const std::string& path) {
    const auto found = entries_.find(path);
    if (found == entries_.end()) return {};
    const Entry& entry = found->second;
    kFileSize.check(entry.size);
    kFileSize.check(*unpackedSize_ += entry.size);

    unz_file_info64 info{};
    unzSetOffset64(handle_.get(), entry.offset);
    unzGetCurrentFileInfo64(handle_.get(), &info, nullptr, 0, nullptr, 0, nullptr, 0);
    if ((info.flag & 1) != 0) throw Error("its zip archive is locked with a password; unpack it first");
    if (info.compression_method != 0 && info.compression_method != Z_DEFLATED)
        throw Error("its zip archive is packed by another method than Deflate; unpack it first");

    // It grows with the data, and not to the size that the archive claims.
    std::string content;
    std::string block(1 << 16, '\0');
    int count = unzOpenCurrentFile(handle_.get()) == UNZ_OK ? 1 : -1;
    while (count > 0) {
        count = unzReadCurrentFile(handle_.get(), block.data(), static_cast<unsigned>(block.size()));
        content.append(block, 0, std::max(count, 0));
    }
    if (unzCloseCurrentFile(handle_.get()) != UNZ_OK || count < 0 || content.size() != entry.size)
        throw Error("its zip archive is damaged");
    return content;
}

}  // namespace tamiss::importing
