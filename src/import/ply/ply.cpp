// Reads PLY.
#include "base/text.hpp"
#include "import/binary.hpp"
#include "import/limits.hpp"
#include "import/ply/ply_header.hpp"
#include "import/polygons.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

struct TextValues {
    LineReader lines;

    void startRecord() {
        if (!lines.nextLine()) throw Error("the file is truncated: it holds less than its header claims");
    }
    double read(PlyType /*type*/) { return lines.number(); }
    /// Some writers declare properties at the end of a record and then leave them out.
    bool canOmit(const PlyProperty& property) const {
        const bool isOptional = property.role >= PlyRole::Red && property.role <= PlyRole::NormalZ;
        return (isOptional || property.role == PlyRole::Other) && lines.restOfLine().empty();
    }
};

struct BinaryValues {
    ByteReader bytes;

    void startRecord() {}
    double read(PlyType type) {
        switch (type) {
            case PlyType::Int8: return bytes.read<int8_t>();
            case PlyType::Uint8: return bytes.read<uint8_t>();
            case PlyType::Int16: return bytes.read<int16_t>();
            case PlyType::Uint16: return bytes.read<uint16_t>();
            case PlyType::Int32: return bytes.read<int32_t>();
            case PlyType::Uint32: return bytes.read<uint32_t>();
            case PlyType::Int64: return static_cast<double>(bytes.read<int64_t>());
            case PlyType::Uint64: return static_cast<double>(bytes.read<uint64_t>());
            case PlyType::Float32: return bytes.read<float>();
            case PlyType::Float64: break;
        }
        return bytes.read<double>();
    }
    bool canOmit(const PlyProperty& /*property*/) const { return false; }
};

struct Record {
    std::array<double, 11> scalars{0, 0, 0, 0, 0, 1, 1, 1, 0, 0, 0};  ///< By PlyRole.
    std::vector<int64_t> corners;
    std::vector<glm::vec2> cornerUvs;
};

bool holdsFaces(const PlyElement& element) {
    return element.name != "vertex" && element.count > 0 && element.has(PlyRole::Corners);
}

int64_t toIndex(double value) {
    return value >= 0.0 ? static_cast<int64_t>(std::min(value, 1e18)) : -1;
}

template <typename Values>
void readList(Values& values, const PlyProperty& property, int64_t length, Record& record) {
    if (length < 0) throw Error("a list has a negative length");
    kVertices.check(length);
    for (int64_t i = 0; i < length; ++i) {
        const double value = values.read(property.type);
        if (property.role == PlyRole::Corners) record.corners.push_back(toIndex(value));
        if (property.role != PlyRole::CornerUvs) continue;
        if (i % 2 == 0) record.cornerUvs.emplace_back(0.0F);
        record.cornerUvs.back()[i % 2 == 0 ? 0 : 1] = static_cast<float>(value);
    }
}

template <typename Values>
void readRecord(Values& values, const PlyElement& element, Record& record) {
    values.startRecord();
    record.corners.clear();
    record.cornerUvs.clear();
    for (const PlyProperty& property : element.properties) {
        if (values.canOmit(property)) continue;
        const double value = values.read(property.lengthType.value_or(property.type));
        if (property.lengthType) {
            readList(values, property, toIndex(value), record);
        } else if (property.role != PlyRole::Other) {
            record.scalars[static_cast<size_t>(property.role)] = value;
        }
    }
    if (record.cornerUvs.size() != record.corners.size()) record.cornerUvs.clear();
}

/// An index of -1 starts a new strip.
void addStrips(std::span<const int64_t> indices, Polygons& polygons) {
    size_t length = 0;
    for (size_t i = 0; i < indices.size(); ++i) {
        length = indices[i] < 0 ? 0 : length + 1;
        if (length < 3) continue;
        std::array corners{indices[i - 2], indices[i - 1], indices[i]};
        if (length % 2 == 0) std::swap(corners[0], corners[1]);
        polygons.addFace(corners);
    }
}

template <typename Values>
FileScene readBody(Values values, const PlyHeader& header) {
    FileScene scene{.generator = header.comments};
    Polygons polygons;
    if (!header.texture.empty()) {
        scene.images = {{header.texture}};
        scene.materials = {{.colorMap = {0}}};
        polygons.useNodeAndMaterial(0, 0);
    }
    for (const PlyElement& element : header.elements) {
        if (element.properties.empty()) continue;
        const bool isVertex = element.name == "vertex";
        const bool hasUv = element.has(PlyRole::U) && element.has(PlyRole::V);
        const bool hasNormal = element.has(PlyRole::NormalZ);
        const bool hasColor = element.has(PlyRole::Red) && element.has(PlyRole::Green);
        if (isVertex && !(element.has(PlyRole::X) && element.has(PlyRole::Y)))
            throw Error("its vertices have no x and y");
        Record record;
        for (uint64_t i = 0; i < element.count; ++i) {
            readRecord(values, element, record);
            const auto [x, y, z, u, v, red, green, blue, nx, ny, nz] = record.scalars;
            if (isVertex) {
                polygons.addVertex({x, y, z});
                if (hasUv) polygons.addVertexUv({u, v});
                if (hasNormal) polygons.addVertexNormal({nx, ny, nz});
                if (hasColor) polygons.addVertexColor({red, green, blue});
            } else if (element.name == "face") {
                polygons.addFace(record.corners, record.cornerUvs);
            } else if (element.name == "tristrips") {
                addStrips(record.corners, polygons);
            }
        }
    }
    return std::move(polygons).addTo(std::move(scene));
}

}  // namespace

FileScene readPly(ModelFile& file) {
    // Binary data survives this, because the file starts with a narrow header.
    std::string bytes = decodeText(std::move(file.bytes));
    const std::string start = lowerCase(std::string_view(bytes).substr(0, 1 << 16));
    const bool maybeBinary =
        start.find("binary_") < start.find("end_header") || start.find("ascii") == std::string::npos;
    if (!maybeBinary) bytes = plainText(std::move(bytes));

    const PlyHeader header = readPlyHeader(bytes);
    if (std::ranges::none_of(header.elements, holdsFaces)) throw Error("has no faces: it is a point cloud");
    if (header.byteOrder) {
        return readBody(
            BinaryValues{ByteReader(std::string_view(bytes).substr(header.size), *header.byteOrder)}, header);
    }
    // The header is emptied and not cut off, so that errors give the file's own line numbers.
    std::replace_if(
        bytes.data(), bytes.data() + header.size, [](char c) { return !isSpace(c); }, ' ');
    return readBody(TextValues{LineReader(bytes)}, header);
}

}  // namespace tamiss::importing
