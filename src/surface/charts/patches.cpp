#include "surface/charts/patches.hpp"

#include <algorithm>
#include <array>
#include <queue>
#include <tuple>

#include "base/image.hpp"

namespace tamiss {
namespace {

// In model radii: a patch's core, the lap by which it overlaps others, and the least step in uv that is cut.
constexpr float kLargestRadius = 1.0F;
constexpr float kLapWidth = 0.06F;
constexpr float kSmallestCut = 0.12F;

/// The least step that is cut round a thin limb, which is one that curves more than kGentleCurvature.
constexpr float kSmallestLimbCut = 0.02F;
constexpr float kGentleCurvature = 10;

// In radians of the normal's turning. Ways that differ by more than the first pass either side of a limb,
// however thin it is. A lap ends after the second, or it would wrap a wire twice.
constexpr float kLeastTurnRoundLimb = 3;
constexpr float kLapTurn = 1.2F;

/// Distance counts for less along the strokes, so that patches are long that way and their borders cut few.
constexpr glm::vec2 kDistanceWeights{0.65F, 1};

/// The unit vectors along the field and across it, midway between two neighbours.
glm::mat2x3 frameBetween(const Proxy& proxy, const PatchNode& from, const PatchNode& to) {
    const glm::vec3 first = proxy.nodes[from.node].normal;
    const glm::vec3 normal = normalizeOr(first + proxy.nodes[to.node].normal, first);
    const glm::vec3 along = tangentTowards(from.along + to.along, normal);
    return {along, glm::cross(normal, along)};
}

/// Where a member puts a neighbouring node.
PatchNode stepTo(const Proxy& proxy, const PatchNode& from, uint32_t node, const glm::vec3& line) {
    const glm::vec3 carried = transport(from.along, proxy.nodes[from.node].normal, proxy.nodes[node].normal);
    PatchNode to{node, glm::dot(carried, line) < 0 ? -line : line};
    const glm::mat2x3 frame = frameBetween(proxy, from, to);
    to.uv = from.uv + (proxy.nodes[node].position - proxy.nodes[from.node].position) * frame;
    to.turn = from.turn + (proxy.nodes[node].normal - proxy.nodes[from.node].normal) * frame;
    return to;
}

/// The part of the uv plane that a core has taken. Behind a saddle its two flanks close in on each other
/// there, though they are far apart on the surface. They must stop a stroke's length short, or one would join
/// them.
class Footprint {
public:
    void clear() { ++generation_; }

    bool claim(const glm::vec2& uv, const glm::vec3& place) {
        const glm::ivec2 centre =
            glm::clamp(glm::ivec2(uv / kCell + kSide / 2.0F), kMargin, kSide - kMargin - 1);
        for (int y = centre.y - kMargin; y <= centre.y + kMargin; ++y) {
            for (int x = centre.x - kMargin; x <= centre.x + kMargin; ++x) {
                const Mark& mark = marks_.at(x, y);
                if (mark.generation != generation_) continue;
                if (glm::distance(mark.place, place) > kMostShrinkage * glm::distance(mark.uv, uv) + kCell)
                    return false;
            }
        }
        Mark& mark = marks_.at(centre.x, centre.y);
        if (mark.generation != generation_) mark = {generation_, uv, place};
        return true;
    }

private:
    static constexpr float kCell = 0.07F;
    static constexpr float kMostShrinkage = 1.2F;  ///< Of a distance, from the surface to uv.
    static constexpr int kMargin = 3;
    static constexpr int kSide = 64;

    struct Mark {
        uint32_t generation = 0;
        glm::vec2 uv{0};
        glm::vec3 place{0};
    };

    Grid<Mark> marks_{glm::ivec2(kSide), Mark()};
    uint32_t generation_ = 1;
};

/// A node on the front of Dijkstra's search.
struct FrontEntry {
    float distance;
    uint32_t node;
    uint32_t parent;  ///< The member from which it is reached.

    bool operator<(const FrontEntry& other) const {  // The nearest comes first.
        return std::tie(other.distance, other.node, other.parent) < std::tie(distance, node, parent);
    }
};

struct GrowingPatch {
    std::vector<PatchNode> members;
    std::vector<std::vector<uint32_t>> links;
};

class PatchGrower {
public:
    PatchGrower(const Proxy& proxy, const std::vector<Direction>& field)
        : proxy_(proxy), field_(field), copies_(field.size(), kNoCopies), owners_(field.size()) {
        for (uint32_t node = 0; node < field.size(); ++node) {
            isGentle_.push_back(std::ranges::all_of(proxy.neighbours[node], [&](uint32_t other) {
                return glm::distance(proxy.nodes[node].normal, proxy.nodes[other].normal) <
                       kGentleCurvature * proxy.distance(node, other);
            }));
        }
    }

