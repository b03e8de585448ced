// From a model's name and the settings to a surface.
#pragma once

#include <string>

#include "scene/selection.hpp"
#include "settings/settings.hpp"
#include "surface/surface.hpp"

namespace tamiss {

std::vector<std::string_view> builtInModels();
bool isBuiltInModel(std::string_view model);

/// As its file has it. `model` is a built-in name or a path. `uses` is as for importScene.
Scene readScene(const std::string& model, const Settings& settings, const Report& warn,
                const Report& uses = {});

/// For a clip that was meant for another model, as in a style: clears it, with a warning, if this one lacks
/// it.
void dropAbsentClip(Settings& settings, const Scene& scene, const std::string& model, const Report& warn);

/// Decides what is solid, and keeps the parts that the settings select.
Scene drawnScene(Scene scene, const std::string& model, const Settings& settings, const Report& warn);

Selection selectionOf(const Settings& settings);

/// Each with its file and line. It is no error, since one file of rules may serve several models.
void reportUnmatchedRules(const Roster& roster, const PartRules& rules, const Report& warn);

SurfaceOptions surfaceOptionsOf(const Settings& settings, const Scene& scene);

/// Prepares what readScene gave. Every message names the model.
Surface surfaceOf(Scene read, const std::string& model, const Settings& settings, const Reports& reports);

/// Reads and prepares.
Surface loadSurface(const std::string& model, const Settings& settings, const Reports& reports);

}  // namespace tamiss
