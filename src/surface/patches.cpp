#include "surface/patches.hpp"

#include <algorithm>
#include <optional>
#include <queue>

namespace tamiss {
namespace {

// In model radii.
constexpr float kBlendWidth = 0.06F;
constexpr float kLargestRadius = 1.2F;

/// Nodes by distance, nearest first.
using Front =
    std::priority_queue<std::pair<float, uint32_t>, std::vector<std::pair<float, uint32_t>>, std::greater<>>;

/// A node's depth is its distance from the edge of a patch. The patch in which it lies deepest hatches it.
class PatchGrower {
public:
    PatchGrower(const Proxy& proxy, const std::vector<Direction>& field)
        : proxy_(proxy),
          field_(field),
          place_(field.size(), kNone),
          tried_(field.size(), kNone),
          bestDepth_(field.size(), -1),
          settled_(field.size()) {}

    /// Adds a patch round `seed` if the patches so far leave it bare or near their edges.
    void cover(uint32_t seed) {
        if (settled_[seed] || bestDepth_[seed] >= 0.8F * kBlendWidth) return;
        Patch patch = grow(seed);
        std::vector<float> depths = measureDepths(patch);
        const bool helps = depths[0] > 0
                               ? bestDepth_[seed] <= 0 || depths[0] > bestDepth_[seed] + 0.4F * kBlendWidth
                               : bestDepth_[seed] < 0;
        for (size_t i = 0; i < patch.size(); ++i) {
            const uint32_t node = patch[i].node;
            place_[node] = kNone;
            if (helps) bestDepth_[node] = std::max(bestDepth_[node], depths[i]);
            // No patch is deep beside a singularity, so one try there has to do.
            if (bestDepth_[node] > 0 && glm::length(patch[i].uv) < kBlendWidth) settled_[node] = true;
        }
        if (!helps) return;
        patches_.push_back(std::move(patch));
        depths_.push_back(std::move(depths));
    }

    std::vector<Patch> finish() {
        std::vector<float> totals(field_.size());
        for (size_t p = 0; p < patches_.size(); ++p) {
            for (size_t i = 0; i < patches_[p].size(); ++i) {
                PatchNode& member = patches_[p][i];
                const float best = bestDepth_[member.node];
                member.weight =
                    best > 0 ? std::max(0.0F, 1 - (best - depths_[p][i]) / std::min(best, kBlendWidth)) : 1;
                totals[member.node] += member.weight;
            }
        }
        for (Patch& patch : patches_) {
            for (PatchNode& member : patch) member.weight /= totals[member.node];
            trim(patch);
        }
        return std::move(patches_);
    }

private:
    /// Where the node's neighbours in the patch put it, if they agree. They do not where the patch meets
    /// itself, round a limb or behind a singularity.
    std::optional<PatchNode> place(const Patch& patch, uint32_t node) {
        PatchNode placed{.node = node, .along = field_[node].line, .uv = glm::vec2(0)};
        guesses_.clear();
        float shortest = HUGE_VALF;
        for (const uint32_t neighbour : proxy_.neighbours[node]) {
            if (place_[neighbour] == kNone) continue;
            const PatchNode& known = patch[place_[neighbour]];
            if (glm::dot(known.along, placed.along) < 0) {
                if (!guesses_.empty()) return std::nullopt;
                placed.along = -placed.along;
            }
            const glm::vec2 step = stepBetween(proxy_, known, placed);
            guesses_.emplace_back(known.uv + step, glm::length(step));
            placed.uv += known.uv + step;
            shortest = std::min(shortest, glm::length(step));
        }
        placed.uv /= static_cast<float>(guesses_.size());
        for (const auto& [guess, stepLength] : guesses_) {
            if (glm::distance(guess, placed.uv) > 0.8F * shortest + 0.2F * stepLength) return std::nullopt;
        }
        return placed;
    }

