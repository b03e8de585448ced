#include "app/scene_file.hpp"

#include <algorithm>

#include "app/models.hpp"
#include "base/files.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

std::string asNamedIn(const fs::path& file, const fs::path& path) {
    const fs::path whole = fs::absolute(path).lexically_normal();
    const fs::path relative = whole.lexically_relative(fs::absolute(file).lexically_normal().parent_path());
    if (relative.empty() || *relative.begin() == "..") return whole.generic_string();
    // A bare word might be taken for a built-in name.
    return (relative.has_extension() ? "" : "./") + relative.generic_string();
}

std::string foundFrom(const fs::path& file, const std::string& name) {
    return fs::absolute(file.parent_path() / name).lexically_normal().string();
}

}  // namespace

void takeStyle(Request& request, const std::string& style) {
    const Keys keys = applyStyle(request.settings, style);
    request.style = style;
    request.viewGiven |= setsView(keys);
    request.clipFromStyle |= std::ranges::count(keys, "animation.clip") > 0;
}

std::optional<Request> requestOfScene(const fs::path& file, const Report& warn) {
    const std::optional<SceneTable> scene = readSceneTable(file);
    if (!scene) return std::nullopt;
    Request request{.model = isBuiltInModel(scene->model) ? scene->model : foundFrom(file, scene->model)};
    const std::string style = scene->style.empty() ? request.style : scene->style;
    try {
        takeStyle(request, fs::path(style).has_extension() ? foundFrom(file, style) : style);
    } catch (const Error& error) {
        // A saved scene holds every setting, and needs its style only as what they are reset to.
        warn(fmt::format("{}: its style is left out: {}", file.string(), error.what()));
        takeStyle(request, request.style);
    }
    request.viewGiven |= setsView(applySettingsFile(request.settings, file));
    request.clipFromStyle = false;
    request.sizeFromScene = scene->size.has_value();
    request.canvas = {scene->size.value_or(request.canvas.size), scene->scale};
    return request;
}

void saveScene(const Request& request, const fs::path& file) {
    const SceneTable scene{isBuiltInModel(request.model) ? request.model : asNamedIn(file, request.model),
                           builtInStyleText(request.style) ? request.style : asNamedIn(file, request.style),
                           request.canvas.size, request.canvas.scale};
    writeFile(file, sceneToToml(scene, request.settings));
}

}  // namespace tamiss
