// Which format a file is in, and what is known about each.
#pragma once

#include <string>
#include <string_view>

#include "import/companions.hpp"

namespace tamiss::importing {

enum class UpAxis {
    Y,
    Z,
    ZTurnedToY,  ///< z in the file, which assimp turns to y.
};

struct Format {
    std::string_view extension;
    UpAxis up = UpAxis::Y;
    Source (*mend)(std::string bytes) = nullptr;
    Source (*mendWithCompanions)(std::string bytes, Companions&) = nullptr;
};

/// Goes by a signature that leaves no doubt, then by the extension, then by what the content looks like.
/// `extension` is in lower case, and must outlive the result.
Format findFormat(std::string_view extension, std::string_view bytes);

Source mend(const Format& format, std::string bytes, Companions& companions);

}  // namespace tamiss::importing
