// Mends glTF: checks its claims, keeps its transforms in double, and leaves assimp only the geometry.
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

#include "import/binary.hpp"
#include "import/glb.hpp"
#include "import/gltf_json.hpp"
#include "import/hierarchy.hpp"
#include "import/limits.hpp"
#include "import/mend.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

constexpr const char* kDraco = "KHR_draco_mesh_compression";
constexpr int kFloat = 5126;

void checkNesting(std::string_view text) {
    int64_t depth = 0;
    bool inString = false;
    for (size_t i = 0; i < text.size(); ++i) {
        const char c = text[i];
        if (c == '\\') ++i;
        if (c == '"') inString = !inString;
        if (inString) continue;
        if (c == '[' || c == '{') kDepth.check(++depth);
        if ((c == ']' || c == '}') && depth > 0) --depth;
    }
    if (depth > 0) throw Error("the file is truncated: its JSON has no end");
}

Json parse(std::string_view bytes) {
    const std::string text = plainText(std::string(bytes));
    checkNesting(text);
    constexpr bool kAllowComments = true;
    Json gltf = Json::parse(text, nullptr, false, kAllowComments);
    if (!gltf.is_discarded()) return gltf;

    // Names in a legacy code page are not valid JSON, and mean nothing to the picture.
    std::string ascii = text;
    std::ranges::replace_if(
        ascii, [](char c) { return static_cast<unsigned char>(c) >= 0x80; }, '_');
    return Json::parse(ascii, nullptr, true, kAllowComments);
}

/// Also drops members that are null or empty, which some exporters write for "absent".
void keepOnly(Json& object, std::initializer_list<std::string_view> keys) {
    std::erase_if(object.get_ref<Json::object_t&>(), [&](const auto& member) {
        return member.second.empty() || std::ranges::find(keys, member.first) == keys.end();
    });
}

void checkWithin(const Json& part, uint64_t length, const Json& whole) {
    if (sizeOf(part, "byteOffset") + length > sizeOf(whole, "byteLength")) {
        throw Error("claims more data than its buffers hold");
    }
}

uint64_t elementSize(const Json& accessor) {
    const std::string type = accessor.at("type");
    const int component = accessor.at("componentType");
    if (type.size() < 4) throw Error("\"{}\" is not a type of accessor", type);
    const uint64_t side = type == "SCALAR" ? 1 : std::clamp(type[3] - '0', 2, 4);
    const uint64_t componentSize = component <= 5121 ? 1 : component <= 5123 ? 2 : 4;
    return (type.starts_with("MAT") ? side * side : side) * componentSize;
}

void checkBuffers(Json& gltf) {
    for (const Json& extension : arrayOf(gltf, "extensionsRequired")) {
        const std::string name = extension;
        if (name.ends_with("_meshopt_compression")) throw Error("needs {}, which is not supported", name);
    }
    for (const Json& buffer : arrayOf(gltf, "buffers")) kFileSize.check(sizeOf(buffer, "byteLength"));
    for (const Json& view : arrayOf(gltf, "bufferViews")) {
        checkWithin(view, sizeOf(view, "byteLength"), itemOf(gltf, "buffers", view.at("buffer")));
    }
    for (const Json& accessor : arrayOf(gltf, "accessors")) {
        const uint64_t count = sizeOf(accessor, "count");
        kVertices.check(count);
        if (count == 0 || !accessor.contains("bufferView")) continue;
        const Json& view = itemOf(gltf, "bufferViews", accessor["bufferView"]);
        const uint64_t size = elementSize(accessor);
        checkWithin(accessor, (count - 1) * std::max(sizeOf(view, "byteStride"), size) + size, view);
    }
}

/// assimp copies the bytes of any other type into floats.
bool holdsFloats(Json& gltf, const Json& index, std::string_view type) {
    const Json& accessor = itemOf(gltf, "accessors", index);
    return accessor.at("componentType") == kFloat && accessor.at("type").get<std::string>() == type;
}

bool holdsColours(const Json& accessor, uint64_t count) {
    const int component = accessor.at("componentType");
    return (component == kFloat || component == 5121 || component == 5123) &&
           sizeOf(accessor, "count") == count &&
           (accessor.at("type") == "VEC3" || accessor.at("type") == "VEC4");
}

