#include "import/finish/finish.hpp"

#include <glm/matrix.hpp>

#include <algorithm>
#include <numbers>

#include "import/bounds.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

bool isSound(const Track& track) {
    const auto isFiniteNumber = [](float number) { return std::isfinite(number); };
    return std::ranges::all_of(track.times, isFiniteNumber) && std::ranges::is_sorted(track.times) &&
           std::ranges::all_of(track.values, isFiniteNumber);
}

uint32_t nodeInTree(uint32_t node, const Tree& tree) {
    return node < tree.firstUses.size() ? tree.firstUses[node].index : kNoNode;
}

/// Returns whether the clip can be played.
bool finishClip(Clip& clip, const Tree& tree, const Report& warn) {
    clip.name = plainName(clip.name);
    for (Channel& channel : clip.channels) channel.node = nodeInTree(channel.node, tree);
    std::erase_if(clip.channels, [](const Channel& channel) { return channel.node == kNoNode; });
    for (const Channel& channel : clip.channels) {
        for (const Track* track :
             {&channel.translation, &channel.rotation, &channel.scale, &channel.morphWeights}) {
            if (!track->times.empty()) clip.duration = std::max(clip.duration, track->times.back());
            if (isSound(*track)) continue;
            warn(fmt::format("the clip \"{}\" is left out: its keys are out of order or not finite",
                             clip.name));
            return false;
        }
    }
    return !clip.channels.empty();
}

/// Returns whether the camera can be looked through.
bool finishCamera(SceneCamera& camera, const Tree& tree, const glm::dmat4& sceneFromFile) {
    if (nodeInTree(camera.node, tree) == kNoNode) return false;
    const PlacedNode& node = tree.firstUses[camera.node];
    const glm::dmat4 placed = sceneFromFile * node.worldFromNode * glm::dmat4(camera.sceneFromCamera);
    const glm::dvec3 back = glm::normalize(glm::dvec3(placed[2]));
    const glm::dvec3 right = glm::normalize(glm::cross(glm::dvec3(placed[1]), back));
    camera.sceneFromCamera = glm::mat3(right, glm::cross(back, right), back);
    camera.sceneFromCamera[3] = placed[3];
    camera.halfHeight = static_cast<float>(std::abs(camera.halfHeight) * sceneFromFile[0][0]);
    camera.name = plainName(camera.name);
    camera.node = node.index;
    if (!std::isfinite(camera.aspect) || camera.aspect < 0) camera.aspect = 0;
    return isFinite(right) && isFinite(camera.sceneFromCamera[3]) &&
           (camera.orthographic ? std::isnormal(camera.halfHeight)
                                : camera.verticalAngle > 0 && camera.verticalAngle < std::numbers::pi);
}

void finishMaterial(Material& material) {
    material.name = plainName(material.name);
    material.color = inUnitRange(material.color);
    material.emission = inUnitRange(glm::vec4(material.emission, 1));
    for (float* share : {&material.occlusionStrength, &material.alphaCutoff, &material.transmission})
        *share = inUnitRange(glm::vec4(*share)).x;
    if (!std::isfinite(material.normalScale)) material.normalScale = 1;
    for (TextureMap* map : material.maps()) {
        if (!isFinite({map->imageFromUv * glm::vec3(1), 0})) map->imageFromUv = glm::mat3x2(1);
    }
}

void addMaterials(std::vector<Material> materials, Scene& scene) {
    const auto plain = static_cast<uint32_t>(materials.size());
    for (Mesh& mesh : scene.meshes) {
        if (mesh.material < plain) continue;
        mesh.material = plain;
        materials.resize(plain + 1);
    }
    std::ranges::for_each(materials, finishMaterial);
    scene.materials = std::move(materials);
}

}  // namespace

void findImages(FileScene& file, Companions& companions, const Report& warn) {
    std::vector<ImageFile> images;
    std::vector<uint32_t> numbers;
    std::map<std::filesystem::path, uint32_t> byPath;
    for (ImageFile& image : file.images) {
        if (!image.path.empty() || !image.bytes.empty()) {
            numbers.push_back(images.size());
            images.push_back(std::move(image));
        } else if (const auto found = companions.find(image.name)) {
            const auto [entry, isNew] = byPath.try_emplace(*found, images.size());
            if (isNew) images.push_back(companions.image(image.name, *found));
            numbers.push_back(entry->second);
        } else {
            numbers.push_back(kNoImage);
            if (!image.name.empty()) file.missingFiles.insert(image.name);
        }
    }
    file.images = std::move(images);
    for (Material& material : file.materials) {
        for (TextureMap* map : material.maps())
            map->image = map->image < numbers.size() ? numbers[map->image] : kNoImage;
        if (!file.colorsTintMaps && material.colorMap.image != kNoImage)
            material.color = {1, 1, 1, material.color.a};
    }

    const std::set<std::string> missing = std::exchange(file.missingFiles, {});
    if (missing.size() == 1) warn(fmt::format("cannot find {}", *missing.begin()));
    if (missing.size() > 1) {
        warn(fmt::format("cannot find {} and {} more of its material and texture files", *missing.begin(),
                         missing.size() - 1));
    }
}

Scene finish(FileScene file, const std::string& stem, const Report& warn) {
    Tree tree = unfold(file, stem);
    std::vector<Clip> clips;
    for (Clip& clip : file.clips) {
        if (finishClip(clip, tree, warn)) clips.push_back(std::move(clip));
    }
    file.clips = std::move(clips);

    Scene scene{.images = std::move(file.images),
                .parts = std::move(tree.parts),
                .up = file.up,
                .upIsDeclared = file.upIsDeclared,
                .format = file.format,
                .generator = plainName(file.generator),
                .metresPerUnit = file.metresPerUnit};
    for (Part& part : scene.parts) part.name = plainName(part.name);
    addNormalised(poseMeshes(file, tree, warn), scene);
    if (std::ranges::all_of(scene.instances, [&](const Instance& one) { return scene.isHidden(one.part); })) {
        warn("hides all of its parts, so they are all drawn");
        for (Part& part : scene.parts) part.hidden = false;
    }
    addMaterials(std::move(file.materials), scene);

    glm::dmat4 sceneFromFile(glm::dmat3(1 / scene.fileFromScene[0][0]));
    sceneFromFile[3] = glm::dvec4(-glm::dvec3(scene.fileFromScene[3]) * sceneFromFile[0][0], 1.0);
    for (SceneCamera& camera : file.cameras) {
        if (finishCamera(camera, tree, sceneFromFile)) scene.cameras.push_back(std::move(camera));
    }
    if (!file.clips.empty()) {
        tree.nodes[0].parentFromNode = sceneFromFile;
        scene.animation =
            std::make_shared<const Animation>(Animation{std::move(tree.nodes), std::move(file.clips)});
    }
    return scene;
}

}  // namespace tamiss::importing
