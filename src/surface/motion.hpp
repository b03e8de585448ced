// What a surface keeps in order to take up another pose.
#pragma once

#include "surface/charts/atlas.hpp"
#include "surface/layout.hpp"

namespace tamiss {

struct SurfaceVertex;

/// Carries a prototype's vertices along with bones and morph targets. Charts are left as they are, so strokes
/// stick.
class Deformation {
public:
    Deformation(const PlacedMesh& placed, const WeldedMesh& welded, const RegionMesh& cut,
                const RegionMesh& refined, const Atlas& atlas);

    /// `sources` are the file's own vertices, `points` those of the welded mesh, and `vertices` those of the
    /// atlas.
    void apply(Poser& poser, std::span<glm::vec3> sources, std::span<glm::vec3> points,
               std::span<SurfaceVertex> vertices);
    size_t vertexCount() const { return charted_.size(); }

private:
    struct Face {
        Triangle vertices;
        glm::vec3 angles;
        glm::mat3 weightedInverse;  ///< Of its two edges and its normal at rest, times twice its area.
    };
    struct Corner {
        uint32_t point;
        float area = 0;  ///< Twice that of the faces round it.
    };
    struct Charted {
        uint32_t vertex;
        glm::vec3 alongU;
        glm::vec3 alongV;
        glm::vec3 tilt;
    };
    struct Posed {
        glm::vec3 position;
        glm::vec3 normal;
        glm::mat3 stretch;  ///< The derivative of the posed position by that at rest.
    };

    std::vector<DeformedRun> runs_;
    std::vector<uint32_t> sourceOfPoint_;
    std::vector<Face> faces_;
    std::vector<Corner> corners_;
    std::vector<glm::uvec2> parents_;
    std::vector<Charted> charted_;

    std::vector<Posed> posed_;
};

struct Motion {
    struct Carried {
        uint32_t index;  ///< Of an instance or a camera.
        uint32_t node;
        glm::dmat4 nodeFromCarried;
    };
    struct Deformed {
        Deformation deformation;
        size_t prototype;
        size_t firstVertex;
    };

    Poser poser;
    glm::dmat4 framing{1};  ///< From the unit sphere of the file's own pose to that of the whole clip.
    std::vector<Carried> carried;
    std::vector<Carried> cameras;
    std::vector<Deformed> deformed;
};

}  // namespace tamiss