    /// A node that no core holds starts one, which takes the nodes that are nearer to it than to their own
    /// seed. It spreads as a discrete exponential map (Schmidt 2013) that is steered by the field.
    void cover(uint32_t seed) {
        if (owners_[seed].core != kNone) return;
        footprint_.clear();
        std::priority_queue<FrontEntry> front;
        const auto own = [&](float distance) {
            const PatchNode& member = growing_.members.back();
            owners_[member.node] = {static_cast<uint32_t>(cores_.size()), distance};
            for (const uint32_t next : proxy_.neighbours[member.node]) {
                if (copies_[next][0] != kNone) continue;
                const glm::vec2 step = stepTo(proxy_, member, next, field_[next].line).uv - member.uv;
                const float further = distance + glm::length(step * kDistanceWeights);
                if (further < owners_[next].distance) front.push({further, next, newest()});
            }
        };
        add({{seed, field_[seed].line, glm::vec2(0)}, {}});
        own(0);
        while (!front.empty()) {
            const FrontEntry entry = front.top();
            front.pop();
            if (copies_[entry.node][0] != kNone) continue;
            Placement placed = place(entry);
            if (!footprint_.claim(placed.member.uv, proxy_.nodes[entry.node].position)) continue;
            add(std::move(placed));
            own(entry.distance);
        }
        cores_.push_back(release());
    }

    std::vector<Patch> finishPatches() {
        std::vector<Patch> patches;
        for (uint32_t core = 0; core < cores_.size(); ++core) {
            addWhatIsLeftOf(core);
            addLap();
            GrowingPatch grown = release();
            Buckets<uint32_t> links(grown.members.size(), [&](const auto& add) {
                for (uint32_t index = 0; index < grown.links.size(); ++index) {
                    for (const uint32_t other : grown.links[index]) add(index, other);
                }
            });
            patches.push_back({std::move(grown.members), std::move(links)});
        }
        return patches;
    }

private:
    using Copies = std::array<uint32_t, 2>;
    static constexpr Copies kNoCopies{kNone, kNone};

    struct Owner {
        uint32_t core = kNone;
        float distance = kLargestRadius;
    };

    struct Placement {
        PatchNode member;
        std::vector<uint32_t> links;
    };

    uint32_t newest() const { return growing_.members.size() - 1; }

    void add(Placement placed) {
        growing_.members.push_back(placed.member);
        Copies& copies = copies_[placed.member.node];
        copies[copies[0] == kNone ? 0 : 1] = newest();
        for (const uint32_t other : placed.links) growing_.links[other].push_back(newest());
        growing_.links.push_back(std::move(placed.links));
    }

    GrowingPatch release() {
        for (const PatchNode& member : growing_.members) copies_[member.node] = kNoCopies;
        return std::exchange(growing_, {});
    }

    bool isAmong(const std::vector<uint32_t>& members, uint32_t node) const {
        return std::ranges::any_of(members,
                                   [&](uint32_t member) { return growing_.members[member].node == node; });
    }

    /// How far apart two guesses may be and still count as one place. The map drifts on its way, and a small
    /// step is better smoothed out than left as a cut, across which a stroke would jump. Only round a thin
    /// limb is a small step real.
    float tolerance(uint32_t a, uint32_t b, bool adjoins) const {
        const float step = proxy_.distance(a, b);
        if (adjoins) return kSmallestCut + 2 * step;
        return (isGentle_[a] && isGentle_[b] ? kSmallestCut : kSmallestLimbCut) + 0.6F * step;
    }

