// Mends STL, and tells text from binary by content: both kinds may start with "solid".
#include "base/text.hpp"
#include "import/binary.hpp"
#include "import/limits.hpp"
#include "import/mend.hpp"
#include "import/polygons.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

constexpr size_t kTitleSize = 80;
constexpr size_t kStlHeaderSize = kTitleSize + 4;
constexpr size_t kRecordSize = 50;

uint64_t claimedTriangles(std::string_view bytes) {
    ByteReader reader(bytes);
    reader.take(kTitleSize);
    return reader.read<uint32_t>();
}

bool isText(std::string_view bytes) {
    if (isExactBinaryStl(bytes)) return false;
    const std::string start = lowerCase(plainText(std::string(bytes.substr(0, 4096))));
    return start.find("vertex", start.find("facet")) != std::string::npos ||
           std::ranges::none_of(start, [](char c) { return static_cast<unsigned char>(c) < '\t'; });
}

Source mendText(std::string_view text) {
    const bool isOneLine = text.find_first_of("\r\n") == std::string_view::npos;
    LineReader lines(text);
    Polygons polygons;
    std::vector<int64_t> corners;
    bool inFacet = false;
    bool ended = false;
    while (lines.nextLine()) {
        for (std::string_view word = lines.word(); !word.empty(); word = lines.word()) {
            if (isKeyword(word, "facet")) {
                inFacet = true;
                ended = false;
            } else if (!inFacet) {
                ended = ended || isKeyword(word, "endsolid") || isKeyword(word, "end");
                // The rest of the line is a name, which may hold any word.
                if (lowerCase(word).ends_with("solid") && !isOneLine) break;
            } else if (isKeyword(word, "vertex")) {
                corners.push_back(static_cast<int64_t>(polygons.vertexCount()));
                polygons.addVertex(lines.point());
            } else if (isKeyword(word, "endloop") || isKeyword(word, "endfacet") || isKeyword(word, "end")) {
                polygons.addFace(corners);
                corners.clear();
                inFacet = false;
            }
        }
    }
    if (!ended && inFacet) throw Error("the file is truncated: it ends within a facet");
    Source source = std::move(polygons).toSource();
    if (!ended) source.warnings.emplace_back("\"endsolid\" is missing, so the file may be truncated");
    return source;
}

Source mendBinary(std::string_view bytes) {
    uint64_t count = claimedTriangles(bytes);
    const uint64_t room = (bytes.size() - kStlHeaderSize) / kRecordSize;
    if (count == 0) count = room;  // A writer that streams cannot go back to fill it in.
    if (count == 0) throw Error("has no triangles");
    if (count > room) throw Error("the file is truncated: it claims {} triangles and holds {}", count, room);
    kTriangles.check(count);

    std::string mended(kTitleSize, ' ');
    appendLittleEndian(mended, static_cast<uint32_t>(count));
    mended += bytes.substr(kStlHeaderSize, count * kRecordSize);
    return {std::move(mended), ".stl"};
}

}  // namespace

bool isExactBinaryStl(std::string_view bytes) {
    return bytes.size() >= kStlHeaderSize &&
           bytes.size() == kStlHeaderSize + kRecordSize * claimedTriangles(bytes);
}

Source mendStl(std::string bytes) {
    return isText(bytes) ? mendText(plainText(std::move(bytes))) : mendBinary(bytes);
}

}  // namespace tamiss::importing
