// Mends the JSON, and keeps from tinygltf what it would refuse: compressed buffers and unknown kinds of
// image.
#include "import/gltf/document.hpp"

#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "import/binary.hpp"
#include "import/limits.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

using Json = nlohmann::json;

struct GlbChunks {
    std::string_view json;
    std::string_view binary;
};

/// Disregards the stated total length, chunks of other kinds and padding at the end.
GlbChunks splitGlb(std::string_view bytes) {
    constexpr size_t kHeaderSize = 12;
    constexpr size_t kChunkHeaderSize = 8;
    ByteReader reader(bytes);
    reader.take(kHeaderSize);
    const auto jsonSize = reader.read<uint32_t>();
    if (reader.take(4) != "JSON") throw Error("its first chunk is not JSON");
    GlbChunks chunks{reader.take(jsonSize), {}};

    // Writers differ on whether a chunk is padded, and on whether its length counts the padding.
    const std::string_view rest = reader.take(reader.left());
    const size_t kindAt = rest.substr(0, kChunkHeaderSize + 3).find({"BIN\0", 4}, 4);
    if (kindAt == std::string_view::npos) return chunks;
    const auto binarySize = ByteReader(rest.substr(kindAt - 4)).read<uint32_t>();
    chunks.binary = ByteReader(rest.substr(kindAt + 4)).take(binarySize);
    return chunks;
}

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

/// assimp sets aside whatever lengths the header claims.
void checkGlbVersion1(std::string_view bytes) {
    ByteReader header(bytes);
    header.take(8);
    ByteReader reader(ByteReader(bytes).take(header.read<uint32_t>()));
    reader.take(12);
    const auto jsonSize = reader.read<uint32_t>();
    reader.take(4);
    checkNesting(reader.take(jsonSize));
}

Json parseJson(std::string_view bytes) {
    const std::string text = plainText(std::string(bytes));
    checkNesting(text);
    constexpr bool kAllowComments = true;
    Json json = Json::parse(text, nullptr, false, kAllowComments);
    // Names in a legacy code page are not valid JSON.
    return json.is_discarded() ? Json::parse(asUtf8(text), nullptr, true, kAllowComments) : json;
}

/// Drops nulls, which some exporters write for "absent". tinygltf would pass over 1.0 where it expects 1, and
/// cut down an index that does not fit an int.
void mendValues(Json& json, uint64_t depth) {
    kDepth.check(depth);
    if (json.is_object()) {
        std::erase_if(json.get_ref<Json::object_t&>(),
                      [](const auto& member) { return member.second.is_null() || member.first == "extras"; });
    }
    if (json.is_structured()) {
        for (Json& inner : json) mendValues(inner, depth + 1);
    } else if (json.is_number()) {
        const double number = json;
        if (number >= 0 && number <= INT32_MAX && number == std::floor(number)) {
            json = static_cast<uint64_t>(number);
        } else {
            json = number;
        }
    }
}

/// Makes anything but an array an empty one.
Json::array_t& arrayOf(Json& owner, const char* key) {
    if (!owner[key].is_array()) owner[key] = Json::array();
    return owner[key].get_ref<Json::array_t&>();
}

/// tinygltf passes over a member of the wrong type, which would draw another model than the file means.
void checkTypes(Json& gltf) {
    const auto checkWhole = [](const Json& owner, std::initializer_list<const char*> keys) {
        for (const char* key : keys) {
            for (const Json& value : owner.value(key, Json())) {
                if (value.is_number_unsigned()) continue;
                if (value.is_number() && value > 0 && std::string_view(key) == "count")
                    kVertices.check(UINT32_MAX);
                throw Error("is not valid glTF: \"{}\" cannot be {}", key, value.dump().substr(0, 40));
            }
        }
    };
    for (const Json& scene : arrayOf(gltf, "scenes")) checkWhole(scene, {"nodes"});
    for (const Json& view : arrayOf(gltf, "bufferViews")) checkWhole(view, {"byteOffset", "byteStride"});
    for (const Json& accessor : arrayOf(gltf, "accessors"))
        checkWhole(accessor, {"count", "bufferView", "byteOffset"});
    for (Json& mesh : arrayOf(gltf, "meshes")) {
        for (const Json& primitive : arrayOf(mesh, "primitives"))
            checkWhole(primitive, {"attributes", "indices", "mode"});
    }
    for (const Json& node : arrayOf(gltf, "nodes")) {
        checkWhole(node, {"mesh", "skin", "children"});
        for (const auto& [key, size] :
             {std::pair("matrix", 16U), {"translation", 3U}, {"rotation", 4U}, {"scale", 3U}}) {
            const size_t given = node.value(key, std::vector<double>()).size();
            if (given != 0 && given != size)
                throw Error("is not valid glTF: a node's {} has {} numbers", key, given);
        }
    }
}