    /// Links a node to those of its neighbours that came by the same way as its parent, and not round the
    /// other side of a limb or a singularity. It goes where they put it on average.
    Placement place(const FrontEntry& entry) {
        const glm::vec3 line = field_[entry.node].line;
        PatchNode member = stepTo(proxy_, growing_.members[entry.parent], entry.node, line);
        guesses_.clear();
        for (const uint32_t neighbour : proxy_.neighbours[entry.node]) {
            for (const uint32_t other : copies_[neighbour]) {
                if (other == kNone || isAmong(growing_.links[other], entry.node)) continue;
                const PatchNode guess = stepTo(proxy_, growing_.members[other], entry.node, line);
                if (guess.along == member.along &&
                    glm::distance(guess.turn, member.turn) < kLeastTurnRoundLimb)
                    guesses_.emplace_back(other, guess);
            }
        }
        std::vector<uint32_t> links{entry.parent};
        glm::vec4 sum(member.uv, member.turn);
        for (size_t i = 0; i < links.size(); ++i) {
            for (const auto& [other, guess] : guesses_) {
                const uint32_t node = growing_.members[other].node;
                if (isAmong(links, node)) continue;
                const bool adjoins = std::ranges::count(growing_.links[links[i]], other) > 0;
                if (glm::distance(guess.uv, member.uv) > tolerance(entry.node, node, adjoins)) continue;
                links.push_back(other);
                sum += glm::vec4(guess.uv, guess.turn);
            }
        }
        const glm::vec4 mean = sum / static_cast<float>(links.size());
        member.uv = {mean.x, mean.y};
        member.turn = {mean.z, mean.w};
        return {member, std::move(links)};
    }

    void addWhatIsLeftOf(uint32_t core) {
        const GrowingPatch grown = std::move(cores_[core]);
        for (size_t index = 0; index < grown.members.size(); ++index) {
            if (owners_[grown.members[index].node].core != core) continue;
            std::vector<uint32_t> links;
            for (const uint32_t other : grown.links[index]) {
                const uint32_t kept = copies_[grown.members[other].node][0];
                if (kept != kNone) links.push_back(kept);
            }
            add({grown.members[index], std::move(links)});
        }
    }

    float lapStep(uint32_t a, uint32_t b) const {
        return std::max(proxy_.distance(a, b),
                        kLapWidth / kLapTurn * glm::distance(proxy_.nodes[a].normal, proxy_.nodes[b].normal));
    }

    /// Carries the core on over its neighbours and over its own cuts, with falling weight, and then for two
    /// more rings of nodes, which interpolation reaches into.
    void addLap() {
        std::priority_queue<FrontEntry> front;
        const auto spreadFrom = [&](uint32_t index, float distance) {
            const uint32_t node = growing_.members[index].node;
            for (const uint32_t next : proxy_.neighbours[node]) {
                if (!isAmong(growing_.links[index], next))
                    front.push({distance + lapStep(node, next), next, index});
            }
        };
        for (uint32_t index = 0; index < growing_.members.size(); ++index) spreadFrom(index, 0);
        std::vector<int> ringsPastLap(growing_.members.size());
        while (!front.empty()) {
            const FrontEntry entry = front.top();
            front.pop();
            if (copies_[entry.node][1] != kNone || isAmong(growing_.links[entry.parent], entry.node))
                continue;
            add(place(entry));
            growing_.members.back().weight = std::max(1 - entry.distance / kLapWidth, 0.0F);
            ringsPastLap.push_back(entry.distance < kLapWidth ? 0 : ringsPastLap[entry.parent] + 1);
            if (ringsPastLap.back() < 2) spreadFrom(newest(), entry.distance);
        }
    }

    const Proxy& proxy_;
    const std::vector<Direction>& field_;
    std::vector<bool> isGentle_;
    GrowingPatch growing_;
    Footprint footprint_;
    std::vector<Copies> copies_;  ///< For each node, its places in the growing patch.
    std::vector<Owner> owners_;
    std::vector<GrowingPatch> cores_;  ///< As they were grown, before later ones took from them.
    std::vector<std::pair<uint32_t, PatchNode>> guesses_;
};

}  // namespace

glm::vec2 stepBetween(const Proxy& proxy, const PatchNode& from, const PatchNode& to) {
    return (proxy.nodes[to.node].position - proxy.nodes[from.node].position) * frameBetween(proxy, from, to);
}

std::vector<Patch> growPatches(const Proxy& proxy, const std::vector<Direction>& field) {
    std::vector<uint32_t> seeds(field.size());
    std::iota(seeds.begin(), seeds.end(), 0);
    std::ranges::stable_sort(seeds, std::greater(), [&](uint32_t node) { return field[node].certainty; });

    PatchGrower grower(proxy, field);
    for (const uint32_t seed : seeds) grower.cover(seed);
    return grower.finishPatches();
}

}  // namespace tamiss
