// Weighs +y against +z for a file that cannot say which is up.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "scene/solids/steps.hpp"

namespace tamiss::solids {
namespace {

constexpr int kAxisY = 1;
constexpr int kAxisZ = 2;

struct Exporter {
    std::string_view name;
    int up;
    std::string_view onlyInFormat;
};

/// Those that turn a model to +y on export, as Blender and 3ds Max do for OBJ, are no evidence.
constexpr auto kExporters = std::to_array<Exporter>({
    {"Rhino", kAxisZ},
    {"FreeCAD", kAxisZ},
    {"OpenSCAD", kAxisZ},
    {"AutoCAD", kAxisZ},
    {"Revit", kAxisZ},
    {"MicroStation", kAxisZ},
    {"IfcOpenShell", kAxisZ},
    {"Open CASCADE", kAxisZ},
    {"Tinkercad", kAxisZ},
    {"CloudCompare", kAxisZ},
    {"Pix4D", kAxisZ},
    {"ContextCapture", kAxisZ},
    {"RealityCapture", kAxisZ},
    {"Blender", kAxisZ, "PLY"},
    {"SolidWorks", kAxisY, "STEP"},
    {"SolidWorks", kAxisY, "IGES"},
});

/// How a model meets the floor if this axis is up.
struct Footing {
    double base = 0;      ///< The flat area on the floor, as a share of the bounds' footprint.
    double top = 0;       ///< The same at the ceiling.
    bool stands = false;  ///< What touches the floor spreads widely under its middle, as four legs do.
    bool restsOnZero = false;
};

Footing footingOf(const Scene& scene, const Box& box, int axis) {
    const float tolerance = 0.005F * box.size()[axis];
    Footing footing;
    Box contact;
    for (const Instance& instance : scene.instances) {
        if (scene.isHidden(instance.part)) continue;
        for (uint32_t t = 0; t < scene.meshes[instance.mesh].triangles.size(); ++t) {
            const Face face = faceOf(scene, instance, t);
            int onFloor = 0;
            int onCeiling = 0;
            for (int k = 0; k < 3; ++k) {
                if (face[k][axis] >= box.high[axis] - tolerance) ++onCeiling;
                if (face[k][axis] > box.low[axis] + tolerance) continue;
                ++onFloor;
                contact.add(face[k]);
            }
            if (onFloor == 3) footing.base += std::abs(areaVector(face)[axis]);
            if (onCeiling == 3) footing.top += std::abs(areaVector(face)[axis]);
        }
    }
    const auto footprint = [&](const Box& of) {
        return 1.0 * of.size()[(axis + 1) % 3] * of.size()[(axis + 2) % 3] + 1e-30;
    };
    footing.base /= footprint(box);
    footing.top /= footprint(box);
    glm::vec3 below = box.centre();
    below[axis] = box.low[axis];
    footing.stands =
        footprint(contact) > 0.1 * footprint(box) && contact.distanceTo(below) < 0.05 * box.radius();
    const glm::dvec4 inFile = scene.fileFromScene * glm::dvec4(below, 1);
    footing.restsOnZero = std::abs(inFile[axis]) < tolerance * glm::length(scene.fileFromScene[axis]);
    return footing;
}

}  // namespace

void guessUpAxis(Scene& scene, const Report& note) {
    if (scene.upIsDeclared) return;
    const int customary = scene.up.z > 0 ? kAxisZ : kAxisY;
    const int other = kAxisY + kAxisZ - customary;
    const std::string generator = lowerCase(scene.generator);
    const auto exporter = std::ranges::find_if(kExporters, [&](const Exporter& known) {
        return known.up == other && generator.find(lowerCase(known.name)) != std::string::npos &&
               (known.onlyInFormat.empty() || known.onlyInFormat == scene.format);
    });
    // Files for printing and machining lie as they are made, whatever their shape suggests.
    if (exporter == kExporters.end() && customary == kAxisZ) return;

    const Box box = shownBox(scene);
    const Footing kept = footingOf(scene, box, customary);
    const Footing turned = footingOf(scene, box, other);
    std::string reason;
    if (exporter != kExporters.end()) {
        // Most of them have an option to turn the model on export.
        const bool wasTurned = (kept.stands && !turned.stands) || kept.base > 2 * turned.base + 0.05 ||
                               (kept.restsOnZero && !turned.restsOnZero && kept.base >= turned.base);
        if (!wasTurned) reason = fmt::format("it comes from {}", exporter->name);
    } else {
        // A cupboard has a flat back but stands as it is, a plaque is thin, and a prism is as flat on top.
        const bool isPlaque = box.size()[other] < 0.2F * std::min(box.size().x, box.size()[customary]);
        if (turned.base > 0.1 && turned.stands && !kept.stands && !isPlaque && turned.top < turned.base / 2)
            reason = "it then stands on a broad flat base";
    }
    if (reason.empty()) return;
    scene.up = glm::vec3(0);
    scene.up[other] = 1;
    note(fmt::format("+{} is taken as up, since {}; -D camera.up=+{} turns it back", "xyz"[other], reason,
                     "xyz"[customary]));
}

}  // namespace tamiss::solids
