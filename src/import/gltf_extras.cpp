// Reads the clips and the base colours of a glTF document.
#include "base/files.hpp"
#include "import/binary.hpp"
#include "import/gltf_json.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

/// The part after the comma, from base 64.
std::string decodeDataUri(std::string_view uri) {
    std::array<int, 256> valueOf{};
    int next = 0;
    for (const char digit :
         std::string_view("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"))
        valueOf[digit] = ++next;
    std::string bytes;
    uint32_t bits = 0;
    int count = 0;
    for (const unsigned char digit : uri.substr(uri.find(',') + 1)) {
        if (valueOf[digit] == 0) continue;
        bits = bits << 6 | (valueOf[digit] - 1);
        count += 6;
        if (count >= 8) bytes += static_cast<char>(bits >> (count -= 8));
    }
    return bytes;
}

/// Integers stand for fractions.
float readComponent(ByteReader& bytes, int type) {
    switch (type) {
        case 5120: return std::max(bytes.read<int8_t>() / 127.0F, -1.0F);
        case 5121: return bytes.read<uint8_t>() / 255.0F;
        case 5122: return std::max(bytes.read<int16_t>() / 32767.0F, -1.0F);
        case 5123: return bytes.read<uint16_t>() / 65535.0F;
        case 5126: return bytes.read<float>();
        default: throw Error("its keys are of an unknown type");
    }
}

class ExtrasReader {
public:
    ExtrasReader(Json& gltf, std::string_view binary, Companions& companions, Source& source)
        : gltf_(gltf), binary_(binary), companions_(companions), source_(source) {}

    SourceClip readClip(Json& animation) {
        SourceClip clip{animation.value("name", "")};
        for (const Json& listed : arrayOf(animation, "channels")) {
            const Json& target = listed.at("target");
            const std::string path = target.at("path");
            if (!target.contains("node")) continue;
            const Json& node = itemOf(gltf_, "nodes", target["node"]);
            Channel& channel = clip.channels[nodeName(target["node"])];
            Track track = readTrack(itemOf(animation, "samplers", listed.at("sampler")));
            if (path == "weights") {
                channel.morphWeights = std::move(track);
                continue;
            }
            if (channel.translation.times.empty()) keepStill(node, channel);
            Track* replaced = path == "translation" ? &channel.translation
                              : path == "rotation"  ? &channel.rotation
                              : path == "scale"     ? &channel.scale
                                                    : nullptr;
            if (replaced == nullptr) continue;
            if (track.width() != replaced->width()) throw Error("its {} keys have the wrong size", path);
            *replaced = std::move(track);
        }
        return clip;
    }

    Material readMaterial(const Json& material) {
        const Json::json_pointer glossy("/extensions/KHR_materials_pbrSpecularGlossiness");
        const bool isGlossy = material.contains(glossy);
        const Json colours =
            isGlossy ? material[glossy] : material.value("pbrMetallicRoughness", Json::object());
        const auto factor =
            colours.value(isGlossy ? "diffuseFactor" : "baseColorFactor", std::array{1.0, 1.0, 1.0});
        Material result{greyOf({factor[0], factor[1], factor[2]})};

        const Json use = colours.value(isGlossy ? "diffuseTexture" : "baseColorTexture", Json::object());
        if (!use.contains("index") || use.value("texCoord", 0) != 0) return result;
        const Json& texture = itemOf(gltf_, "textures", use["index"]);
        if (!texture.contains("source")) throw Error("its texture is in a format that needs an extension");
        const Json& image = itemOf(gltf_, "images", texture["source"]);
        result.texture = image.value("uri", "");
        if (!result.texture.empty() && !result.texture.starts_with("data:")) return result;

        const std::string uri =
            std::exchange(result.texture, fmt::format("image {}", texture["source"].dump()));
        if (!source_.packedFiles.contains(result.texture))
            source_.packedFiles[result.texture] =
                uri.empty() ? std::string(bytesOfView(image.at("bufferView"))) : decodeDataUri(uri);
        return result;
    }

private:
    static void keepStill(const Json& node, Channel& channel) {
        const auto still = [&](const char* key, auto fallback) {
            const auto values = node.value(key, fallback);
            return Track{Interpolation::Step, {0.0F}, {values.begin(), values.end()}};
        };
        channel.translation = still("translation", std::array{0.0F, 0.0F, 0.0F});
        channel.rotation = still("rotation", std::array{0.0F, 0.0F, 0.0F, 1.0F});
        channel.scale = still("scale", std::array{1.0F, 1.0F, 1.0F});
    }

