// Follows the build of a 3MF package to its objects, which may lie in other parts.
#include "import/3mf/package.hpp"

#include <algorithm>

#include "import/3mf/object_mesh.hpp"
#include "import/3mf/slicer_project.hpp"
#include "import/limits.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

/// 3MF lists four columns of three.
glm::dmat4 transformIn(const Element& element) {
    std::string_view numbers = attributeOf(element, "transform");
    glm::dmat4 transform(1.0);
    for (int i = 0, count = numbers.empty() ? 0 : 12; i < count; ++i) {
        const std::optional<double> number = toNumber(takeWord(numbers));
        if (!number) throw Error("a transform does not have 12 numbers");
        transform[i / 3][i % 3] = *number;
    }
    return transform;
}

double metresPerUnitOf(const Element& model) {
    const std::map<std::string_view, double> units{
        {"micron", 1e-6}, {"centimeter", 0.01}, {"inch", 0.0254}, {"foot", 0.3048}, {"meter", 1}};
    const auto found = units.find(attributeOf(model, "unit"));
    return found != units.end() ? found->second : 1e-3;
}

struct ModelPart {
    ModelPart(ZipArchive& archive, const std::string& path, FileScene& scene)
        : xml(archive, path), properties(childNamed(xml.root(), "resources"), archive, scene) {
        for (const Element& object : childrenNamed(childNamed(xml.root(), "resources"), "object"))
            objects[indexIn(object, "id").value_or(UINT32_MAX)] = object;
    }

    XmlPart xml;
    PropertyGroups properties;
    std::map<uint32_t, Element> objects;
};

class BuildReader {
public:
    BuildReader(ZipArchive& archive, const Report& warn)
        : archive_(archive),
          warn_(warn),
          root_(rootModelOf(archive)),
          project_(readSlicerProject(archive, warn)) {}

    FileScene read() {
        const Element model = partAt(root_).xml.root();
        scene_.format = "3MF";
        scene_.up = {0, 0, 1};
        scene_.upIsDeclared = true;
        scene_.metresPerUnit = metresPerUnitOf(model);
        scene_.generator = model.find_child_by_attribute("metadata", "name", "Application").child_value();
        addItems(childrenNamed(childNamed(model, "build"), "item"));
        while (!pending_.empty()) {
            const auto [use, node] = pending_.back();
            pending_.pop_back();
            readObject(use, node);
        }
        if (scene_.meshes.empty() && !omitted_.empty())
            throw Error("holds only {}, which cannot be drawn", *omitted_.begin());
        for (const std::string_view what : omitted_) warn_(fmt::format("its {} are left out", what));
        return std::move(scene_);
    }

private:
    /// An object is read once for each filament that it is printed in.
    struct Use {
        std::string path;
        uint32_t id;
        uint32_t filament;

        bool operator<(const Use& other) const {
            return std::tie(path, id, filament) < std::tie(other.path, other.id, other.filament);
        }
    };

    ModelPart& partAt(const std::string& path) {
        return parts_.try_emplace(path, archive_, path, scene_).first->second;
    }

    /// Hangs the object that an item or a component refers to from `parent`. Returns the node between them.
    uint32_t place(const Element& reference, const std::string& path, uint32_t filament, uint32_t parent) {
        const std::string_view elsewhere = attributeOf(reference, "path");
        const Use use{elsewhere.empty() ? path : entryPath(elsewhere),
                      indexIn(reference, "objectid").value_or(0), filament};
        const auto [known, isNew] = nodes_.try_emplace(use, scene_.nodes.size());
        if (isNew) {
            scene_.nodes.emplace_back();
            pending_.emplace_back(*known);
        }
        kNodes.check(scene_.nodes.size());
        return scene_.addNode(parent,
                              {.parentFromNode = transformIn(reference), .children = {known->second}});
    }

    void addItems(const std::vector<Element>& items) {
        constexpr uint32_t kOffThePlates = UINT32_MAX;
        std::map<uint32_t, std::vector<Element>> plates;
        std::map<uint32_t, uint32_t> copies;
        for (const Element& item : items) {
            const uint32_t id = indexIn(item, "objectid").value_or(0);
            const auto plate = project_.plates.find({id, copies[id]++});
            plates[plate != project_.plates.end() ? plate->second : kOffThePlates].push_back(item);
        }
        for (const auto& [number, onPlate] : plates) {
            const std::string name =
                number == kOffThePlates ? "off the plates" : fmt::format("plate {}", number);
            const bool isFirst = number == plates.begin()->first;
            const uint32_t parent =
                plates.size() > 1 ? scene_.addNode(0, {.name = name, .hidden = !isFirst}) : 0;
            for (const Element& item : onPlate) place(item, root_, 0, parent);
            if (!isFirst && number == std::next(plates.begin())->first) {
                warn_(fmt::format(
                    "only plate {} is drawn, of {} with objects on them; --only '{}' draws the next",
                    plates.begin()->first, plates.size(), name));
            }
        }
    }

