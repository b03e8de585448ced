// Checks the arrays of a Collada file, and the counts and indices that assimp would follow into them blindly.
#include "import/assimp/collada_arrays.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <vector>

#include "import/limits.hpp"
#include "import/words.hpp"
#include "import/xml.hpp"

namespace tamiss::importing {
namespace {

/// assimp loops for ever on anything but digits here.
std::vector<uint32_t> readIndices(const XmlTag& tag) {
    std::vector<uint32_t> indices;
    std::string_view text = tag.text;
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        const std::string_view digits = word.substr(word == "-1" ? 1 : 0);
        if (!std::ranges::all_of(digits, [](char c) { return c >= '0' && c <= '9'; })) {
            throw Error("\"{}\" in a <{}> is not an index", word.substr(0, 40), tag.name);
        }
        indices.push_back(static_cast<uint32_t>(std::min<uint64_t>(toInteger(word).value_or(0), ~0U)));
    }
    return indices;
}

class ArrayMender {
public:
    explicit ArrayMender(std::string_view document) : documentSize_(document.size()), edits_(document) {}

    void visit(const XmlTag& tag) {
        // assimp reads a leading space as a zero, or fails on it.
        const auto spaces = std::ranges::find_if_not(tag.text, isSpace) - tag.text.begin();
        if (spaces > 0 && std::cmp_less(spaces, tag.text.size()))
            edits_.replace(tag.text.substr(0, spaces), "");

        const uint64_t count = readSize(tag, "count", 0);
        if (tag.name == "source") sourceId_ = tag.attribute("id");
        if (tag.name == "geometry") geometryId_ = tag.attribute("id");
        if (tag.name.ends_with("_array")) arraySizes_[tag.attribute("id")] = count;
        if (tag.name == "accessor") visitAccessor(tag, count);
        if (tag.name == "input") inputs_[tag.attribute("semantic")] = tag.link("source");
        if (tag.name == "input" && tag.parent == "vertices" && tag.attribute("semantic") == "POSITION") {
            positionsOf_[geometryId_] = tag.link("source");
        }
        if (tag.name == "skin") skins_.push_back({tag.link("source")});
        if (tag.is({"polylist", "vertex_weights"})) listLength_ = count;
        if (tag.name == "vcount") visitLengths(tag);
        if (tag.name == "p" && readIndices(tag).size() < (tag.parent == "polylist" ? listTotal_ : 0)) {
            throw Error("a <polylist> holds fewer corners than it claims");
        }
        if (tag.name == "v" && !skins_.empty()) visitWeights(tag);
    }

    std::string finish() {
        for (const Skin& skin : skins_) {
            const auto positions = positionsOf_.find(skin.geometry);
            if (positions != positionsOf_.end() && skin.vertexCount < sourceSizes_[positions->second]) {
                throw Error("a <skin> has weights for fewer vertices than its mesh has");
            }
        }
        return edits_.apply();
    }

private:
    struct Skin {
        std::string_view geometry;
        uint64_t vertexCount = 0;
    };

    uint64_t readSize(const XmlTag& tag, std::string_view key, int64_t usual) const {
        const int64_t size = toInteger(trimPadding(tag.attribute(key))).value_or(usual);
        if (size < 0 || std::cmp_greater(size, documentSize_)) {
            throw Error("a <{}> claims a {} of {}, which the file cannot hold", tag.name, key, size);
        }
        return size;
    }

    /// Some exporters count an accessor's numbers instead of its entries.
    void visitAccessor(const XmlTag& tag, uint64_t count) {
        const auto array = arraySizes_.find(tag.link("source"));
        if (array != arraySizes_.end()) {
            const uint64_t offset = std::min(readSize(tag, "offset", 0), array->second);
            const uint64_t room =
                (array->second - offset) / std::max<uint64_t>(readSize(tag, "stride", 1), 1);
            if (count > room) edits_.replace(tag.attribute("count"), std::to_string(room));
            count = std::min(count, room);
            if (readSize(tag, "stride", 1) >= 16) matrixCounts_[sourceId_] = count;
        }
        sourceSizes_[sourceId_] = count;
    }

    void visitLengths(const XmlTag& tag) {
        const std::vector<uint32_t> lengths = readIndices(tag);
        if (lengths.size() < listLength_)
            throw Error("a <{}> holds fewer entries than it claims", tag.parent);
        listTotal_ = std::accumulate(lengths.data(), lengths.data() + listLength_, uint64_t{0});
        kVertices.check(listTotal_);
    }

    /// They come in pairs: the index of a joint, then that of a weight.
    void visitWeights(const XmlTag& tag) {
        const std::vector<uint32_t> indices = readIndices(tag);
        const uint64_t joints =
            std::min(sourceSizes_[inputs_["JOINT"]], matrixCounts_[inputs_["INV_BIND_MATRIX"]]);
        const uint64_t weights = sourceSizes_[inputs_["WEIGHT"]];
        bool fits = indices.size() >= 2 * listTotal_;
        for (size_t i = 0; fits && i < 2 * listTotal_; ++i)
            fits = indices[i] < (i % 2 == 0 ? joints : weights);
        if (!fits) throw Error("a <skin> refers to a joint or a weight that is not in the file");
        skins_.back().vertexCount = listLength_;
    }

    size_t documentSize_;
    XmlEdits edits_;

    // By id.
    std::map<std::string_view, uint64_t> arraySizes_;
    std::map<std::string_view, uint64_t> sourceSizes_;
    std::map<std::string_view, uint64_t> matrixCounts_;
    std::map<std::string_view, std::string_view> positionsOf_;
    std::vector<Skin> skins_;

    // The latest of each kind.
    std::string_view sourceId_;
    std::string_view geometryId_;
    std::map<std::string_view, std::string_view> inputs_;  ///< By semantic.
    uint64_t listLength_ = 0;
    uint64_t listTotal_ = 0;
};

}  // namespace

std::string mendColladaArrays(std::string_view document) {
    ArrayMender mender(document);
    forEachTag(document, [&](const XmlTag& tag) { mender.visit(tag); });
    return mender.finish();
}

}  // namespace tamiss::importing
