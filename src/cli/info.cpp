#include "cli/info.hpp"

#include <nlohmann/json.hpp>

#include <set>

#include "app/models.hpp"

namespace tamiss {
namespace {

using InfoJson = nlohmann::ordered_json;

InfoJson boundsOf(const Scene& scene, const std::vector<bool>& selected) {
    glm::dvec3 low(HUGE_VAL);
    glm::dvec3 high(-HUGE_VAL);
    for (size_t i = 0; i < selected.size(); ++i) {
        if (!selected[i]) continue;
        const glm::dmat4 fileFromMesh = scene.fileFromScene * glm::dmat4(scene.instances[i].sceneFromMesh);
        for (const glm::vec3& position : scene.meshes[scene.instances[i].mesh].positions) {
            const glm::dvec3 point = fileFromMesh * glm::dvec4(position, 1);
            low = glm::min(low, point);
            high = glm::max(high, point);
        }
    }
    if (low.x > high.x) return nullptr;
    // Further digits would only show the rounding to float32.
    const double digits =
        6 - std::floor(std::log10(std::max({high.x - low.x, high.y - low.y, high.z - low.z, 1e-300})));
    const auto rounded = [scale = std::pow(10.0, digits)](const glm::dvec3& point) {
        const glm::dvec3 brief = glm::round(point * scale) / scale + 0.0;
        return InfoJson{brief.x, brief.y, brief.z};
    };
    return {{"min", rounded(low)}, {"max", rounded(high)}};
}

InfoJson partsOf(const Scene& scene, const std::vector<bool>& selected) {
    struct Summary {
        size_t triangles = 0;
        std::set<std::string_view> materials;
        bool isDrawn = false;
    };
    std::vector<Summary> summaries(scene.parts.size());
    for (size_t i = 0; i < selected.size(); ++i) {
        const Instance& instance = scene.instances[i];
        const Mesh& mesh = scene.meshes[instance.mesh];
        summaries[instance.part].triangles += mesh.triangles.size();
        if (const std::string& name = scene.materials[mesh.material].name; !name.empty())
            summaries[instance.part].materials.insert(name);
        for (uint32_t part = instance.part; selected[i] && part != kNoPart; part = scene.parts[part].parent)
            summaries[part].isDrawn = true;
    }
    InfoJson parts = InfoJson::array();
    for (const Part& part : scene.parts) {
        const Summary& summary = summaries[parts.size()];
        parts.push_back({{"name", part.name},
                         {"parent", part.parent == kNoPart ? InfoJson() : InfoJson(part.parent)},
                         {"triangles", summary.triangles},
                         {"materials", summary.materials},
                         {"hidden", !summary.isDrawn}});
    }
    return parts;
}

template <typename Named>
InfoJson namesOf(std::span<const Named> items) {
    InfoJson names = InfoJson::array();
    for (const Named& item : items) names.push_back({{"name", item.name}});
    return names;
}

/// The hidden parts that deciding what is solid has added to the file's own.
InfoJson leftOutOf(const Scene& solid, size_t ownParts) {
    InfoJson parts = InfoJson::array();
    for (const Part& part : std::span(solid.parts).subspan(ownParts))
        parts.push_back({{"name", part.name}, {"parent", part.parent}});
    return parts;
}

}  // namespace

std::string modelInfo(const std::string& model, const Settings& settings, const Report& warn) {
    const Scene scene = readScene(model, settings, warn);
    const Scene drawn = drawnScene(scene, model, settings, warn);
    const std::vector<bool> selected = selectedInstances(scene, selectionOf(settings));
    size_t triangles = 0;
    for (size_t i = 0; i < selected.size(); ++i)
        triangles += selected[i] ? scene.meshes[scene.instances[i].mesh].triangles.size() : 0;

    const glm::vec3 up = surfaceOptionsOf(settings, drawn).up;
    const int axis = up.x != 0 ? 0 : up.y != 0 ? 1 : 2;
    std::vector<Material> named = scene.materials;
    std::erase_if(named, [](const Material& material) { return material.name.empty(); });
    InfoJson clips = InfoJson::array();
    for (const Clip& clip : scene.animation ? std::span(scene.animation->clips) : std::span<const Clip>())
        clips.push_back({{"name", clip.name}, {"duration", std::round(clip.duration * 1e6) / 1e6}});

    const InfoJson info{
        {"format", scene.format},
        {"generator", scene.generator},
        {"triangles", triangles},
        {"up", fmt::format("{}{}", up[axis] < 0 ? '-' : '+', "xyz"[axis])},
        {"metres_per_unit", scene.metresPerUnit ? InfoJson(*scene.metresPerUnit) : InfoJson()},
        {"bounds", boundsOf(scene, selected)},
        {"parts", partsOf(scene, selected)},
        {"left_out", leftOutOf(drawn, scene.parts.size())},
        {"materials", namesOf<Material>(named)},
        {"cameras", namesOf<SceneCamera>(scene.cameras)},
        {"clips", clips}};
    return info.dump(2, ' ', false, InfoJson::error_handler_t::replace) + '\n';
}

}  // namespace tamiss
