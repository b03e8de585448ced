// What the executable and the module that reads STEP and IGES agree on. The two are built together.
#pragma once

#include "import/reader.hpp"

namespace tamiss::importing {

enum class CadFormat : uint8_t { Step, Iges };

struct CadFile {
    CadFormat format;
    std::string bytes;
    const Report& warn;
    /// The content of a file that an assembly names for one of its parts.
    std::function<std::optional<std::string>(std::string_view name)> readPart;
};

/// Throws an Error with the cause.
using ReadCad = void(CadFile& file, FileScene& scene);

constexpr const char* kReadCadSymbol = "tamissReadCad";

}  // namespace tamiss::importing
