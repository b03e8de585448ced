// What a plane leaves where it cuts the model: lines on every surface, and a cap on each closed body.
#pragma once

#include "interior/bodies.hpp"
#include "interior/placed_sources.hpp"
#include "interior/polygon_fill.hpp"
#include "lines/line.hpp"

namespace tamiss {

/// In pixels: about how far apart the rows on a cap lie, if its uv is in model radii.
constexpr float kRuledSpacing = 7;

struct Cut {
    glm::vec4 plane = kNoSection;
    float layerAngle = 0;  ///< In degrees: how far the renderer turns the first layer, which the caps undo.
    float spacing = kRuledSpacing;

    bool operator==(const Cut&) const = default;
};

/// The bodies are found once. Cutting again takes no memory once it has held as much.
class CrossSection {
public:
    explicit CrossSection(const PlacedSources& sources);

    /// `sources` may have changed its pose.
    void cut(const PlacedSources& sources, const Cut& cut);

    /// Three for each triangle, in world space. The smaller a body is, the higher is the number of its
    /// region.
    std::span<const SurfaceVertex> caps() const { return caps_; }
    const WorldLines& lines() const { return lines_; }

private:
    struct PlacedBody {
        uint32_t instance;
        uint32_t body;
        Aabb box;  ///< In the first pose.
        bool capped;
        uint32_t member;
        size_t angle = 0;
    };
    struct PlaneFrame;

    void chooseAngles();
    void findEdges(const SourceMesh& mesh, const Body& body, const glm::mat4& worldFromPrototype,
                   const PlaneFrame& frame);
    void closeCracks();
    void addCap(uint32_t number, const PlaneFrame& frame, const Cut& cut);

    std::vector<std::vector<Body>> bodies_;  ///< Of each prototype.
    std::vector<PlacedBody> placed_;         ///< The largest first.

    std::vector<PlaneEdge> edges_;  ///< Of the body at hand.
    std::vector<glm::vec2> looseEnds_;
    PolygonFill fill_;
    std::vector<SurfaceVertex> caps_;
    WorldLines lines_;
};

}  // namespace tamiss
