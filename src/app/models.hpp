// From a model's name and the settings to a surface.
#pragma once

#include <string>

#include "settings/settings.hpp"
#include "surface/surface.hpp"

namespace tamiss {

std::vector<std::string_view> builtInModels();

/// `model` is a built-in name or a path.
Scene loadScene(const std::string& model, const Settings& settings, const Report& warn);

SurfaceOptions surfaceOptionsOf(const Settings& settings, const Scene& scene);

/// Loads and prepares. Every message names the model.
Surface loadSurface(const std::string& model, const Settings& settings, const Reports& reports);

}  // namespace tamiss
