// Checks 3MF, a zip archive of XML, for size and for components that repeat without end.
#include <minizip/unzip.h>

#include <array>
#include <map>
#include <memory>

#include "base/text.hpp"
#include "scene/import/hierarchy.hpp"
#include "scene/import/limits.hpp"
#include "scene/import/memory_stream.hpp"
#include "scene/import/mend.hpp"
#include "scene/import/xml.hpp"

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
    if (!archive) throw Error("is not a zip archive, as 3MF is, or it is truncated");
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

void checkModel(std::string_view document) {
    std::vector<HierarchyNode> objects(1);  // The first is the build.
    std::map<std::string_view, size_t> indices;
    const auto indexOf = [&](std::string_view id) {
        const auto [entry, isNew] = indices.emplace(id, objects.size());
        if (isNew) objects.emplace_back();
        return entry->second;
    };
    size_t current = 0;
    forEachTag(document, [&](const XmlTag& tag) {
        if (tag.name == "object") current = indexOf(tag.attribute("id"));
        if (tag.name == "build") current = 0;
        if (tag.name == "mesh") objects[current].instances += 1;
        if (tag.name == "triangle") objects[current].triangles += 1;
        if (tag.name != "component" && tag.name != "item") return;
        if (!tag.attribute("p:path").empty()) {
            throw Error(
                "keeps its objects in several parts (3MF's production extension), which is not supported");
        }
        const size_t child = indexOf(tag.attribute("objectid"));
        objects[current].children.push_back(child);
    });
    checkHierarchy(objects, 0);
}

}  // namespace

Source mend3mf(std::string bytes) {
    MemoryStream stream(bytes);
    const Archive archive = openArchive(stream);
    uint64_t unpackedSize = 0;
    for (int status = unzGoToFirstFile(archive.get()); status == UNZ_OK;
         status = unzGoToNextFile(archive.get())) {
        unz_file_info64 info{};
        std::array<char, 1024> name{};
        unzGetCurrentFileInfo64(archive.get(), &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0);
        kFileSize.check(info.uncompressed_size);
        kFileSize.check(unpackedSize += info.uncompressed_size);
        const std::string entry = readEntry(archive, info.uncompressed_size);
        if (lowerCase(name.data()).ends_with(".model")) checkModel(decodeText(entry));
    }
    return {std::move(bytes), ".3mf"};
}

}  // namespace tamiss::importing
