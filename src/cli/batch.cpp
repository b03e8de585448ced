#include "cli/batch.hpp"

#include <algorithm>
#include <csignal>

#include "app/export.hpp"
#include "app/models.hpp"
#include "app/recording.hpp"
#include "app/relevance.hpp"
#include "app/tam_sheet.hpp"
#include "base/files.hpp"
#include "cli/bench.hpp"
#include "output/image_file.hpp"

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

/// A video of one frame is of no use, so without --frames it shows the whole clip, or else a full turn.
Request withVideoDefaults(Request request, float clipSeconds) {
    if (request.frames || std::ranges::none_of(request.outputs, isVideo)) return request;
    request.frames = framesIn(clipSeconds > 0 ? clipSeconds : kUsualVideoSeconds, request.settings);
    if (!request.turntable && !request.zoomTo && clipSeconds == 0) request.turntable = 360;
    return request;
}

/// Only a still is framed unasked. Whatever moves keeps the scale of zoom 1, which scripts rely on.
Request withDefaultFraming(Request request) {
    const bool isStill = request.frames.value_or(1) == 1 && !request.turntable && !request.zoomTo &&
                         std::ranges::none_of(request.outputs, isVideo);
    if (isStill && !request.viewGiven) request.settings.cameraZoom.reset();
    return request;
}

void warnIfClipUnused(const Request& request, const Stage& stage) {
    if (request.frames > 1 && !request.turntable && !request.zoomTo && !stage.clips().empty() &&
        !stage.clipIndex())
        tell(fmt::format("warning: {}: nothing moves; -D animation.clip=1 plays its first clip",
                         request.model));
}

void warnOfUnusedOptions(const Request& request) {
    if (request.frames.value_or(1) == 1 && (request.turntable || request.zoomTo))
        tell("warning: --turntable and --zoom-to have no effect on one frame; add --frames");
    // The TAM sheet uses settings that the technique may not.
    if (!request.tamSheet.empty()) return;
    for (const std::string_view key : request.definedKeys) {
        if (relevanceOf(findSetting(key), request.settings, request.model) != Relevance::Active)
            tell(fmt::format("warning: {} has no effect with this model, technique and settings", key));
    }
}

void writeFrames(const Request& request, Stage& stage) {
    warnOfUnusedOptions(request);
    const DeferredInterrupt interrupt;
    const Report progress = consoleReports().progress;
    for (Recording recording(request); !recording.done() && deferredSignal == 0;) {
        progress(recording.progress());
        recording.step(stage, tell);
    }
}

}  // namespace

void writeTamSheet(const Request& request) {
    if (lowerCaseExtension(request.tamSheet) != ".png")
        throw UsageError("{}: --tam-sheet writes only .png", request.tamSheet);
    writeFile(request.tamSheet, encodePng(labelledTamSheet(request.settings)));
}

void runBatch(const Request& request, gl::Driver& driver) {
    Stage stage(driver);
    stage.setSurface(loadSurface(request.model, request.settings, consoleReports()));
    warnIfClipUnused(request, stage);
    if (!request.outputs.empty())
        writeFrames(withVideoDefaults(withDefaultFraming(request), stage.clipSeconds()), stage);
    if (stage.lacksIntersections())
        tell(
            fmt::format("warning: {}: so many surfaces cross that only some of their intersections are drawn",
                        request.model));
    if (request.benchFrames > 0) fmt::print("{}\n", benchmark(request, stage));
}

}  // namespace tamiss
