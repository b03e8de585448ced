#include "scene/poser.hpp"

#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>

#include <algorithm>

namespace tamiss {
namespace {

/// A time on a track: between two keys, which are the same one beyond its ends.
class Moment {
public:
    Moment(const Track& track, float seconds) : track_(track), width_(track.width()) {
        const auto passed =
            static_cast<size_t>(std::ranges::upper_bound(track.times, seconds) - track.times.begin());
        before_ = std::max<size_t>(passed, 1) - 1;
        after_ = std::min(passed, track.times.size() - 1);
        span_ = track.times[after_] - track.times[before_];
        if (span_ > 0 && track.interpolation != Interpolation::Step)
            share_ = (seconds - track.times[before_]) / span_;
    }

    double scalar(size_t component) const {
        const auto at = [&](size_t value) -> double { return track_.values[value * width_ + component]; };
        if (track_.interpolation != Interpolation::Cubic) return glm::mix(at(before_), at(after_), share_);
        const double t = share_;
        return glm::mix(at(3 * before_ + 1), at(3 * after_ + 1), t * t * (3 - 2 * t)) +
               span_ * t * (1 - t) * ((1 - t) * at(3 * before_ + 2) - t * at(3 * after_));
    }

    glm::dvec3 vector() const { return {scalar(0), scalar(1), scalar(2)}; }

    glm::dquat rotation() const {
        if (track_.interpolation == Interpolation::Cubic)
            return glm::normalize(glm::dquat(scalar(3), scalar(0), scalar(1), scalar(2)));
        const auto at = [&](size_t key) {
            const float* q = &track_.values[4 * key];
            return glm::normalize(glm::dquat(q[3], q[0], q[1], q[2]));
        };
        return glm::normalize(glm::slerp(at(before_), at(after_), share_));
    }

private:
    const Track& track_;
    size_t width_;
    size_t before_;
    size_t after_;
    double span_;
    double share_ = 0;
};

glm::dmat4 transformAt(const Channel& channel, float seconds) {
    const glm::dmat4 moved = glm::translate(glm::dmat4(1), Moment(channel.translation, seconds).vector());
    return glm::scale(moved * glm::mat4_cast(Moment(channel.rotation, seconds).rotation()),
                      Moment(channel.scale, seconds).vector());
}

bool hasTransform(const Channel* channel) {
    return channel != nullptr && !channel->translation.times.empty();
}

}  // namespace

Poser::Poser(std::shared_ptr<const Animation> animation, size_t clip, const glm::dmat4& worldFromScene)
    : animation_(std::move(animation)),
      clip_(clip),
      worldFromScene_(worldFromScene),
      channels_(animation_->nodes.size(), kNoNode),
      worldFromNode_(animation_->nodes.size()) {
    const std::vector<Channel>& channels = animation_->clips[clip].channels;
    for (uint32_t c = 0; c < channels.size(); ++c) channels_[channels[c].node] = c;
    for (uint32_t node = 0; node < channels_.size(); ++node)
        movers_.push_back(hasTransform(channelOf(node)) ? node : moverOf(animation_->nodes[node].parent));
    placeNodes(false);
}

const Channel* Poser::channelOf(uint32_t node) const {
    return channels_[node] == kNoNode ? nullptr : &clip().channels[channels_[node]];
}

bool Poser::changesShapeOf(const Deformer& deformer, uint32_t node) const {
    const Channel* channel = channelOf(node);
    return !deformer.bones.empty() || (channel != nullptr && !channel->morphWeights.times.empty());
}

void Poser::moveTo(float seconds) {
    seconds_ = seconds;
    placeNodes(true);
}

void Poser::placeNodes(bool byClip) {
    for (uint32_t n = 0; n < worldFromNode_.size(); ++n) {
        const SceneNode& node = animation_->nodes[n];
        const Channel* channel = byClip ? channelOf(n) : nullptr;
        worldFromNode_[n] = (node.parent == kNoNode ? worldFromScene_ : worldFromNode_[node.parent]) *
                            (hasTransform(channel) ? transformAt(*channel, seconds_) : node.parentFromNode);
    }
}

void Poser::deform(const Deformer& deformer, uint32_t node, std::span<glm::vec3> positions) {
    std::ranges::copy(deformer.positions, positions.begin());
    const Channel* channel = channelOf(node);
    const size_t animated = channel != nullptr ? channel->morphWeights.width() : 0;
    for (size_t t = 0; t < deformer.targets.size(); ++t) {
        const MorphTarget& target = deformer.targets[t];
        const float weight = t < animated
                                 ? static_cast<float>(Moment(channel->morphWeights, seconds_).scalar(t))
                                 : target.weight;
        for (size_t v = 0; weight != 0 && v < target.offsets.size(); ++v)
            positions[v] += weight * target.offsets[v];
    }

    worldFromMesh_.resize(std::max(worldFromMesh_.size(), deformer.bones.size()));
    for (size_t b = 0; b < deformer.bones.size(); ++b)
        worldFromMesh_[b] =
            glm::mat4x3(worldFromNode_[deformer.bones[b].node] * deformer.bones[b].nodeFromMesh);
    const glm::mat4x3 unheld(worldFromNode_[node]);
    for (size_t v = 0; v < deformer.positions.size(); ++v) {
        const glm::vec4 position(positions[v], 1);
        glm::vec4 sum(0);
        for (const auto& [bone, weight] : deformer.holds[v])
            sum += weight * glm::vec4(worldFromMesh_[bone] * position, 1);
        positions[v] = sum.w > 0 ? glm::vec3(sum) / sum.w : unheld * position;
    }
}

}  // namespace tamiss
