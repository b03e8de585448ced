#include "cli/batch.hpp"

#include <algorithm>
#include <csignal>
#include <future>
#include <list>

#include "app/auto_zoom.hpp"
#include "app/export.hpp"
#include "app/flight.hpp"
#include "app/models.hpp"
#include "app/recording.hpp"
#include "app/relevance.hpp"
#include "app/sheet.hpp"
#include "app/tam_sheet.hpp"
#include "base/files.hpp"
#include "cli/bench.hpp"
#include "output/image_file.hpp"
#include "render/viewpoint.hpp"
#include "scene/shapes.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

volatile std::sig_atomic_t deferredSignal = 0;

/// Holds back the first Ctrl+C or termination for as long as it lives, so that no draft is left behind.
class DeferredInterrupt {
public:
    DeferredInterrupt() : interrupt_(defer(SIGINT)), termination_(defer(SIGTERM)) {}
    DeferredInterrupt(const DeferredInterrupt&) = delete;
    DeferredInterrupt& operator=(const DeferredInterrupt&) = delete;
    ~DeferredInterrupt() {
        std::signal(SIGINT, interrupt_);
        std::signal(SIGTERM, termination_);
        if (deferredSignal != 0) std::raise(deferredSignal);
    }

private:
    using Handler = void (*)(int);

    static Handler defer(int number) {
        const Handler before = std::signal(number, [](int received) {
            deferredSignal = received;
            std::signal(received, SIG_DFL);
        });
        if (before == SIG_IGN) std::signal(number, SIG_IGN);
        return before;
    }

    Handler interrupt_;
    Handler termination_;
};

/// A video of one frame is of no use, so without --frames it shows the whole flight or clip, or else a full
/// turn.
Request withVideoDefaults(Request request, float clipSeconds) {
    if (request.frames || std::ranges::none_of(request.outputs, isVideo)) return request;
    const bool hasMotion = request.turntable || request.zoomTo;
    const float flight = hasMotion ? 0 : flightSeconds(request.settings);
    const float seconds = flight > 0 ? flight : clipSeconds;
    request.frames = framesIn(seconds > 0 ? seconds : kUsualVideoSeconds, request.settings);
    if (!hasMotion && seconds == 0) request.turntable = 360;
    return request;
}

/// Only a still is framed unasked. Whatever moves keeps the scale of zoom 1, which scripts rely on.
Request withDefaultFraming(Request request) {
    const bool isStill = request.frames.value_or(1) == 1 && !request.turntable && !request.zoomTo &&
                         std::ranges::none_of(request.outputs, isVideo);
    if (isStill && !request.viewGiven) request.settings.cameraZoom.reset();
    return request;
}

/// A model that fails or loads as soon as this does not wait for a rehearsal.
constexpr std::chrono::milliseconds kQuickLoad(20);

struct WarmEnough {};

