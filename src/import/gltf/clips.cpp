// Reads the animations of a glTF file.
#include "import/gltf/gltf.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

std::vector<float> readKeys(Gltf& gltf, int index) {
    const Accessor accessor = gltf.buffers.accessor(index);
    kKeyValues.check(gltf.keyValues += accessor.count * accessor.width);
    std::vector<float> floats;
    for (size_t i = 0; i < accessor.count; ++i) {
        const glm::vec4 key = accessor.at(i);
        floats.insert(floats.end(), &key.x, &key.x + std::min<size_t>(accessor.width, 4));
    }
    return floats;
}

Track readTrack(Gltf& gltf, const tinygltf::AnimationSampler& sampler) {
    Track track{sampler.interpolation == "STEP"          ? Interpolation::Step
                : sampler.interpolation == "CUBICSPLINE" ? Interpolation::Cubic
                                                         : Interpolation::Linear,
                readKeys(gltf, sampler.input), readKeys(gltf, sampler.output)};
    const size_t perKey = track.width() * (track.interpolation == Interpolation::Cubic ? 3 : 1);
    if (perKey == 0 || perKey * track.times.size() != track.values.size())
        throw Error("its times and values differ in number");
    return track;
}

Track stillTrack(const std::vector<double>& given, const std::vector<float>& otherwise) {
    return {Interpolation::Step,
            {0.0F},
            given.empty() ? otherwise : std::vector<float>(given.begin(), given.end())};
}

Clip readClip(Gltf& gltf, const tinygltf::Animation& animation) {
    std::map<uint32_t, Channel> channels;
    for (const tinygltf::AnimationChannel& listed : animation.channels) {
        const std::string& path = listed.target_path;
        if (listed.target_node < 0 ||
            (path != "weights" && path != "translation" && path != "rotation" && path != "scale"))
            continue;
        Channel& channel = channels[gltf.node(listed.target_node)];
        Track track = readTrack(gltf, itemOf(animation.samplers, listed.sampler, "samplers"));
        if (path == "weights") {
            channel.morphWeights = std::move(track);
            continue;
        }
        if (channel.translation.times.empty()) {
            const tinygltf::Node& node = gltf.model.nodes[listed.target_node];
            channel.translation = stillTrack(node.translation, {0, 0, 0});
            channel.rotation = stillTrack(node.rotation, {0, 0, 0, 1});
            channel.scale = stillTrack(node.scale, {1, 1, 1});
        }
        Track& replaced = path == "translation" ? channel.translation
                          : path == "rotation"  ? channel.rotation
                                                : channel.scale;
        if (track.width() != replaced.width()) throw Error("its {} keys have the wrong size", path);
        replaced = std::move(track);
    }
    Clip clip{animation.name};
    for (auto& [node, channel] : channels) clip.channels.emplace_back(std::move(channel)).node = node;
    return clip;
}

}  // namespace

void addGltfClips(Gltf& gltf, FileScene& scene) {
    for (const tinygltf::Animation& animation : gltf.model.animations) {
        try {
            scene.clips.push_back(readClip(gltf, animation));
        } catch (const Error& error) {
            gltf.warn(fmt::format("a clip is left out: {}", error.what()));
        }
    }
}

}  // namespace tamiss::importing