/// KHR_animation_pointer has another way to name a node's transform and weights.
void resolvePointers(Json& animation) {
    const Json::json_pointer where("/target/extensions/KHR_animation_pointer/pointer");
    for (Json& channel : arrayOf(animation, "channels")) {
        if (!channel.contains(where) || !channel[where].is_string()) continue;
        const std::string pointer = channel[where];
        std::string_view rest = pointer;
        if (!takePiece(rest, '/').empty() || takePiece(rest, '/') != "nodes") continue;
        channel["target"] = {{"node", toInteger(takePiece(rest, '/')).value_or(-1)}, {"path", rest}};
    }
}

/// Returns the cause of a failure.
std::optional<std::string> load(const Json& gltf, tinygltf::Model& model) {
    const std::string text = gltf.dump();
    std::string errors;
    std::string warnings;
    model = {};
    if (tinygltf::TinyGLTF().LoadASCIIFromString(&model, &errors, &warnings, text.data(), text.size(), "",
                                                 tinygltf::NO_REQUIRE)) {
        return std::nullopt;
    }
    const std::string_view lines = trimPadding(errors);
    return std::string(lines.substr(lines.rfind('\n') + 1));
}

/// A fault in what does not shape the model must not keep it from loading.
tinygltf::Model loadWhatCanBe(Json& gltf, const Report& warn) {
    tinygltf::Model model;
    if (!load(gltf, model)) return model;
    for (const char* section : {"animations", "cameras", "materials", "textures", "samplers"}) {
        const auto cause = load({{section, gltf[section]}}, model);
        if (cause) warn(fmt::format("its {} are left out: {}", section, *cause));
        if (cause) gltf.erase(section);
    }
    if (const auto cause = load(gltf, model)) throw Error("is not valid glTF: {}", *cause);
    return model;
}

tinygltf::Model toModel(Json gltf, const Report& warn) {
    mendValues(gltf, 0);
    checkTypes(gltf);
    for (Json& animation : gltf["animations"]) {
        if (animation.is_object()) resolvePointers(animation);
    }
    const Json::array_t buffers = std::exchange(arrayOf(gltf, "buffers"), {});
    const Json::array_t images = std::exchange(arrayOf(gltf, "images"), {});
    gltf.erase("extensions");  // Lights and the like.
    std::vector<size_t>
        strides;  // tinygltf refuses those that are no multiple of 4, which some exporters write.
    for (Json& view : arrayOf(gltf, "bufferViews")) {
        strides.push_back(view.value("byteStride", 0U));
        view.erase("byteStride");
    }
    // tinygltf wants a view for all indices, and Draco's have none. This one is taken away again.
    const auto standIn = static_cast<int>(arrayOf(gltf, "bufferViews").size());
    gltf["bufferViews"].push_back({{"buffer", 0}, {"byteLength", 0U}});
    std::vector<bool> hasView;
    for (Json& accessor : arrayOf(gltf, "accessors"))
        hasView.push_back(!accessor.emplace("bufferView", standIn).second);

    tinygltf::Model model = loadWhatCanBe(gltf, warn);
    model.bufferViews.pop_back();
    for (size_t i = 0; i < strides.size(); ++i) model.bufferViews[i].byteStride = strides[i];
    for (size_t i = 0; i < hasView.size(); ++i) {
        if (!hasView[i]) model.accessors[i].bufferView = -1;
    }
    for (const Json& buffer : buffers) model.buffers.emplace_back().uri = buffer.value("uri", "");
    for (const Json& image : images) {
        model.images.emplace_back();
        if (image.contains("uri") && image["uri"].is_string()) model.images.back().uri = image["uri"];
        if (image.contains("bufferView") && image["bufferView"].is_number_unsigned())
            model.images.back().bufferView = image["bufferView"];
    }
    return model;
}

}  // namespace

std::optional<GltfDocument> parseGltf(std::string_view bytes, const Report& warn) try {
    const bool isGlb = bytes.starts_with(kGlbMagic);
    if (isGlb && ByteReader(bytes.substr(kGlbMagic.size())).read<uint32_t>() == 1) {
        checkGlbVersion1(bytes);
        return std::nullopt;
    }
    const GlbChunks chunks = isGlb ? splitGlb(bytes) : GlbChunks{bytes, {}};
    Json gltf = parseJson(chunks.json);
    if (gltf["meshes"].is_object()) return std::nullopt;
    return GltfDocument{toModel(std::move(gltf), warn), chunks.binary};
} catch (const Json::exception& error) {
    const std::string_view message = error.what();
    throw Error("is not valid glTF: {}", message.substr(message.find(' ') + 1));  // After the library's code.
}

}  // namespace tamiss::importing
