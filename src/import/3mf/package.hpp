// A 3MF file: a zip archive of XML parts.
#pragma once

#include "import/reader.hpp"
#include "import/zip.hpp"

namespace tamiss::importing {

/// The entry that holds the build, if the archive is a 3MF package.
std::string rootModelOf(ZipArchive& archive);

FileScene read3mfPackage(ZipArchive& archive, const Report& warn);

}  // namespace tamiss::importing
