// Ambient occlusion without rays, and so without noise: the form factors of small discs that stand in for the
// surface (Bunnell 2005, "Dynamic Ambient Occlusion and Indirect Lighting"), fading with distance.
#pragma once

#include <span>

#include "surface/charts/atlas.hpp"
#include "surface/layout.hpp"
#include "surface/mesh/refine.hpp"
#include "surface/shading/point_grid.hpp"

namespace tamiss {

class CavityField {
public:
    /// `meshes` are those of the prototypes, repaired.
    CavityField(std::span<const PlacedMesh> prototypes, std::span<const WeldedMesh> meshes);

    /// In world space. About a half in the corner between a floor and a wall.
    float at(const glm::vec3& position, const glm::vec3& normal) const;

    struct Disc {
        glm::vec3 position;
        float area;
        glm::vec3 normal;
    };

private:
    struct Level {
        Level(const std::vector<Disc>& discs, float reach);

        PointGrid<Disc> grid;
        /// Its discs again, with an array for each number, so that several can be taken at once.
        std::array<std::vector<float>, 3> positions;
        std::array<std::vector<float>, 3> normals;
        std::vector<float> areas;
    };

    /// Discs of growing size. Each level answers for the distances at which its discs look small.
    std::vector<Level> levels_;
    float gap_ = 0;
};

/// Instances share their vertices, so they get the mean of a few of them. So do the two sides of an
/// open surface, which get the value of the side that is seen more.
SurfaceFunction cavitiesOf(const CavityField& field, std::span<const InstancePlacement> placements,
                           const WeldedMesh& welded, const Features& features);

/// On a fine mesh it is taken at some of the vertices only, and their neighbours share it. addCavities evens
/// out the steps.
std::vector<float> valuesAtVertices(const SurfaceFunction& function, const RegionMesh& mesh);

/// Takes the values of the first vertices, and gives the mesh more vertices where they are too few.
void addCavities(const SurfaceFunction& cavities, std::span<const float> values, RegionMesh& mesh,
                 Atlas& atlas);

}  // namespace tamiss
