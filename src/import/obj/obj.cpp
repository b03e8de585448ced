// Reads Wavefront OBJ. Its objects are parts, and so are the groups within them.
#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "import/limits.hpp"
#include "import/obj/mtl.hpp"
#include "import/polygons.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

/// OBJ counts from 1, or backwards from the latest entry. Negative if the result is no index.
int64_t fromZero(int64_t index, size_t countSoFar) {
    return index < 0 ? static_cast<int64_t>(countSoFar) + index : index - 1;
}

/// Some exporters number UVs or normals that they do not write. The face then goes without.
template <typename Value>
void addNumbered(std::string_view word, const std::vector<Value>& all, std::vector<Value>& corners) {
    if (word.empty()) return;
    const int64_t index = fromZero(toInteger(word).value_or(0), all.size());
    if (index >= 0 && std::cmp_less(index, all.size())) corners.push_back(all[index]);
}

class ObjReader {
public:
    explicit ObjReader(std::string_view text) : lines_(text), scene_{.generator = headComments(text)} {}

    FileScene read(ModelFile& file) && {
        std::set<std::string_view> libraries;
        while (lines_.nextLine()) {
            const std::string_view keyword = lines_.word();
            if (isKeyword(keyword, "v")) {
                readVertex();
            } else if (isKeyword(keyword, "vt")) {
                readUv();
            } else if (isKeyword(keyword, "vn")) {
                readNormal();
            } else if (isKeyword(keyword, "f") || isKeyword(keyword, "fo")) {
                readFace();
            } else if (isKeyword(keyword, "o")) {
                group_ = object_ = nodeNamed(lines_.restOfLine(), 0);
            } else if (isKeyword(keyword, "g")) {
                group_ = nodeNamed(lines_.restOfLine(), object_);
            } else if (isKeyword(keyword, "mtllib")) {
                libraries.insert(lines_.restOfLine());
            } else if (isKeyword(keyword, "usemtl")) {
                const auto [entry, isNew] = materials_.try_emplace(lines_.restOfLine(), materials_.size());
                if (isNew) scene_.materials.push_back({std::string(entry->first)});
                material_ = entry->second;
            }
        }
        for (const std::string_view statement : libraries) readMaterialLibraries(statement, file, scene_);
        return std::move(polygons_).addTo(std::move(scene_));
    }

private:
    /// A name that comes again goes on with the same part.
    uint32_t nodeNamed(std::string_view name, uint32_t parent) {
        if (name.empty() || name == scene_.nodes[parent].name) return parent;
        const auto [entry, isNew] = nodes_.try_emplace({parent, name}, scene_.nodes.size());
        kNodes.check(nodes_.size());
        if (isNew) scene_.addNode(parent, {std::string(name)});
        return entry->second;
    }

    /// Scanners add a color to the position.
    void readVertex() {
        polygons_.addVertex(lines_.point());
        if (lines_.restOfLine().empty()) return;
        const std::array color{toNumber(lines_.word()), toNumber(lines_.word()), toNumber(lines_.word())};
        if (color[0] && color[1] && color[2]) polygons_.addVertexColor({*color[0], *color[1], *color[2]});
    }

    void readUv() {
        kVertices.check(uvs_.size() + 1);
        const double u = lines_.number();
        uvs_.emplace_back(u, toNumber(lines_.word()).value_or(0.0));
    }

    /// A damaged normal is no reason to refuse the model.
    void readNormal() {
        kVertices.check(normals_.size() + 1);
        const auto next = [&] { return toNumber(lines_.word()).value_or(NAN); };
        normals_.push_back({next(), next(), next()});
    }

    /// A corner is v, v/vt, v//vn or v/vt/vn.
    void readFace() {
        corners_.clear();
        cornerUvs_.clear();
        cornerNormals_.clear();
        for (std::string_view word = lines_.word(); !word.empty(); word = lines_.word()) {
            std::string_view indices = word;
            const int64_t vertex =
                fromZero(toInteger(takePiece(indices, '/')).value_or(0), polygons_.vertexCount());
            if (vertex < 0) throw lines_.error(fmt::format("\"{}\" names no vertex", word.substr(0, 40)));
            kVertices.check(corners_.size() + 1);
            corners_.push_back(vertex);
            addNumbered(takePiece(indices, '/'), uvs_, cornerUvs_);
            addNumbered(indices, normals_, cornerNormals_);
        }
        if (corners_.size() < 3 && lines_.isLastLine())
            throw lines_.error("the face has fewer than three corners");
        if (cornerUvs_.size() != corners_.size()) cornerUvs_.clear();
        if (cornerNormals_.size() != corners_.size()) cornerNormals_.clear();
        polygons_.useNodeAndMaterial(group_, material_);
        polygons_.addFace(corners_, cornerUvs_, cornerNormals_);
    }

    LineReader lines_;
    FileScene scene_;
    Polygons polygons_;
    std::vector<glm::vec2> uvs_;
    std::vector<glm::vec3> normals_;
    std::map<std::pair<uint32_t, std::string_view>, uint32_t> nodes_;
    std::map<std::string_view, uint32_t> materials_;
    uint32_t object_ = 0;
    uint32_t group_ = 0;
    uint32_t material_ = kNoMaterial;

    std::vector<int64_t> corners_;
    std::vector<glm::vec2> cornerUvs_;
    std::vector<glm::vec3> cornerNormals_;
};

}  // namespace

FileScene readObj(ModelFile& file) {
    return ObjReader(plainText(std::move(file.bytes))).read(file);
}

}  // namespace tamiss::importing
