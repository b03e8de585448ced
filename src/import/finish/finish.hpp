// The stages that all formats share, from what a file says to a Scene.
#pragma once

#include "import/reader.hpp"

namespace tamiss::importing {

/// Enforces the limits, and throws unless some triangle is finite and has an area. What belongs to no part of
/// the file's own is put in one called `stem`.
Scene finish(FileScene file, const std::string& stem, const Report& warn);

/// Warns in one line of the files that are missing, however many they are.
void findImages(FileScene& file, Companions& companions, const Report& warn);

/// A mesh in one of the places where it stands.
struct Placement {
    glm::dmat4 worldFromMesh{1.0};
    uint32_t node = kNoNode;
    uint32_t part = kNoPart;
};

struct PlacedNode {
    uint32_t index = kNoNode;
    glm::dmat4 worldFromNode{1.0};
};

/// The file's graph of nodes, unfolded into a tree.
struct Tree {
    std::vector<std::vector<Placement>> placements;  ///< For each mesh.
    std::vector<PlacedNode> firstUses;               ///< For each of the file's nodes.
    std::vector<SceneNode> nodes;                    ///< Only if the file has clips.
    std::vector<Part> parts;
};

Tree unfold(const FileScene& file, const std::string& stem);

/// A Mesh and its instances, still in the file's unit and place.
struct PosedMesh {
    std::vector<glm::dvec3> positions;
    Mesh mesh;  ///< Without positions.
    std::vector<Placement> placements;
};

/// Puts the meshes in the file's own pose. Everything in the result is finite, and there is a triangle.
std::vector<PosedMesh> poseMeshes(FileScene& file, Tree& tree, const Report& warn);

/// Centres what is not hidden and makes its longest side 1. Each mesh is centred too, and has the size of its
/// largest instance.
void addNormalised(std::vector<PosedMesh> meshes, Scene& scene);

}  // namespace tamiss::importing
