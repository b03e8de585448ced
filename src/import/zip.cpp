// Reads a zip archive in memory.
#include "import/zip.hpp"

#include <minizip/unzip.h>

#include <array>
#include <memory>

#include "base/text.hpp"
#include "import/limits.hpp"
#include "import/memory_stream.hpp"

namespace tamiss::importing {
namespace {

using Archive = std::unique_ptr<void, decltype(&unzClose)>;

Archive openArchive(MemoryStream& stream) {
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
    Archive archive(unzOpen2("", &access), unzClose);
    if (!archive) throw Error("its zip archive is truncated or damaged");
    return archive;
}

/// Grows with the data, and not to the size that the archive claims.
std::string readEntry(const Archive& archive, uint64_t claimedSize) {
    std::string entry;
    std::string block(1 << 16, '\0');
    int count = unzOpenCurrentFile(archive.get()) == UNZ_OK ? 1 : -1;
    while (count > 0) {
        count = unzReadCurrentFile(archive.get(), block.data(), static_cast<unsigned>(block.size()));
        entry.append(block, 0, std::max(count, 0));
    }
    if (count < 0 || entry.size() != claimedSize || unzCloseCurrentFile(archive.get()) != UNZ_OK) {
        throw Error("its zip archive is damaged");
    }
    return entry;
}

}  // namespace

std::map<std::string, std::string> unzip(std::string_view bytes,
                                         std::initializer_list<std::string_view> extensions) {
    MemoryStream stream(bytes);
    const Archive archive = openArchive(stream);
    std::map<std::string, std::string> entries;
    uint64_t unpackedSize = 0;
    for (int status = unzGoToFirstFile(archive.get()); status == UNZ_OK;
         status = unzGoToNextFile(archive.get())) {
        unz_file_info64 info{};
        std::array<char, 1024> name{};
        unzGetCurrentFileInfo64(archive.get(), &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
        const std::string path = lowerCase(name.data());
        if (std::ranges::none_of(extensions, [&](std::string_view ending) { return path.ends_with(ending); }))
            continue;
        kFileSize.check(info.uncompressed_size);
        kFileSize.check(unpackedSize += info.uncompressed_size);
        entries[path] = readEntry(archive, info.uncompressed_size);
    }
    return entries;
}

}  // namespace tamiss::importing
