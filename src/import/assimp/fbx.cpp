// Checks FBX for truncation, depth and false sizes, and centres the meshes of its text form.
#include "import/assimp/centring.hpp"
#include "import/assimp/mend.hpp"
#include "import/binary.hpp"
#include "import/limits.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

void checkArray(ByteReader& reader, uint64_t valueSize) {
    constexpr uint64_t kBestDeflateRatio = 1032;
    const uint64_t count = reader.read<uint32_t>();
    const bool isDeflated = reader.read<uint32_t>() != 0;
    const uint64_t stored = reader.take(reader.read<uint32_t>()).size();
    if (count * valueSize > stored * (isDeflated ? kBestDeflateRatio : 1)) {
        throw Error("an array claims {} entries, which the file cannot hold", count);
    }
    kVertices.check(count / 3);
}

void checkProperty(ByteReader& reader) {
    const auto isOneOf = [type = reader.read<char>()](std::string_view types) {
        return types.find(type) != std::string_view::npos;
    };
    const uint64_t valueSize = isOneOf("DLdl") ? 8 : isOneOf("FIfi") ? 4 : isOneOf("Y") ? 2 : 1;
    if (isOneOf("dlfibc")) return checkArray(reader, valueSize);
    reader.take(isOneOf("SR") ? reader.read<uint32_t>() : valueSize);
}

/// A record states where it ends, then holds a name, properties and other records. An end of 0 closes a list.
void checkRecords(std::string_view bytes) {
    constexpr size_t kMagicSize = 23;
    constexpr uint32_t kFirstWideVersion = 7500;
    ByteReader reader(bytes);
    reader.take(kMagicSize);
    const bool isWide = reader.read<uint32_t>() >= kFirstWideVersion;
    const auto readSize = [&] { return isWide ? reader.read<uint64_t>() : reader.read<uint32_t>(); };

    std::vector<uint64_t> openEnds;
    while (true) {
        while (!openEnds.empty() && openEnds.back() <= bytes.size() - reader.left()) openEnds.pop_back();
        const uint64_t end = readSize();
        if (end == 0 && openEnds.empty()) return;
        if (end > bytes.size()) throw Error("the file is truncated or damaged");
        const uint64_t propertyCount = readSize();
        const uint64_t propertyBytes = readSize();
        reader.take(reader.read<uint8_t>());
        ByteReader properties(reader.take(propertyBytes));
        for (uint64_t i = 0; i < propertyCount; ++i) checkProperty(properties);
        openEnds.push_back(end);
        kDepth.check(openEnds.size());
    }
}

/// Also refuses an array whose length, written as *N, is more than the text can hold.
void checkBraces(std::string_view text) {
    uint64_t depth = 0;
    for (size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '"' || text[at] == ';') {
            at = std::min(text.find(text[at] == '"' ? '"' : '\n', at + 1), text.size());
        } else if (text[at] == '{') {
            kDepth.check(++depth);
        } else if (text[at] == '}' && depth > 0) {
            --depth;
        } else if (text[at] == '*') {
            std::string_view rest = text.substr(at + 1, 32);
            const int64_t count = toInteger(takeWord(rest)).value_or(0);
            if (std::cmp_greater(count, text.size()))
                throw Error("an array claims {} entries, which the file cannot hold", count);
        }
    }
    if (depth > 0) throw Error("the file is truncated: a brace is never closed");
}

/// From just after `before` up to `after`. Empty unless both are there.
std::string_view between(std::string_view text, std::string_view before, std::string_view after) {
    const size_t found = text.find(before);
    if (found == std::string_view::npos) return {};
    text.remove_prefix(found + before.size());
    const size_t end = text.find(after);
    return end != std::string_view::npos ? text.substr(0, end) : std::string_view();
}

/// A mesh reads `Geometry: 7, "Geometry::name", "Mesh" { Vertices: *9 { a: 0,0,0,... } ...`. Its name is made
/// unique, because its origin is found by it.
Source centreMeshes(std::string_view text) {
    constexpr std::string_view kNameStart = "\"Geometry::";
    Source source{{}, ".fbx"};
    size_t copied = 0;
    for (size_t at = text.find(kNameStart); at != std::string_view::npos;) {
        const size_t nameAt = at + kNameStart.size();
        at = text.find(kNameStart, nameAt);
        const std::string_view geometry = text.substr(nameAt, at - nameAt);
        const std::string_view heading = geometry.substr(0, geometry.find_first_of("{:", geometry.find('"')));
        if (heading.find("\"Mesh\"") == std::string_view::npos) continue;
        const std::string_view array = between(geometry.substr(geometry.find('"')), "Vertices:", "}");
        const size_t listAt = array.find("a:");
        if (listAt == std::string_view::npos) continue;

        const std::string_view list = array.substr(listAt + 2);
        std::string spaced(list);
        std::ranges::replace(spaced, ',', ' ');
        const CentredPositions centred = centrePositions(readNumbers(spaced), ',');
        const std::string name = fmt::format("mesh{}", source.meshOrigins.size());
        source.meshOrigins[name] = centred.origin;

        source.bytes.append(text.substr(copied, nameAt - copied)).append(name);
        source.bytes.append(geometry.data() + geometry.find('"'), list.data())
            .append(" " + centred.text + "\n");
        copied = list.data() + list.size() - text.data();
    }
    source.bytes += text.substr(copied);
    return source;
}

}  // namespace

Source mendFbx(std::string bytes) {
    if (bytes.starts_with(kBinaryFbxMagic)) {
        checkRecords(bytes);
        return {std::move(bytes), ".fbx"};
    }
    std::string text = plainText(std::move(bytes)) + '\n';
    std::ranges::replace(text, '\r', '\n');
    checkBraces(text);
    return centreMeshes(text);
}

}  // namespace tamiss::importing