    /// Outwards from the seed, as a discrete exponential map (Schmidt 2013) that is steered by the field.
    Patch grow(uint32_t seed) {
        Patch patch;
        Front front;
        front.emplace(0.0F, seed);
        while (!front.empty()) {
            const auto [distance, node] = front.top();
            front.pop();
            if (std::exchange(tried_[node], seed) == seed) continue;
            const auto placed =
                node == seed ? PatchNode{seed, field_[seed].line, glm::vec2(0)} : place(patch, node);
            if (!placed) continue;
            place_[node] = patch.size();
            patch.push_back(*placed);
            if (distance > kLargestRadius || bestDepth_[node] > 2.5F * kBlendWidth) continue;
            for (const uint32_t next : proxy_.neighbours[node]) {
                if (tried_[next] != seed) front.emplace(distance + proxy_.distance(node, next), next);
            }
        }
        return patch;
    }

    /// The rim of a sheet is no edge in this sense, since no other patch could lie beyond it.
    std::vector<float> measureDepths(const Patch& patch) const {
        std::vector<float> depths(patch.size(), 100);
        Front front;
        for (uint32_t i = 0; i < patch.size(); ++i) {
            const auto isOutside = [&](uint32_t node) { return place_[node] == kNone; };
            if (std::ranges::any_of(proxy_.neighbours[patch[i].node], isOutside))
                front.emplace(depths[i] = 0, i);
        }
        while (!front.empty()) {
            const auto [depth, i] = front.top();
            front.pop();
            if (depth > depths[i]) continue;
            for (const uint32_t neighbour : proxy_.neighbours[patch[i].node]) {
                const uint32_t j = place_[neighbour];
                const float deeper = depth + proxy_.distance(patch[i].node, neighbour);
                if (j != kNone && deeper < depths[j]) front.emplace(depths[j] = deeper, j);
            }
        }
        return depths;
    }

    /// Keeps the nodes that have weight and two rings round them, which interpolation reaches into.
    void trim(Patch& patch) {
        std::vector<uint32_t> kept;
        const auto keep = [&](uint32_t node) {
            if (std::exchange(place_[node], 0) == kNone) kept.push_back(node);
        };
        for (const PatchNode& member : patch) {
            if (member.weight > 0) keep(member.node);
        }
        for (size_t ring = 0, i = 0; ring < 2; ++ring) {
            for (const size_t end = kept.size(); i < end; ++i)
                std::ranges::for_each(proxy_.neighbours[kept[i]], keep);
        }
        std::erase_if(patch, [&](const PatchNode& member) { return place_[member.node] == kNone; });
        for (const uint32_t node : kept) place_[node] = kNone;
    }

    const Proxy& proxy_;
    const std::vector<Direction>& field_;
    std::vector<uint32_t> place_;  ///< Each node's index in the patch at hand; otherwise kNone.
    std::vector<uint32_t> tried_;  ///< The seed whose patch last reached the node.
    std::vector<float> bestDepth_;
    std::vector<bool> settled_;
    std::vector<std::pair<glm::vec2, float>> guesses_;
    std::vector<Patch> patches_;
    std::vector<std::vector<float>> depths_;
};

}  // namespace

glm::vec2 stepBetween(const Proxy& proxy, const PatchNode& from, const PatchNode& to) {
    const Node& a = proxy.nodes[from.node];
    const Node& b = proxy.nodes[to.node];
    const glm::vec3 normal = normalizeOr(a.normal + b.normal, a.normal);
    const glm::vec3 along = tangentTowards(from.along + to.along, normal);
    const glm::vec3 step = b.position - a.position;
    return {glm::dot(step, along), glm::dot(step, glm::cross(normal, along))};
}

std::vector<Patch> growPatches(const Proxy& proxy, const std::vector<Direction>& field) {
    std::vector<uint32_t> seeds(field.size());
    std::iota(seeds.begin(), seeds.end(), 0);
    std::ranges::stable_sort(seeds, std::greater(), [&](uint32_t node) { return field[node].certainty; });

    PatchGrower grower(proxy, field);
    for (const uint32_t seed : seeds) grower.cover(seed);
    return grower.finish();
}

}  // namespace tamiss
