// Reads STL, and tells text from binary by content: both kinds may start with "solid".
#include "base/text.hpp"
#include "import/binary.hpp"
#include "import/limits.hpp"
#include "import/polygons.hpp"
#include "import/readers.hpp"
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

FileScene readTextStl(std::string_view text, const Report& warn) {
    const bool isOneLine = text.find_first_of("\r\n") == std::string_view::npos;
    LineReader lines(text);
    FileScene scene{.generator =
                        std::string(text.substr(0, std::min(text.find_first_of("\r\n"), kTitleSize)))};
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
                if (isKeyword(word, "solid") && !isOneLine)
                    polygons.useNodeAndMaterial(scene.addNode(0, {std::string(lines.restOfLine())}),
                                                kNoMaterial);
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
    if (!ended) warn("\"endsolid\" is missing, so the file may be truncated");
    return std::move(polygons).addTo(std::move(scene));
}

FileScene readBinaryStl(std::string_view bytes) {
    uint64_t count = claimedTriangles(bytes);
    const uint64_t room = (bytes.size() - kStlHeaderSize) / kRecordSize;
    if (count == 0) count = room;  // A writer that streams cannot go back to fill it in.
    if (count == 0) throw Error("has no triangles");
    if (count > room) throw Error("the file is truncated: it claims {} triangles and holds {}", count, room);
    kTriangles.check(count);

    FileScene scene{.meshes = std::vector<FileMesh>(1),
                    .generator = std::string(bytes.substr(0, std::min(bytes.find('\0'), kTitleSize)))};
    scene.nodes[0].meshes = {0};
    FileMesh& mesh = scene.meshes[0];
    mesh.roundedAbout.emplace(0.0);
    mesh.positions.reserve(3 * count);
    for (uint32_t t = 0; t < count; ++t) {
        ByteReader record(bytes.substr(kStlHeaderSize + t * kRecordSize));
        record.take(3 * sizeof(float));  // The normal says nothing that the corners do not.
        for (int k = 0; k < 3; ++k)
            mesh.positions.push_back({record.read<float>(), record.read<float>(), record.read<float>()});
        mesh.triangles.push_back(3 * t + Triangle(0, 1, 2));
    }
    return scene;
}

}  // namespace

bool isExactBinaryStl(std::string_view bytes) {
    return bytes.size() >= kStlHeaderSize &&
           bytes.size() == kStlHeaderSize + kRecordSize * claimedTriangles(bytes);
}

FileScene readStl(ModelFile& file) {
    FileScene scene = isText(file.bytes) ? readTextStl(plainText(std::move(file.bytes)), file.warn)
                                         : readBinaryStl(file.bytes);
    scene.up = {0, 0, 1};
    return scene;
}

}  // namespace tamiss::importing
