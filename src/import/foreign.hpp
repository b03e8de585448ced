// Formats that cannot be read, named for what they are.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tamiss::importing {

/// Such as "is a USD scene, which cannot be read; export it as glTF", by the first bytes or else by the
/// extension, which is in lower case. Either may be empty.
std::optional<std::string> refusalOfForeign(std::string_view extension, std::string_view bytes);

}  // namespace tamiss::importing
