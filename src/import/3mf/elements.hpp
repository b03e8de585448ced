// The XML of a 3MF package. Names are matched without their prefixes, which a writer may choose freely.
#pragma once

#include <pugixml.hpp>

#include <optional>
#include <vector>

#include "import/zip.hpp"

namespace tamiss::importing {

using Element = pugi::xml_node;

/// A part of the package, parsed. It is empty if there is no such part.
class XmlPart {
public:
    XmlPart(ZipArchive& archive, const std::string& path);

    Element root() const { return document_.document_element(); }

private:
    std::string text_;
    pugi::xml_document document_;
};

std::string_view localName(const Element& element);
std::vector<Element> childrenNamed(const Element& parent, std::string_view name);
Element childNamed(const Element& parent, std::string_view name);

/// Empty if there is none.
std::string_view attributeOf(const Element& element, std::string_view name);

/// Throws if it is absent or no number.
double numberIn(const Element& element, std::string_view name);

/// None if it is absent, negative or no number.
std::optional<uint32_t> indexIn(const Element& element, std::string_view name);

}  // namespace tamiss::importing
