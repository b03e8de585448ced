// The header of a PLY file, which says how to read the rest.
#include "import/ply/ply_header.hpp"

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "import/limits.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

PlyType toType(std::string_view word, const LineReader& lines) {
    using enum PlyType;
    static const std::map<std::string_view, PlyType> kTypes{
        {"char", Int8},      {"int8", Int8},      {"uchar", Uint8},   {"uint8", Uint8},
        {"short", Int16},    {"int16", Int16},    {"ushort", Uint16}, {"uint16", Uint16},
        {"int", Int32},      {"int32", Int32},    {"uint", Uint32},   {"uint32", Uint32},
        {"int64", Int64},    {"uint64", Uint64},  {"float", Float32}, {"float32", Float32},
        {"double", Float64}, {"float64", Float64}};
    const auto found = kTypes.find(lowerCase(word));
    if (found == kTypes.end()) throw lines.error(fmt::format("\"{}\" is not a PLY type", word.substr(0, 40)));
    return found->second;
}

PlyRole toRole(std::string_view word, bool isList) {
    using enum PlyRole;
    static const std::map<std::string_view, PlyRole> kScalars{
        {"x", X}, {"y", Y}, {"z", Z}, {"nx", NormalX}, {"ny", NormalY},  {"nz", NormalZ}, {"u", U},
        {"s", U}, {"v", V}, {"t", V}, {"red", Red},    {"green", Green}, {"blue", Blue},
    };
    static const std::map<std::string_view, PlyRole> kLists{
        {"vertex_indices", Corners}, {"vertex_index", Corners}, {"texcoord", CornerUvs}};
    for (const std::string_view prefix : {"texture_", "diffuse_"}) {
        if (isKeyword(word.substr(0, prefix.size()), prefix)) word.remove_prefix(prefix.size());
    }
    const auto& roles = isList ? kLists : kScalars;
    const auto found = roles.find(lowerCase(word));
    return found != roles.end() ? found->second : Other;
}

PlyProperty readProperty(LineReader& lines) {
    std::optional<PlyType> lengthType;
    std::string_view word = lines.word();
    if (isKeyword(word, "list")) {
        lengthType = toType(lines.word(), lines);
        word = lines.word();
    }
    const PlyType type = toType(word, lines);
    return {toRole(lines.word(), lengthType.has_value()), type, lengthType};
}

PlyElement readElement(LineReader& lines) {
    std::string name = lowerCase(lines.word());
    const int64_t count = lines.integer();
    if (count < 0) throw lines.error("a count is negative");
    if (name == "vertex") kVertices.check(count);
    if (name == "face") kTriangles.check(count);
    return {std::move(name), static_cast<uint64_t>(count), {}};
}

std::optional<std::endian> readFormat(LineReader& lines) {
    const std::string_view word = lines.word();
    if (isKeyword(word, "binary_little_endian")) return std::endian::little;
    if (isKeyword(word, "binary_big_endian")) return std::endian::big;
    if (isKeyword(word, "ascii")) return std::nullopt;
    throw lines.error(fmt::format("\"{}\" is not a PLY format", word.substr(0, 40)));
}

/// Binary data may begin with bytes that look like white space, so exactly one line ending belongs to the
/// header.
size_t endOfLine(std::string_view bytes, size_t within) {
    const size_t end = bytes.find_first_of("\r\n", within);
    if (end == std::string_view::npos) return bytes.size();
    const bool usesLineFeeds = bytes.substr(0, end).find('\n') != std::string_view::npos;
    return end + (usesLineFeeds && bytes.substr(end).starts_with("\r\n") ? 2 : 1);
}

}  // namespace

bool PlyElement::has(PlyRole role) const {
    return std::ranges::find(properties, role, &PlyProperty::role) != properties.end();
}

PlyHeader readPlyHeader(std::string_view bytes) {
    LineReader lines(bytes);
    if (!lines.nextLine() || !isKeyword(lines.word(), "ply"))
        throw Error("is not PLY: it does not start with \"ply\"");
    PlyHeader header;
    while (lines.nextLine()) {
        const std::string_view keyword = lines.word();
        if (isKeyword(keyword, "format")) {
            header.byteOrder = readFormat(lines);
        } else if (isKeyword(keyword, "element")) {
            header.elements.push_back(readElement(lines));
        } else if (isKeyword(keyword, "property") && !header.elements.empty()) {
            header.elements.back().properties.push_back(readProperty(lines));
        } else if (isKeyword(keyword, "comment")) {
            std::string_view comment = lines.restOfLine();
            if (isKeyword(takeWord(comment), "texturefile")) {
                if (header.texture.empty()) header.texture = trimPadding(comment);
            } else if (constexpr size_t kEnough = 400; header.comments.size() < kEnough) {
                header.comments += fmt::format("{} ", lines.restOfLine());
            }
        } else if (isKeyword(keyword, "end_header")) {
            header.size = endOfLine(bytes, keyword.data() - bytes.data());
            return header;
        }
    }
    throw Error("the file is truncated: its header has no end");
}

}  // namespace tamiss::importing
