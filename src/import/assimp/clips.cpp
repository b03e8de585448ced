// The clips of what assimp has parsed.
#include <algorithm>
#include <iterator>
#include <set>
#include <span>

#include "import/assimp/convert.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

std::array<float, 3> floatsOf(const aiVector3D& v) {
    return {v.x, v.y, v.z};
}

std::array<float, 4> floatsOf(const aiQuaternion& q) {
    return {q.x, q.y, q.z, q.w};
}

template <typename Key, typename Value>
Track toTrack(const Key* keys, unsigned count, double ticksPerSecond, const Value& unchanged) {
    Track track;
    const auto add = [&](double ticks, const Value& value) {
        track.times.push_back(static_cast<float>(ticks / ticksPerSecond));
        for (const float number : floatsOf(value)) track.values.push_back(number);
    };
    for (const Key& key : std::span(keys, keys != nullptr ? count : 0)) add(key.mTime, key.mValue);
    if (track.times.empty()) add(0, unchanged);
    return track;
}

Track toTrack(const aiMeshMorphAnim& morphing, double ticksPerSecond) {
    constexpr unsigned kMostTargets = 4096;
    const std::span keys(morphing.mKeys, morphing.mNumKeys);
    size_t width = 1;
    for (const aiMeshMorphKey& key : keys) {
        for (const unsigned target : std::span(key.mValues, key.mNumValuesAndWeights))
            width = std::max<size_t>(width, std::min(target, kMostTargets) + 1);
    }
    kKeyValues.check(keys.size() * width);
    Track track{.values = std::vector<float>(keys.size() * width)};
    for (const aiMeshMorphKey& key : keys) {
        for (unsigned i = 0; i < key.mNumValuesAndWeights; ++i) {
            if (key.mValues[i] < width)
                track.values[track.times.size() * width + key.mValues[i]] =
                    static_cast<float>(key.mWeights[i]);
        }
        track.times.push_back(static_cast<float>(key.mTime / ticksPerSecond));
    }
    return track;
}

}  // namespace

Clip toClip(const aiAnimation& animation, const NodesByName& nodes) {
    constexpr double kAssumedTicksPerSecond = 25;
    const double rate = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : kAssumedTicksPerSecond;
    std::map<uint32_t, Channel> channels;
    for (const aiNodeAnim* keys : std::span(animation.mChannels, animation.mNumChannels)) {
        if (keys == nullptr || !nodes.contains(keys->mNodeName.C_Str())) continue;
        aiVector3D scale;
        aiQuaternion rotation;
        aiVector3D position;
        const NamedNode& node = nodes.at(keys->mNodeName.C_Str());
        node.parsed->mTransformation.Decompose(scale, rotation, position);
        Channel& channel = channels[node.index];
        channel.translation = toTrack(keys->mPositionKeys, keys->mNumPositionKeys, rate, position);
        channel.rotation = toTrack(keys->mRotationKeys, keys->mNumRotationKeys, rate, rotation);
        channel.scale = toTrack(keys->mScalingKeys, keys->mNumScalingKeys, rate, scale);
    }
    for (const aiMeshMorphAnim* morphing :
         std::span(animation.mMorphMeshChannels, animation.mNumMorphMeshChannels)) {
        if (morphing == nullptr) continue;
        const std::string name = morphing->mName.C_Str();  // From FBX, the node's name and "*0".
        if (const auto node = nodes.find(name.substr(0, name.rfind('*'))); node != nodes.end())
            channels[node->second.index].morphWeights = toTrack(*morphing, rate);
    }
    Clip clip{animation.mName.C_Str()};
    for (auto& [node, channel] : channels) clip.channels.emplace_back(std::move(channel)).node = node;
    return clip;
}

void joinClips(std::vector<Clip>& clips) {
    std::set<uint32_t> moved;
    for (const Clip& clip : clips) {
        for (const Channel& channel : clip.channels) {
            if (!moved.insert(channel.node).second) return;
        }
    }
    for (; clips.size() > 1; clips.pop_back())
        std::ranges::move(clips.back().channels, std::back_inserter(clips[0].channels));
}

}  // namespace tamiss::importing
