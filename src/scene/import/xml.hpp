// Just enough of XML to check a file and to edit it in place.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace tamiss::importing {

/// Its views point into the document.
struct XmlTag {
    std::string_view name;
    std::string_view attributes;
    std::string_view text;  ///< Up to the next tag.
    std::string_view parent;
    size_t depth;  ///< 0 for the root.

    /// Empty if there is none. Entities stay as they are written.
    std::string_view attribute(std::string_view key) const;
};

/// Visits the opening tags in order. Throws if the document is truncated or nested too deeply.
void forEachTag(std::string_view document, const std::function<void(const XmlTag&)>& visit);

/// As plainText, and without the declaration, whose encoding may no longer be true.
std::string plainXml(std::string bytes);

}  // namespace tamiss::importing
