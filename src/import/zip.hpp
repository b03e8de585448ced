// Reads a zip archive in memory.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "import/memory_stream.hpp"

namespace tamiss::importing {

/// In lower case, with forward slashes, and without ".", ".." or a leading slash: it cannot leave the
/// archive.
std::string entryPath(std::string_view name);

class ZipArchive {
public:
    struct Entry {
        std::string name;  ///< As it is written.
        uint64_t size;
        uint64_t offset;  ///< Of its record in the directory.
    };

    /// `bytes` must outlive it. The limit on the size of a file holds for the sum of all that is read, from
    /// `outer` too.
    explicit ZipArchive(std::string_view bytes, ZipArchive* outer = nullptr);
    ZipArchive(const ZipArchive&) = delete;
    ZipArchive& operator=(const ZipArchive&) = delete;

    /// Its files, by their entryPath.
    const std::map<std::string, Entry>& entries() const { return entries_; }

    /// Empty if there is no such entry.
    std::string read(const std::string& path);

private:
    MemoryStream stream_;
    std::unique_ptr<void, int (*)(void*)> handle_;
    std::map<std::string, Entry> entries_;
    std::shared_ptr<uint64_t> unpackedSize_;
};

}  // namespace tamiss::importing