void mendAttributes(Json& gltf, Json& attributes, Source& source) {
    keepOnly(attributes,
             {"POSITION", "TEXCOORD_0", "COLOR_0", "JOINTS_0", "WEIGHTS_0", "JOINTS_1", "WEIGHTS_1"});
    if (!holdsFloats(gltf, attributes.at("POSITION"), "VEC3")) {
        throw Error("its positions are not floats, and KHR_mesh_quantization is not supported");
    }
    if (attributes.contains("TEXCOORD_0") && !holdsFloats(gltf, attributes["TEXCOORD_0"], "VEC2")) {
        attributes.erase("TEXCOORD_0");
        source.warnings.emplace_back("UVs that are stored as integers are ignored");
    }
    if (attributes.contains("WEIGHTS_0") && !holdsFloats(gltf, attributes["WEIGHTS_0"], "VEC4")) {
        keepOnly(attributes, {"POSITION", "TEXCOORD_0", "COLOR_0"});
        source.warnings.emplace_back("bone weights that are stored as integers are ignored");
    }
    const uint64_t count = sizeOf(itemOf(gltf, "accessors", attributes["POSITION"]), "count");
    if (attributes.contains("COLOR_0") &&
        !holdsColours(itemOf(gltf, "accessors", attributes["COLOR_0"]), count))
        attributes.erase("COLOR_0");
    for (const Json& index : attributes) {
        if (sizeOf(itemOf(gltf, "accessors", index), "count") != count)
            throw Error("the attributes of a mesh differ in length");
    }
}

void mendDraco(Json& primitive) {
    keepOnly(primitive["extensions"], {kDraco});
    if (!primitive["extensions"].contains(kDraco)) return;
    std::erase_if(primitive["extensions"][kDraco].at("attributes").get_ref<Json::object_t&>(),
                  [&](const auto& attribute) { return !primitive["attributes"].contains(attribute.first); });
}

uint64_t countTriangles(Json& gltf, const Json& primitive) {
    constexpr int kTriangleList = 4;  // Points and lines come before it, strips and fans after it.
    const int mode = primitive.value("mode", kTriangleList);
    if (mode < kTriangleList || !primitive.at("attributes").contains("POSITION")) return 0;
    const Json& corners =
        primitive.contains("indices") ? primitive["indices"] : primitive["attributes"]["POSITION"];
    const uint64_t count = sizeOf(itemOf(gltf, "accessors", corners), "count");
    return mode == kTriangleList ? count / 3 : std::max<uint64_t>(count, 2) - 2;
}

/// Returns what one use of the mesh adds to the scene.
HierarchyNode mendMesh(Json& gltf, Json& mesh, Source& source) {
    keepOnly(mesh, {"primitives", "weights"});
    Json::array_t& primitives = arrayOf(mesh, "primitives");
    std::erase_if(primitives, [&](const Json& primitive) { return countTriangles(gltf, primitive) == 0; });
    HierarchyNode use{{}, primitives.size()};
    for (Json& primitive : primitives) {
        use.triangles += countTriangles(gltf, primitive);
        keepOnly(primitive, {"attributes", "indices", "mode", "targets", "extensions", "material"});
        mendAttributes(gltf, primitive["attributes"], source);
        if (primitive.contains("extensions")) mendDraco(primitive);
        if (!primitive.contains("targets")) continue;
        for (Json& target : arrayOf(primitive, "targets")) keepOnly(target, {"POSITION"});
    }
    return use;
}

glm::dmat4 transformOf(const Json& node) {
    if (node.contains("matrix")) {
        glm::dmat4 matrix;
        for (int i = 0; i < 16; ++i) matrix[i / 4][i % 4] = node["matrix"].at(i);
        return matrix;
    }
    const auto [x, y, z] = node.value("translation", std::array{0.0, 0.0, 0.0});
    const auto [i, j, k, real] = node.value("rotation", std::array{0.0, 0.0, 0.0, 1.0});
    const auto [width, height, depth] = node.value("scale", std::array{1.0, 1.0, 1.0});
    const glm::dmat4 rotation = glm::mat4_cast(glm::normalize(glm::dquat(real, i, j, k)));
    return glm::scale(glm::translate(glm::dmat4(1.0), {x, y, z}) * rotation, {width, height, depth});
}

void mendSkin(Json& gltf, Json& node, Source& source) {
    Json& skin = itemOf(gltf, "skins", node["skin"]);
    const size_t jointCount = arrayOf(skin, "joints").size();
    if (jointCount > 0 && skin.contains("inverseBindMatrices") &&
        holdsFloats(gltf, skin["inverseBindMatrices"], "MAT4") &&
        sizeOf(itemOf(gltf, "accessors", skin["inverseBindMatrices"]), "count") >= jointCount) {
        return;
    }
    node.erase("skin");
    source.warnings.emplace_back("a skin without inverse bind matrices is ignored");
}