/// Draws a stand-in, so that the shaders are compiled while the model loads. Most depend only on the
/// settings, but not all, so it stops as soon as the model is there.
void warmUp(Stage& stage, Request request, const std::future<Surface>& loading) {
    const bool paints = request.benchFrames > 0 || std::ranges::any_of(request.outputs, holdsPixels);
    const PassObserver stopInTime = [&](std::string_view pass) {
        if ((pass == "fit" && !paints) ||
            loading.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
            throw WarmEnough();
    };
    request.settings.cameraZoom = 0.1F;
    const Canvas canvas{.size = request.canvas.size};
    constexpr int kFewTriangles = 600;
    try {
        stage.setSurface(prepareSurface(sceneOf(makeKnot(kFewTriangles)), {.detail = 0.3F}));
        stage.draw(request.settings, canvas, stopInTime);
    } catch (const WarmEnough&) {
        return;
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const Error&) {
        // If the model meets the same fault, it is reported then.
    }
}

void warnIfClipUnused(const Request& request, const Stage& stage) {
    if (request.frames > 1 && !request.turntable && !request.zoomTo && !flies(request) &&
        !stage.clips().empty() && !stage.clipIndex())
        tell(fmt::format("warning: {}: nothing moves; -D animation.clip=1 plays its first clip",
                         request.model));
}

/// A camera or a section in the wrong place gives bare paper, which should not come without a word.
void checkView(const Request& request, Stage& stage) {
    const Settings probe = settingsOfFrame(request, stage, 0);
    if (hasOrbitCamera(probe) && !probe.cameraTarget && !hasSection(probe)) return;
    try {
        cameraOf(probe, stage.spaceAt(probe.animationTime), request.canvas.size);
    } catch (const UsageError& error) {
        throw UsageError("{}: {}", request.model, error.what());
    }
    if (request.outputs.empty() || showsModel(stage, probe, request.canvas.size)) return;
    tell(fmt::format("warning: {}: this view shows no surface of the model; --info gives its bounds{}",
                     request.model,
                     hasSection(probe) ? ", and section.position sets how much is cut away" : ""));
}

void warnOfUnusedOptions(const Request& request) {
    if (request.frames.value_or(1) == 1 && (request.turntable || request.zoomTo))
        tell("warning: --turntable and --zoom-to have no effect on one frame; add --frames");
    // The TAM sheet uses settings that the technique may not.
    if (!request.tamSheet.empty()) return;
    for (const std::string_view key : request.definedKeys) {
        const auto uses = [&](const std::string& output) {
            return formatUses(output, request.settings, key);
        };
        if (relevanceOf(findSetting(key), request.settings, request.model) != Relevance::Active)
            tell(fmt::format("warning: {} has no effect with this model, technique and settings", key));
        else if (std::ranges::none_of(request.outputs, uses))
            tell(fmt::format("warning: {} has no effect on these files in this svg.mode", key));
    }
}

/// The files that have the picture's framing, and apart from them those that fill a sheet.
std::list<Recording> recordingsOf(const Request& request, Stage& stage) {
    checkOutputs(request);
    std::list<Recording> recordings;
    for (const bool fillsSheet : {false, true}) {
        Request part = request;
        std::erase_if(part.outputs, [&](const std::string& output) {
            return wantsSheetFraming(output, request.settings) != fillsSheet;
        });
        if (part.outputs.empty()) continue;
        if (fillsSheet) frameForSheet(part, stage);
        const Settings first = settingsOfFrame(part, stage, 0);
        for (const std::string& output : part.outputs)
            checkScale(output, first, part.canvas, stage.spaceAt(first.animationTime));
        recordings.emplace_back(std::move(part));
    }
    return recordings;
}

void writeFrames(const Request& request, Stage& stage) {
    warnOfUnusedOptions(request);
    const DeferredInterrupt interrupt;
    const Report progress = consoleReports().progress;
    std::list<Recording> recordings = recordingsOf(request, stage);
    while (!recordings.front().done() && deferredSignal == 0) {
        progress(recordings.front().progress());
        for (Recording& recording : recordings) recording.step(stage, tell);
    }
}

}  // namespace

void writeTamSheet(const Request& request) {
    if (lowerCaseExtension(request.tamSheet) != ".png")
        throw UsageError("{}: --tam-sheet writes only .png", request.tamSheet);
    writeFile(request.tamSheet, encodePng(labelledTamSheet(request.settings), request.settings.imageDpi));
}

void runBatch(Request request, Stage& stage) {
    const Request asked = request;  // the loading may change the other
    std::unique_ptr<LineSearch> search;
    std::future<Surface> loading = std::async([&] {
        Reports reports = consoleReports();
        reports.outlined = [&](const Surface& outlines) {
            search = std::make_unique<LineSearch>(outlines);
            if (findsLines(asked.settings)) search->start(sortsDrawnWith(asked.settings));
        };
        Scene scene = readScene(request.model, request.settings, reports.warn);
        if (request.clipFromStyle) dropAbsentClip(request.settings, scene, request.model, reports.warn);
        return surfaceOf(std::move(scene), request.model, request.settings, reports);
    });
    if (!stage.hasSurface() && loading.wait_for(kQuickLoad) == std::future_status::timeout)
        warmUp(stage, asked, loading);
    Surface surface = loading.get();
    stage.setSurface(std::move(surface), std::move(search));
    warnIfClipUnused(request, stage);
    const Request recorded = withVideoDefaults(withDefaultFraming(request), stage.clipSeconds());
    checkView(recorded, stage);
    if (!request.outputs.empty()) writeFrames(recorded, stage);
    if (stage.lacksIntersections())
        tell(
            fmt::format("warning: {}: so many surfaces cross that only some of their intersections are drawn",
                        request.model));
    if (request.benchFrames > 0) fmt::print("{}\n", benchmark(request, stage));
}

}  // namespace tamiss
