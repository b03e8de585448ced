#include "import/fbx/cameras.hpp"

#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>

#include <algorithm>

#include "import/aim.hpp"
#include "import/fbx/motion.hpp"
#include "import/limits.hpp"

namespace tamiss::importing {
namespace {

// The values of ApertureMode, GateFit and AspectRatioMode.
constexpr double kBothAngles = 0;
constexpr double kHorizontalAngle = 1;
constexpr double kVerticalAngle = 2;
constexpr double kFocalLength = 3;

constexpr double kFitHeight = 1;
constexpr double kFill = 3;
constexpr double kOverscan = 4;

constexpr double kFixedRatio = 1;
constexpr double kFixedResolution = 2;

/// Half the film's width and height, one unit behind the lens.
glm::dvec2 halfGate(const FbxObject& camera, const glm::dvec2& filmInches) {
    constexpr double kMillimetresPerInch = 25.4;
    const auto halfSpan = [&](std::string_view angle) {
        return std::tan(glm::radians(camera.number(angle, 40)) / 2);
    };
    const double mode = camera.number("ApertureMode", kFocalLength);
    if (mode == kBothAngles) return {halfSpan("FieldOfViewX"), halfSpan("FieldOfViewY")};
    if (mode == kHorizontalAngle) return halfSpan("FieldOfView") * filmInches / filmInches.x;
    if (mode == kVerticalAngle) return halfSpan("FieldOfView") * filmInches / filmInches.y;
    return filmInches * kMillimetresPerInch / 2.0 / camera.number("FocalLength", 35);
}

/// The picture need not have the shape of the film.
double fittedHeight(const FbxObject& camera, const glm::dvec2& gate, double aspect) {
    const double fit = camera.number("GateFit", 0);
    if (fit == kFill) return std::min(gate.y, gate.x / aspect);
    if (fit == kOverscan) return std::max(gate.y, gate.x / aspect);
    return fit == kFitHeight ? gate.y : gate.x / aspect;
}

SceneCamera readLens(const FbxObject& camera, const FileScene& scene) {
    constexpr double kHalfWidthPerZoom = 15;
    const bool orthographic = camera.number("CameraProjectionType", 0) == 1;
    const bool isBlenders = scene.generator.starts_with("Blender");
    const glm::dvec2 film(camera.number("FilmWidth", 0.816), camera.number("FilmHeight", 0.612));
    glm::dvec2 gate = halfGate(camera, film);
    double aspect = gate.x / gate.y;
    if (const double mode = camera.number("AspectRatioMode", 0);
        mode == kFixedRatio || mode == kFixedResolution)
        aspect = camera.number("AspectWidth", aspect) /
                 (mode == kFixedRatio ? 1 : camera.number("AspectHeight", 1));

    // Blender's zoom is a length in metres, and its width is that of the picture's longer side.
    if (orthographic)
        gate = glm::dvec2(camera.number("OrthoZoom", 1) *
                          (isBlenders ? 0.5 / scene.metresPerUnit.value_or(1) : kHalfWidthPerZoom));
    const double halfHeight = isBlenders && aspect < 1 ? gate.x : fittedHeight(camera, gate, aspect);
    return {.orthographic = orthographic,
            .verticalAngle = static_cast<float>(2 * std::atan(halfHeight)),
            .halfHeight = static_cast<float>(halfHeight),
            .aspect = static_cast<float>(aspect)};
}

glm::dmat4 worldFromModel(const FbxObject& model) {
    glm::dmat4 product(1);
    uint64_t depth = 0;
    for (const FbxObject* link = &model; link != nullptr; link = link->parentModel()) {
        kDepth.check(depth++);
        product = parentFromModel(*link) * product;
    }
    return product;
}

/// In the world, from the model to the one that is linked to its `property`.
std::optional<glm::dvec3> wayTo(std::string_view property, const FbxObject& model) {
    const auto link = std::ranges::find(model.members, property, &FbxObject::Link::property);
    if (link == model.members.end()) return std::nullopt;
    const glm::dvec3 way(worldFromModel(*link->object)[3] - worldFromModel(model)[3]);
    return way != glm::dvec3(0) ? std::optional(way) : std::nullopt;
}

}  // namespace

SceneCamera readFbxCamera(const FbxObject& model, const FbxObject& attribute, const FileScene& scene) {
    SceneCamera camera = readLens(attribute, scene);
    camera.name = model.name();
    camera.sceneFromCamera = glm::mat3(0, 0, 1, 0, 1, 0, -1, 0, 0);  // It looks along the model's +x.
    // A target, as most cameras of 3ds Max have, overrules the model's rotation.
    if (const std::optional<glm::dvec3> ahead = wayTo("LookAtProperty", model)) {
        const glm::dvec3 up = wayTo("UpVectorProperty", model).value_or(glm::dvec3(scene.up));
        camera.sceneFromCamera = glm::mat3(glm::inverse(glm::dmat3(worldFromModel(model))) *
                                           aimedAxes(*ahead, up, glm::radians(attribute.number("Roll", 0))));
    }
    return camera;
}

}  // namespace tamiss::importing
