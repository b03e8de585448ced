// What PrusaSlicer, Bambu Studio and their kin keep beside the model: volumes, plates and filaments.
#pragma once

#include <glm/vec4.hpp>

#include "base/error.hpp"
#include "import/3mf/elements.hpp"

namespace tamiss::importing {

/// A piece of an object.
struct SlicerVolume {
    enum Role : uint8_t { Printed, Negative, Setting };

    std::string name;
    Role role = Printed;    ///< Modifiers and support blockers and enforcers only change settings.
    uint32_t filament = 0;  ///< Counted from 1; 0 for the object's.
    uint32_t firstTriangle = 0;
    uint32_t lastTriangle = 0;
};

struct SlicerObject {
    std::string name;
    uint32_t filament = 0;
    std::vector<SlicerVolume> ranges;             ///< PrusaSlicer keeps an object's volumes in one mesh.
    std::map<uint32_t, SlicerVolume> components;  ///< Bambu Studio makes each a component; by its object.
};

struct SlicerProject {
    std::map<uint32_t, SlicerObject> objects;  ///< By their ids in the root model.
    /// For an object's id and the count of its earlier items in the build, its plate's number.
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> plates;
    std::vector<glm::vec4> filamentColors;
};

/// Empty for any other 3MF file.
SlicerProject readSlicerProject(ZipArchive& archive, const Report& warn);

/// Cura marks its modifiers in the model itself.
bool isCuraModifier(const Element& object);

}  // namespace tamiss::importing
