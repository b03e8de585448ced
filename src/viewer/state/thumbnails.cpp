#include "viewer/state/thumbnails.hpp"

#include <algorithm>

#include "app/comparison.hpp"
#include "app/recording.hpp"
#include "settings/conditions.hpp"
#include "viewer/state/failure.hpp"
#include "viewer/state/pane_cache.hpp"

namespace tamiss {
namespace {

/// A little larger than it is shown. A smaller picture would have too few strokes to tell a style by.
constexpr int kThumbnailPixels = 224;

Settings thumbnailSettings(Document document, const std::string& style) {
    chooseStyle(document, style);
    Settings& settings = document.settings;
    narrowTo({.technique = settings.technique}, settings);
    settings.debugView = DebugView::None;
    if (!hasOrbitCamera(settings)) return settings;
    settings.cameraZoom.reset();
    settings.cameraPanX = settings.cameraPanY = 0;
    return settings;
}

}  // namespace

void Thumbnails::plan(const std::vector<NamedStyle>& styles, const Document& document, int surfaceNumber,
                      int scale) {
    std::vector<Thumbnail> before = std::exchange(all_, {});
    const bool sameSurface = std::exchange(surfaceNumber_, surfaceNumber) == surfaceNumber;
    const bool sameScale = std::exchange(scale_, scale) == scale;
    for (const NamedStyle& style : styles) {
        Thumbnail& thumbnail = all_.emplace_back(Thumbnail{.style = style});
        try {
            thumbnail.settings = thumbnailSettings(document, style.source);
        } catch (const Error& error) {
            thumbnail.failure = error.what();
            thumbnail.isDue = false;
            continue;
        }
        const auto old = std::ranges::find(before, style.source,
                                           [](const Thumbnail& other) { return other.style.source; });
        if (old == before.end() || !old->failure.empty()) continue;
        thumbnail.picture = std::move(old->picture);
        thumbnail.isDue = old->isDue || !sameSurface || !sameScale || old->settings != thumbnail.settings;
    }
}

bool Thumbnails::anyIsDue() const {
    return std::ranges::any_of(all_, &Thumbnail::isDue);
}

void Thumbnails::drawNext(Stage& stage) {
    const auto next = std::ranges::find_if(all_, &Thumbnail::isDue);
    if (next == all_.end()) return;
    next->isDue = false;
    Request request{.settings = next->settings, .canvas = {glm::ivec2(kThumbnailPixels), scale_}};
    next->failure = failureOf([&] {
        resolveAutoZoom(request, stage);
        stage.draw(request.settings, request.canvas);
        copyPicture(stage.texture(), next->picture);
        next->picture.setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
    });
}

}  // namespace tamiss
