#include "viewer/state/model_state.hpp"

#include "settings/catalog.hpp"
#include "viewer/input/navigation.hpp"
#include "viewer/window.hpp"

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

ModelState::ModelState(Document& document, Viewport& viewport, Notices& notices)
    : document_(document), viewport_(viewport), notices_(notices), first_(document), watcher_(wakeWindow) {}

void ModelState::open(const std::string& model) {
    mustReframe_ = !shown_ || shown_->model != model;
    if (document_.model != model) document_.settings.partRules = document_.styled.partRules;
    document_.model = model;
    forgetModel(document_.settings);
    read(Reading::Opened);
}

void ModelState::open(const Document& scene) {
    if (!beforeScene_) beforeScene_ = document_;
    mustReframe_ = false;
    document_ = scene;
    read(Reading::Opened);
}

void ModelState::read(Reading reason) {
    reading_ = reason;
    loader_ ? loader_->cancel() : startLoad();
}

void ModelState::startLoad() {
    // A style's clip was meant for another model, and a model that is being worked on may lose its own.
    const bool clipIsOptional =
        reading_ == Reading::Changed || document_.settings.animationClip == document_.styled.animationClip;
    loader_.emplace(LoadOrder{document_.model, document_.settings, clipIsOptional});
}

void ModelState::warn(std::string_view text) {
    if (std::ranges::count(warnings_, text) > 0) return;
    warnings_.emplace_back(text);
    notices_.inform(fmt::format("warning: {}", text));
}

/// For changes that need no load. They are then what a failed one goes back to.
void ModelState::followSettings() {
    Settings& shown = shown_.value().settings;
    if (shown.partRules != document_.settings.partRules)
        reportUnmatchedRules(viewport_.stage.roster(), document_.settings.partRules,
                             [&](std::string_view text) { warn(text); });
    shown = document_.settings;
}

void ModelState::keepCurrent() {
    if (showsDocument()) followSettings();
    if (!loader_ && showsDocument() && watcher_.takeChange()) reading_ = Reading::Changed;
    if (loader_) {
        ModelLoader& loader = *loader_;
        if (!loader.order().givesSameSurface(document_.model, document_.settings)) loader.cancel();
        if (!loader.finished()) return;
        finishLoad(loader);
        loader_.reset();
    }
    if (reading_ != Reading::Needless || !showsDocument()) startLoad();
}

void ModelState::abandonLoad() {
    reading_ = Reading::Needless;
    mustReframe_ = false;
    if (!shown_) return;
    if (loader_) loader_->cancel();
    if (beforeScene_) document_ = *beforeScene_;
    beforeScene_.reset();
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
    LoadOrder order = loader.order();
    // The watcher tells when the writer has finished.
    if (reading_ == Reading::Changed && !loaded.isWhole) return;
    // A camera from the command line is refused as it is when files are written.
    if (!shown_ && !mustReframe_) cameraOf(document_.settings, loaded.surface.space, {1, 1});
    viewport_.setSurface(std::move(loaded.surface));
    watcher_.watch(std::move(loaded.files));
    notices_.withdraw(order.model);
    if (reading_ == Reading::Changed) notices_.inform("reloaded " + order.model);
    if (!shown_ || shown_->model != order.model) warnings_.clear();
    for (const std::string& warning : loaded.warnings) warn(warning);
    if (!loaded.droppedClip.empty()) {
        notices_.inform("warning: " + loaded.droppedClip);
        for (Settings* settings : {&order.settings, &document_.settings, &document_.styled})
            settings->animationClip.clear();
    }
    if (std::exchange(mustReframe_, false)) {
        reframe(document_.settings);
        document_.settings.cameraKeyframes.clear();
        document_.settings.sectionAxis = SectionAxis::Off;
        document_.settings.animationTime = 0;
    }
    shown_ = std::move(order);
    beforeScene_.reset();
}

void ModelState::finishLoad(ModelLoader& loader) {
    if (loader.cancelled()) return;
    if (!shown_ && loader.order().model == first_.model) {
        showLoaded(loader);
    } else if (!notices_.attempt([&] { showLoaded(loader); })) {
        if (!shown_) document_ = first_;
        abandonLoad();
    }
    reading_ = Reading::Needless;
}

}  // namespace tamiss
