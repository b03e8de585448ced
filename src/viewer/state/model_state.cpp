#include "viewer/state/model_state.hpp"

#include "settings/catalog.hpp"
#include "viewer/input/navigation.hpp"

namespace tamiss {
namespace {

/// These say nothing about another model.
void forgetModel(Settings& settings) {
    const Settings defaults;
    settings.cameraUp = defaults.cameraUp;
    settings.surfaceMapping = defaults.surfaceMapping;
    settings.surfaceHide = defaults.surfaceHide;
    settings.surfaceOnly = defaults.surfaceOnly;
    settings.animationClip = defaults.animationClip;
}

}  // namespace

void ModelState::open(const std::string& model) {
    mustRead_ = true;
    mustReframe_ = !shown_ || shown_->model != model;
    document_.model = model;
    forgetModel(document_.settings);
    if (loader_) return loader_->cancel();
    loader_.emplace(LoadOrder{model, document_.settings});
}

void ModelState::keepCurrent() {
    if (loader_) {
        ModelLoader& loader = *loader_;
        if (!loader.order().givesSameSurface(document_.model, document_.settings)) loader.cancel();
        if (!loader.finished()) return;
        finishLoad(loader);
        loader_.reset();
    }
    if (mustRead_ || !showsDocument()) loader_.emplace(LoadOrder{document_.model, document_.settings});
}

void ModelState::abandonLoad() {
    mustRead_ = false;
    mustReframe_ = false;
    if (!shown_) return;
    if (loader_) loader_->cancel();
    if (showsDocument()) return;
    const Settings& shown = shown_->settings;
    document_.model = shown_->model;
    for (const Setting& setting : allSettings()) {
        Settings probe = shown;
        setting.copy(probe, document_.settings);
        if (!sameSurface(probe, shown)) setting.copy(document_.settings, shown);
    }
}

void ModelState::showLoaded(ModelLoader& loader) {
    LoadedModel loaded = loader.take();
    // A camera from the command line is refused as it is when files are written.
    if (!shown_ && !mustReframe_) cameraOf(document_.settings, loaded.surface.space, {1, 1});
    viewport_.setSurface(std::move(loaded.surface));
    if (!shown_ || shown_->model != loader.order().model) {
        for (const std::string& warning : loaded.warnings) notices_.inform("warning: " + warning);
    }
    if (std::exchange(mustReframe_, false)) {
        reframe(document_.settings);
        document_.settings.cameraKeyframes.clear();
        document_.settings.sectionAxis = SectionAxis::Off;
        document_.settings.animationTime = 0;
    }
    shown_ = loader.order();
}

void ModelState::finishLoad(ModelLoader& loader) {
    if (loader.cancelled()) return;
    mustRead_ = false;
    if (!shown_ && loader.order().model == first_.model) return showLoaded(loader);
    if (notices_.attempt([&] { showLoaded(loader); })) return;
    if (!shown_) document_ = first_;
    abandonLoad();
}

}  // namespace tamiss
