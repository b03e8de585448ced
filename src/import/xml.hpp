// Just enough of XML to check a file and to edit it in place.
#pragma once

#include <functional>
#include <map>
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
    /// The id that an attribute such as url="#id" refers to.
    std::string_view link(std::string_view key) const;
    bool is(std::initializer_list<std::string_view> names) const;
};

/// Collects changes to a document while views of it are in use.
class XmlEdits {
public:
    explicit XmlEdits(std::string_view document) : document_(document) {}

    /// `piece` is a view into the document. An edit within another one has no effect.
    void replace(std::string_view piece, std::string text);
    /// For an element that holds none of its own name.
    void remove(const XmlTag& tag);
    std::string apply() const;

private:
    struct Edit {
        size_t length;
        std::string text;
    };

    std::string_view document_;
    std::map<size_t, Edit> edits_;  ///< By where they start.
};

/// Visits the opening tags in order. Throws if the document is truncated or nested too deeply.
void forEachTag(std::string_view document, const std::function<void(const XmlTag&)>& visit);

/// Turns &amp;, &#233; and the like into what they stand for.
std::string decodeEntities(std::string_view text);

/// As plainText, with only plain spaces, and without the declaration, whose encoding may no longer be true.
std::string plainXml(std::string bytes);

}  // namespace tamiss::importing
