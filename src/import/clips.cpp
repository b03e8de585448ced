#include "import/clips.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "import/limits.hpp"
#include "import/words.hpp"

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

SourceClip toSourceClip(const aiAnimation& animation, const Placements& placements) {
    constexpr double kAssumedTicksPerSecond = 25;
    const double rate = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : kAssumedTicksPerSecond;
    SourceClip clip{animation.mName.C_Str()};
    for (const aiNodeAnim* keys : std::span(animation.mChannels, animation.mNumChannels)) {
        if (keys == nullptr || !placements.nodeByName.contains(keys->mNodeName.C_Str())) continue;
        aiVector3D scale;
        aiQuaternion rotation;
        aiVector3D position;
        placements.nodeByName.at(keys->mNodeName.C_Str())
            .parsed->mTransformation.Decompose(scale, rotation, position);
        Channel& channel = clip.channels[keys->mNodeName.C_Str()];
        channel.translation = toTrack(keys->mPositionKeys, keys->mNumPositionKeys, rate, position);
        channel.rotation = toTrack(keys->mRotationKeys, keys->mNumRotationKeys, rate, rotation);
        channel.scale = toTrack(keys->mScalingKeys, keys->mNumScalingKeys, rate, scale);
    }
    for (const aiMeshMorphAnim* morphing :
         std::span(animation.mMorphMeshChannels, animation.mNumMorphMeshChannels)) {
        if (morphing == nullptr) continue;
        const std::string name = morphing->mName.C_Str();  // From FBX, the node's name and "*0".
        clip.channels[name.substr(0, name.rfind('*'))].morphWeights = toTrack(*morphing, rate);
    }
    return clip;
}

bool isSound(const Track& track) {
    const auto isFiniteNumber = [](float number) { return std::isfinite(number); };
    return std::ranges::all_of(track.times, isFiniteNumber) && std::ranges::is_sorted(track.times) &&
           std::ranges::all_of(track.values, isFiniteNumber);
}

}  // namespace

std::vector<Clip> extractClips(const aiScene& scene, Source& source, const Placements& placements,
                               const Report& warn) {
    for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations)) {
        if (animation != nullptr) source.clips.push_back(toSourceClip(*animation, placements));
    }
    std::vector<Clip> clips;
    for (SourceClip& read : source.clips) {
        Clip clip{read.name};
        std::ranges::replace_if(clip.name, isSpace, ' ');
        bool sound = true;
        for (auto& [name, channel] : read.channels) {
            const auto found = placements.nodeByName.find(name);
            if (found == placements.nodeByName.end()) continue;
            channel.node = found->second.index;
            for (const Track* track :
                 {&channel.translation, &channel.rotation, &channel.scale, &channel.morphWeights}) {
                sound = sound && isSound(*track);
                if (!track->times.empty()) clip.duration = std::max(clip.duration, track->times.back());
            }
            clip.channels.push_back(std::move(channel));
        }
        if (!sound)
            warn(fmt::format("the clip \"{}\" is left out: its keys are out of order or not finite",
                             clip.name));
        if (sound && !clip.channels.empty()) clips.push_back(std::move(clip));
    }
    return clips;
}

float ownWeight(const aiAnimMesh& target, const Source& source) {
    return target.mWeight == 1.0F && !source.fullMorphWeightsAreReal ? 0.0F : target.mWeight;
}

std::shared_ptr<const Deformer> extractDeformer(const aiMesh& mesh, std::span<const uint32_t> kept,
                                                const Source& source, const Placements& placements) {
    auto deformer = std::make_shared<Deformer>();
    for (const aiAnimMesh* target : std::span(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        MorphTarget& morph = deformer->targets.emplace_back();
        if (target == nullptr || !target->HasPositions() || target->mNumVertices != mesh.mNumVertices)
            continue;
        morph.weight = ownWeight(*target, source);
        for (const uint32_t v : kept)
            morph.offsets.emplace_back(toPoint(target->mVertices[v] - mesh.mVertices[v]));
    }
    std::vector<const aiBone*> bones;
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const auto found = placements.nodeByName.find(bone->mName.C_Str());
        if (found == placements.nodeByName.end() || bone->mWeights == nullptr) continue;
        deformer->bones.push_back({found->second.index, toGlm(bone->mOffsetMatrix)});
        bones.push_back(bone);
    }
    if (deformer->targets.empty() && bones.empty()) return nullptr;

    std::vector<uint32_t> newIndex(mesh.mNumVertices, kNoNode);
    const glm::dvec3 origin = source.originOf(mesh.mName.C_Str());
    for (const uint32_t v : kept) {
        newIndex[v] = deformer->positions.size();
        deformer->positions.emplace_back(origin + toPoint(mesh.mVertices[v]));
    }
    deformer->holds = {
        kept.size(), [&](const auto& add) {
            for (uint32_t b = 0; b < bones.size(); ++b) {
                for (const auto& [vertex, weight] : std::span(bones[b]->mWeights, bones[b]->mNumWeights)) {
                    if (vertex < newIndex.size() && newIndex[vertex] != kNoNode && weight > 0.0F)
                        add(newIndex[vertex], Hold{b, weight});
                }
            }
        }};
    return deformer;
}

}  // namespace tamiss::importing
