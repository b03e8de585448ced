// The objects of an FBX file, their properties, and the links between them.
#pragma once

#include <glm/vec3.hpp>

#include <string>

#include "import/fbx/records.hpp"

namespace tamiss::importing {

struct FbxObject {
    struct Link {
        const FbxObject* object;
        std::string_view property;  ///< Of the owner, or empty.
    };

    const FbxRecord& record;
    const FbxRecord& defaults;  ///< The template for its kind.
    std::vector<Link> members;  ///< In the order of the file.
    std::vector<Link> owners;

    /// Such as "Model", and then "Mesh" or "LimbNode".
    std::string_view kind() const { return record.name; }
    std::string_view subkind() const { return record.value(2).bytes; }
    std::string name() const;

    double number(std::string_view property, double otherwise) const;
    glm::dvec3 vector(std::string_view property, double otherwise = 0) const;

    std::vector<const FbxObject*> membersOfKind(std::string_view kind) const;
    const FbxObject* parentModel() const;
};

/// In the order of the file. They point to each other, so the vector must not be copied.
std::vector<FbxObject> findObjects(const FbxRecord& root);

}  // namespace tamiss::importing