    void applyRole(const SlicerVolume& volume, uint32_t node) {
        scene_.nodes[node].name = volume.name;
        scene_.nodes[node].hidden = volume.role != SlicerVolume::Printed;
        if (volume.role == SlicerVolume::Negative)
            warn_("a negative volume is left out, and its hole is not cut");
    }

    uint32_t materialOfFilament(uint32_t filament) {
        filament = std::max(filament, 1U);
        if (filament > project_.filamentColors.size()) return kNoMaterial;
        const auto [known, isNew] = filaments_.try_emplace(filament, scene_.materials.size());
        if (isNew)
            scene_.materials.push_back(
                {fmt::format("filament {}", filament), project_.filamentColors[filament - 1]});
        return known->second;
    }

    void addMeshes(const ObjectMesh& mesh, size_t first, size_t end, uint32_t filament, uint32_t node) {
        if (first >= end) return;
        for (FileMesh& read : mesh.read(first, end, materialOfFilament(filament))) {
            scene_.nodes[node].meshes.push_back(scene_.meshes.size());
            scene_.meshes.push_back(std::move(read));
        }
    }

    void addVolumes(const ObjectMesh& mesh, std::vector<SlicerVolume> volumes, uint32_t filament,
                    uint32_t node) {
        std::ranges::stable_sort(volumes, {}, &SlicerVolume::firstTriangle);
        size_t done = 0;
        for (const SlicerVolume& volume : volumes) {
            const size_t first = std::clamp<size_t>(volume.firstTriangle, done, mesh.triangleCount());
            addMeshes(mesh, done, first, filament, node);
            done = std::clamp<size_t>(size_t{volume.lastTriangle} + 1, first, mesh.triangleCount());
            const uint32_t own = scene_.addNode(node, {});
            applyRole(volume, own);
            addMeshes(mesh, first, done, volume.filament != 0 ? volume.filament : filament, own);
        }
        addMeshes(mesh, done, mesh.triangleCount(), filament, node);
    }

    void readObject(const Use& use, uint32_t node) {
        const ModelPart& part = partAt(use.path);
        if (!part.objects.contains(use.id)) throw Error("refers to an object that is not in the file");
        const Element object = part.objects.at(use.id);
        const SlicerObject plain;
        const SlicerObject& sliced =
            use.path == root_ && project_.objects.contains(use.id) ? project_.objects.at(use.id) : plain;
        const uint32_t filament = sliced.filament != 0 ? sliced.filament : use.filament;
        std::string name = sliced.name.empty() ? std::string(attributeOf(object, "name")) : sliced.name;
        if (name.empty() && use.path == root_) name = fmt::format("object {}", use.id);
        scene_.nodes[node].name = name;
        scene_.nodes[node].hidden = isCuraModifier(object);

        for (const char* kind : {"mesh", "displacementmesh"}) {
            if (const Element mesh = childNamed(object, kind))
                addVolumes({object, mesh, part.properties}, sliced.ranges, filament, node);
        }
        for (const Element& component : childrenNamed(childNamed(object, "components"), "component")) {
            const auto volume = sliced.components.find(indexIn(component, "objectid").value_or(0));
            const bool isVolume = volume != sliced.components.end();
            const uint32_t own =
                isVolume && volume->second.filament != 0 ? volume->second.filament : filament;
            const uint32_t placed =
                place(component, use.path, own <= project_.filamentColors.size() ? own : 0, node);
            if (isVolume) applyRole(volume->second, placed);
        }
        if (const Element base = childNamed(object, "booleanshape")) {
            place(base, use.path, 0, node);
            omitted_.insert("Boolean operations");
        }
        if (childNamed(childNamed(object, "mesh"), "beamlattice")) omitted_.insert("beam lattices");
        if (!attributeOf(object, "slicestackid").empty()) omitted_.insert("slices");
        if (childNamed(object, "displacementmesh")) omitted_.insert("displacement maps");
        if (childNamed(object, "levelset")) omitted_.insert("level sets");
    }

    ZipArchive& archive_;
    const Report& warn_;
    std::string root_;
    SlicerProject project_;
    FileScene scene_;
    std::map<std::string, ModelPart> parts_;
    std::map<Use, uint32_t> nodes_;
    std::vector<std::pair<Use, uint32_t>> pending_;
    std::map<uint32_t, uint32_t> filaments_;  ///< Their materials.
    std::set<std::string_view> omitted_;
};

}  // namespace

std::string rootModelOf(ZipArchive& archive) {
    const XmlPart relationships(archive, "_rels/.rels");
    for (const Element& relationship : relationships.root().children()) {
        if (attributeOf(relationship, "Type").ends_with("/3dmodel"))
            return entryPath(attributeOf(relationship, "Target"));
    }
    return "3d/3dmodel.model";
}

FileScene read3mfPackage(ZipArchive& archive, const Report& warn) {
    return BuildReader(archive, warn).read();
}

}  // namespace tamiss::importing
