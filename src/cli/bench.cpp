#include "cli/bench.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "app/auto_zoom.hpp"
#include "app/console.hpp"
#include "app/flight.hpp"

namespace tamiss {
namespace {

constexpr int kWarmUpFrames = 3;
constexpr float kDegreesPerFrame = 1;

template <typename T>
T median(std::vector<T> values) {
    std::ranges::sort(values);
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

double medianMilliseconds(const std::vector<double>& times) {
    return std::round(median(times) * 1000) / 1000;
}

}  // namespace

std::string benchmark(const Request& request, Stage& stage) {
    Settings first = request.settings;
    const auto settingsAt = [&](int frame) {
        Settings settings = first;
        settings.animationTime += static_cast<float>(frame + kWarmUpFrames) / settings.animationFps;
        circle(settings, stage.spaceAt(settings.animationTime), kDegreesPerFrame * static_cast<float>(frame));
        return settings;
    };
    if (!first.cameraZoom)
        fitCrop(first, stage.space(), extentOf(stage, request.benchFrames, settingsAt), request.canvas.size);
    const auto drawFinished = [&](int frame, const PassObserver& afterPass) {
        const Settings settings = settingsAt(frame);
        const FrameCounts counts = stage.draw(settings, request.canvas, afterPass);
        glFinish();
        return counts;
    };
    for (int frame = -kWarmUpFrames; frame < 0; ++frame) drawFinished(frame, {});

    std::vector<double> frameTimes;
    std::vector<uint32_t> strokes;
    std::vector<uint32_t> fragments;
    for (int frame = 0; frame < request.benchFrames; ++frame) {
        const Stopwatch watch;
        const FrameCounts counts = drawFinished(frame, {});
        frameTimes.push_back(watch.milliseconds());
        strokes.push_back(counts.strokes);
        fragments.push_back(counts.fragments);
    }

    // In frames of their own, since finishing each pass keeps it from overlapping the next.
    nlohmann::ordered_map<std::string, std::vector<double>> passTimes;
    for (int frame = 0; frame < request.benchFrames; ++frame) {
        Stopwatch watch;
        drawFinished(frame, [&](std::string_view pass) {
            glFinish();
            passTimes[std::string(pass)].push_back(std::exchange(watch, {}).milliseconds());
        });
    }

    nlohmann::ordered_json report{{"renderer", stage.driver().renderer()},
                                  {"triangles", stage.triangles()},
                                  {"strokes", median(strokes)},
                                  {"fragments", median(fragments)},
                                  {"frame_ms", medianMilliseconds(frameTimes)}};
    for (const auto& [pass, times] : passTimes) report["passes"][pass] = medianMilliseconds(times);
    return report.dump();
}

}  // namespace tamiss
