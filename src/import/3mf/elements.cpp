#include "import/3mf/elements.hpp"

#include "import/words.hpp"

namespace tamiss::importing {
namespace {

std::string_view withoutPrefix(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

}  // namespace

XmlPart::XmlPart(ZipArchive& archive, const std::string& path) : text_(plainText(archive.read(path))) {
    if (text_.empty()) return;
    const pugi::xml_parse_result result =
        document_.load_buffer_inplace(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result)
        throw Error("{} is truncated or damaged at byte {}: {}", path, result.offset, result.description());
}

std::string_view localName(const Element& element) {
    return withoutPrefix(element.name());
}

std::vector<Element> childrenNamed(const Element& parent, std::string_view name) {
    std::vector<Element> children;
    for (const Element& child : parent.children()) {
        if (localName(child) == name) children.push_back(child);
    }
    return children;
}

Element childNamed(const Element& parent, std::string_view name) {
    return parent.find_child([&](const Element& child) { return localName(child) == name; });
}

std::string_view attributeOf(const Element& element, std::string_view name) {
    return trimPadding(element
                           .find_attribute([&](const pugi::xml_attribute& attribute) {
                               return withoutPrefix(attribute.name()) == name;
                           })
                           .value());
}

double numberIn(const Element& element, std::string_view name) {
    const std::optional<double> number = toNumber(attributeOf(element, name));
    if (!number) throw Error("a <{}> has no number for {}", element.name(), name);
    return *number;
}

std::optional<uint32_t> indexIn(const Element& element, std::string_view name) {
    const std::string_view text = attributeOf(element, name);
    const std::optional<int64_t> index = text.empty() ? std::nullopt : toInteger(text);
    return index && *index >= 0 && *index < UINT32_MAX ? std::optional<uint32_t>(*index) : std::nullopt;
}

}  // namespace tamiss::importing
