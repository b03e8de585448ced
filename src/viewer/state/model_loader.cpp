#include "viewer/state/model_loader.hpp"

#include <algorithm>

namespace tamiss {

ModelLoader::ModelLoader(LoadOrder order)
    : order_(std::move(order)), result_(std::async(std::launch::async, [this] { return load(); })) {}

std::string ModelLoader::step() const {
    const std::scoped_lock lock(stepGuard_);
    return step_;
}

LoadedModel ModelLoader::load() {
    LoadedModel loaded;
    const auto warn = [&](std::string_view text) { loaded.warnings.emplace_back(text); };
    const auto progress = [&](std::string_view step) {
        if (cancelled_) throw Error("cancelled");
        const std::scoped_lock lock(stepGuard_);
        step_ = step;
    };
    progress("reading the model");
    Scene scene = readScene(order_.model, order_.settings, warn, [&](std::string_view file) {
        if (std::ranges::count(loaded.files, file, &FileStamp::path) == 0) loaded.files.emplace_back(file);
    });
    loaded.isWhole = std::ranges::all_of(loaded.files, &FileStamp::isCurrent);
    Settings settings = order_.settings;
    if (order_.clipIsOptional)
        dropAbsentClip(settings, scene, order_.model,
                       [&](std::string_view text) { loaded.droppedClip = text; });
    loaded.surface = surfaceOf(std::move(scene), order_.model, settings, {warn, progress});
    return loaded;
}

}  // namespace tamiss