void mendNodes(Json& gltf, const std::vector<HierarchyNode>& meshUses, Source& source) {
    std::vector<HierarchyNode> hierarchy;
    for (Json& node : arrayOf(gltf, "nodes")) {
        keepOnly(node, {"children", "mesh", "skin", "weights", "matrix", "translation", "rotation", "scale"});
        const std::string name = nodeName(hierarchy.size());
        source.parentFromNode[name] = transformOf(node);
        hierarchy.emplace_back();
        if (node.contains("mesh")) {
            Json& mesh = itemOf(gltf, "meshes", node["mesh"]);
            if (node.contains("weights")) mesh["weights"] = node["weights"];
            hierarchy.back() = meshUses[node["mesh"].get<size_t>()];
        }
        hierarchy.back().children = node.value("children", std::vector<size_t>());
        if (node.contains("skin")) mendSkin(gltf, node, source);
        keepOnly(node, {"children", "mesh", "skin"});
        node["name"] = name;
    }
    if (arrayOf(gltf, "scenes").empty()) throw Error("has no scene");
    const Json roots = itemOf(gltf, "scenes", gltf.value("scene", Json(0U))).value("nodes", Json::array());
    gltf["scenes"] = Json::array({{{"nodes", roots}}});
    gltf["scene"] = 0;
    hierarchy.push_back({roots.get<std::vector<size_t>>()});
    checkHierarchy(hierarchy, hierarchy.size() - 1);
    if (std::ranges::all_of(hierarchy, [](const HierarchyNode& node) { return node.triangles == 0; })) {
        throw Error("has no triangles (point clouds and lines cannot be drawn)");
    }
}

void mendVersion2(Json& gltf, std::string_view binary, Companions& companions, Source& source) {
    for (const Json& image : arrayOf(gltf, "images")) {
        const std::string uri = image.value("uri", "");
        if (!uri.empty() && !uri.starts_with("data:")) source.textures.push_back(uri);
    }
    checkBuffers(gltf);
    std::vector<HierarchyNode> meshUses;
    for (Json& mesh : arrayOf(gltf, "meshes")) {
        meshUses.push_back(mendMesh(gltf, mesh, source));
        mesh["name"] = meshName(meshUses.size() - 1);
    }
    readClipsAndMaterials(gltf, binary, companions, source);
    for (Json& mesh : arrayOf(gltf, "meshes")) {
        for (Json& primitive : mesh["primitives"]) primitive.erase("material");
    }
    mendNodes(gltf, meshUses, source);
    keepOnly(gltf, {"scene", "scenes", "nodes", "meshes", "skins", "accessors", "bufferViews", "buffers",
                    "extensionsUsed"});
    gltf["asset"] = {{"version", "2.0"}};
    source.fullMorphWeightsAreReal = true;
}

}  // namespace

Json::array_t& arrayOf(Json& owner, const char* key) {
    if (owner[key].is_null()) owner[key] = Json::array();
    return owner[key].get_ref<Json::array_t&>();
}

Json& itemOf(Json& gltf, const char* key, const Json& index) {
    Json::array_t& items = arrayOf(gltf, key);
    if (!index.is_number_unsigned() || index.get<size_t>() >= items.size()) {
        throw Error("refers to {}[{}], which is not in the file", key, index.dump().substr(0, 40));
    }
    return items[index.get<size_t>()];
}

uint64_t sizeOf(const Json& object, const char* key) {
    const double size = object.value(key, 0.0);
    if (size < 0.0) throw Error("a \"{}\" is negative", key);
    return static_cast<uint64_t>(std::min(size, 1e11));
}

Source mendGltf(std::string bytes, Companions& companions) try {
    const bool isGlb = bytes.starts_with(kGlbMagic);
    if (isGlb && ByteReader(std::string_view(bytes).substr(kGlbMagic.size())).read<uint32_t>() == 1) {
        return {std::move(bytes), ".glb"};
    }
    const GlbChunks chunks = isGlb ? splitGlb(bytes) : GlbChunks{bytes, {}};
    Json gltf = parse(chunks.json);
    Source source;
    const bool isVersion1 = gltf.contains("meshes") && gltf["meshes"].is_object();
    if (!isVersion1) mendVersion2(gltf, chunks.binary, companions, source);

    source.extension = chunks.binary.empty() ? ".gltf" : ".glb";
    source.bytes = chunks.binary.empty() ? gltf.dump() : joinGlb({gltf.dump(), chunks.binary});
    return source;
} catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw Error("is not valid glTF: {}", message.substr(message.find(' ') + 1));  // After the library's code.
}

}  // namespace tamiss::importing
