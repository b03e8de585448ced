// Plays one clip of an animation.
#pragma once

#include <memory>
#include <span>

#include "scene/animation.hpp"

namespace tamiss {

/// Starts in the file's own pose. Once it has deformed each mesh, it allocates nothing more.
class Poser {
public:
    Poser(std::shared_ptr<const Animation> animation, size_t clip, const glm::dmat4& worldFromScene);

    const Clip& clip() const { return animation_->clips[clip_]; }

    /// The nearest node that the clip moves, from this one up, or kNoNode.
    uint32_t moverOf(uint32_t node) const { return node == kNoNode ? kNoNode : movers_[node]; }
    bool changesShapeOf(const Deformer& deformer, uint32_t node) const;

    /// Before the first key and after the last, a track keeps its value.
    void moveTo(float seconds);

    const glm::dmat4& worldFromNode(uint32_t node) const { return worldFromNode_[node]; }

    /// Writes the world positions of the mesh at `node`.
    void deform(const Deformer& deformer, uint32_t node, std::span<glm::vec3> positions);

private:
    void placeNodes(bool byClip);
    const Channel* channelOf(uint32_t node) const;

    std::shared_ptr<const Animation> animation_;
    size_t clip_;
    glm::dmat4 worldFromScene_;
    float seconds_ = 0;
    std::vector<uint32_t> channels_;  ///< For each node, its channel in the clip.
    std::vector<uint32_t> movers_;
    std::vector<glm::dmat4> worldFromNode_;
    std::vector<glm::mat4x3> worldFromMesh_;  ///< For each bone of the mesh at hand.
};

}  // namespace tamiss
