#include "viewer/state/model_loader.hpp"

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
    loaded.surface = loadSurface(order_.model, order_.settings, {warn, progress});
    return loaded;
}

}  // namespace tamiss