    std::string_view bytesOfBuffer(const Json& index) {
        const Json& buffer = itemOf(gltf_, "buffers", index);
        if (!buffer.contains("uri")) return binary_;
        if (!buffers_.contains(index)) {
            const std::string uri = buffer["uri"];
            const bool isInline = uri.starts_with("data:");
            const auto path = isInline ? std::nullopt : companions_.find(uri);
            if (!isInline && !path) throw Error("cannot find {}", uri);
            buffers_[index] = path ? readFile(*path, kFileSize.most) : decodeDataUri(uri);
        }
        return buffers_[index];
    }

    std::string_view bytesOfView(const Json& index) {
        const Json& view = itemOf(gltf_, "bufferViews", index);
        ByteReader bytes(bytesOfBuffer(view.at("buffer")));
        bytes.take(sizeOf(view, "byteOffset"));
        return bytes.take(sizeOf(view, "byteLength"));
    }

    std::vector<float> readFloats(const Json& index) {
        const Json& accessor = itemOf(gltf_, "accessors", index);
        if (accessor.contains("sparse")) throw Error("its keys are sparse");
        const std::string type = accessor.at("type");
        const int componentType = accessor.at("componentType");
        const uint64_t width = type == "VEC4" ? 4 : type == "VEC3" ? 3 : 1;
        const uint64_t count = sizeOf(accessor, "count");
        kKeyValues.check(valuesRead_ += width * count);

        const uint64_t stride = sizeOf(itemOf(gltf_, "bufferViews", accessor.at("bufferView")), "byteStride");
        ByteReader bytes(bytesOfView(accessor["bufferView"]));
        bytes.take(sizeOf(accessor, "byteOffset"));
        std::vector<float> floats;
        for (uint64_t i = 0; i < count; ++i) {
            ByteReader element = bytes;
            for (uint64_t k = 0; k < width; ++k) floats.push_back(readComponent(element, componentType));
            if (i + 1 < count) bytes.take(std::max<uint64_t>(stride, bytes.left() - element.left()));
        }
        return floats;
    }

    Track readTrack(const Json& sampler) {
        const std::string kind = sampler.value("interpolation", "LINEAR");
        Track track{kind == "STEP"          ? Interpolation::Step
                    : kind == "CUBICSPLINE" ? Interpolation::Cubic
                                            : Interpolation::Linear,
                    readFloats(sampler.at("input")), readFloats(sampler.at("output"))};
        const size_t perKey = track.width() * (track.interpolation == Interpolation::Cubic ? 3 : 1);
        if (perKey == 0 || perKey * track.times.size() != track.values.size())
            throw Error("its times and values differ in number");
        return track;
    }

    Json& gltf_;
    std::string_view binary_;
    Companions& companions_;
    Source& source_;
    std::map<size_t, std::string> buffers_;
    uint64_t valuesRead_ = 0;
};

template <typename Read>
void orLeaveOut(std::string_view what, Source& source, const Read& read) {
    try {
        read();
    } catch (const Error& error) {
        source.warnings.push_back(fmt::format("{} is left out: {}", what, error.what()));
    } catch (const Json::exception&) {
        source.warnings.push_back(fmt::format("{} is left out: it is not valid glTF", what));
    }
}

}  // namespace

void readClipsAndMaterials(Json& gltf, std::string_view binary, Companions& companions, Source& source) {
    ExtrasReader reader(gltf, binary, companions, source);
    for (Json& animation : gltf["animations"])
        orLeaveOut("a clip", source, [&] { source.clips.push_back(reader.readClip(animation)); });

    source.hasGltfColours = true;
    for (size_t m = 0; m < arrayOf(gltf, "meshes").size(); ++m) {
        const Json::array_t& primitives = arrayOf(gltf["meshes"][m], "primitives");
        for (size_t p = 0; p < primitives.size(); ++p) {
            if (!primitives[p].contains("material")) continue;
            // assimp numbers the primitives of a mesh that has several.
            const std::string name =
                primitives.size() == 1 ? meshName(m) : fmt::format("{}-{}", meshName(m), p);
            orLeaveOut("a material", source, [&] {
                source.meshMaterials[name] =
                    reader.readMaterial(itemOf(gltf, "materials", primitives[p]["material"]));
            });
        }
    }
}

}  // namespace tamiss::importing
