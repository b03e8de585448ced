// Mends Wavefront OBJ. Of its statements only v, vt, f, mtllib and usemtl matter here.
#include <algorithm>
#include <array>

#include "import/limits.hpp"
#include "import/mend.hpp"
#include "import/polygons.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

/// OBJ counts from 1, or backwards from the latest entry. Negative if the result is no index.
int64_t fromZero(int64_t index, size_t countSoFar) {
    return index < 0 ? static_cast<int64_t>(countSoFar) + index : index - 1;
}

class ObjReader {
public:
    explicit ObjReader(std::string_view text) : lines_(text) {}

    Source read() && {
        std::vector<std::string> libraries;
        std::vector<std::string> materials;
        std::map<std::string_view, uint32_t> numbers;
        while (lines_.nextLine()) {
            const std::string_view keyword = lines_.word();
            if (isKeyword(keyword, "v")) {
                readVertex();
            } else if (isKeyword(keyword, "vt")) {
                readUv();
            } else if (isKeyword(keyword, "f") || isKeyword(keyword, "fo")) {
                readFace();
            } else if (isKeyword(keyword, "mtllib")) {
                libraries.emplace_back(lines_.restOfLine());
            } else if (isKeyword(keyword, "usemtl")) {
                const auto [entry, isNew] = numbers.try_emplace(lines_.restOfLine(), materials.size() + 1);
                if (isNew) materials.emplace_back(entry->first);
                polygons_.useMaterial(entry->second);
            }
        }
        Source source = std::move(polygons_).toSource();
        source.materialLibraries = std::move(libraries);
        source.usedMaterials = std::move(materials);
        return source;
    }

private:
    /// Scanners add a colour to the position.
    void readVertex() {
        polygons_.addVertex(lines_.point());
        if (lines_.restOfLine().empty()) return;
        const std::array colour{toNumber(lines_.word()), toNumber(lines_.word()), toNumber(lines_.word())};
        if (colour[0] && colour[1] && colour[2])
            polygons_.addVertexColour({*colour[0], *colour[1], *colour[2]});
    }

    void readUv() {
        kVertices.check(uvs_.size() + 1);
        const double u = lines_.number();
        uvs_.emplace_back(u, toNumber(lines_.word()).value_or(0.0));
    }

    /// A corner is v, v/vt, v//vn or v/vt/vn.
    void readFace() {
        corners_.clear();
        cornerUvs_.clear();
        for (std::string_view word = lines_.word(); !word.empty(); word = lines_.word()) {
            const size_t slash = std::min(word.find('/'), word.size());
            const int64_t vertex =
                fromZero(toInteger(word.substr(0, slash)).value_or(0), polygons_.vertexCount());
            if (vertex < 0) throw lines_.error(fmt::format("\"{}\" names no vertex", word.substr(0, 40)));
            kVertices.check(corners_.size() + 1);
            corners_.push_back(vertex);
            if (slash < word.size()) readCornerUv(word.substr(slash + 1));
        }
        if (corners_.size() < 3 && lines_.isLastLine())
            throw lines_.error("the face has fewer than three corners");
        if (cornerUvs_.size() != corners_.size()) cornerUvs_.clear();
        polygons_.addFace(corners_, cornerUvs_);
    }

    /// Some exporters number UVs that they do not write. The face then goes without.
    void readCornerUv(std::string_view indices) {
        if (indices.starts_with('/')) return;
        const int64_t uv = fromZero(toInteger(indices.substr(0, indices.find('/'))).value_or(0), uvs_.size());
        if (uv >= 0 && std::cmp_less(uv, uvs_.size())) cornerUvs_.push_back(uvs_[uv]);
    }

    LineReader lines_;
    Polygons polygons_;
    std::vector<glm::vec2> uvs_;
    std::vector<int64_t> corners_;
    std::vector<glm::vec2> cornerUvs_;
};

}  // namespace

Source mendObj(std::string bytes) {
    return ObjReader(plainText(std::move(bytes))).read();
}

}  // namespace tamiss::importing
