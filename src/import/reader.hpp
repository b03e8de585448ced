// What every format's reader takes and gives. A reader states what the file says; finish/ checks and applies
// it.
#pragma once

#include <set>

#include "base/error.hpp"
#include "import/companions.hpp"
#include "scene/scene.hpp"

namespace tamiss::importing {

struct ModelFile {
    std::filesystem::path name;
    std::string bytes;  ///< The reader may take them.
    Companions& companions;
    const Report& warn;  ///< Puts the file's name before the message, as is done for an Error.
};

constexpr uint32_t kNoMaterial = UINT32_MAX;

/// Like a Mesh, but its indices may be out of range, its numbers not finite and its vertices unused. An
/// attribute that is not as long as `positions` is ignored.
struct FileMesh {
    std::vector<glm::dvec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<std::vector<glm::vec2>> uvSets;
    std::vector<glm::vec4> colors;
    std::vector<Triangle> triangles;
    uint32_t material = kNoMaterial;
    std::vector<MorphTarget> targets;
    std::vector<Bone> bones;
    Buckets<Hold> holds;  ///< For each vertex, if there are bones.
    /// Set if the positions were stored as float32, counted from this point.
    std::optional<glm::dvec3> roundedAbout;
};

struct FileNode {
    std::string name;  ///< A node that has one is a part. Any other belongs to the part above it.
    glm::dmat4 parentFromNode{1.0};
    std::vector<uint32_t> meshes;
    std::vector<uint32_t> children;  ///< A node may be the child of many.
    bool hidden = false;
};

/// A Scene in the file's own axes and unit. Bones, channels and cameras refer to `nodes`.
struct FileScene {
    std::vector<FileMesh> meshes;
    std::vector<FileNode> nodes{1};  ///< The first is the root.
    std::vector<Material> materials;
    std::vector<ImageFile> images;     ///< One with only a name is looked for among the companions.
    std::vector<SceneCamera> cameras;  ///< `sceneFromCamera` places each in its node.
    std::vector<Clip> clips;

    glm::vec3 up{0.0F, 1.0F, 0.0F};
    bool upIsDeclared = false;
    std::string format;  ///< Unless the reader says, as the table of formats has it.
    std::string generator;
    std::optional<double> metresPerUnit;

    /// In most formats a colour only stands in for its map, and is often black.
    bool colorsTintMaps = false;
    std::set<std::string> missingFiles;  ///< Told in one warning with the missing images.

    /// Returns its index.
    uint32_t addNode(uint32_t parent, FileNode node) {
        const auto index = static_cast<uint32_t>(nodes.size());
        nodes[parent].children.push_back(index);
        nodes.push_back(std::move(node));
        return index;
    }
};

/// Finds the format, runs its reader and finds the images. The reader of an archive calls it in turn.
FileScene readModel(ModelFile file);

}  // namespace tamiss::importing
