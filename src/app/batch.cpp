#include "app/batch.hpp"

#include "app/bench.hpp"
#include "app/console.hpp"
#include "app/export.hpp"
#include "app/models.hpp"
#include "gl/headless_context.hpp"

namespace tamiss {
namespace {

constexpr std::string_view kFrameMark = "{frame}";

std::string pathOfFrame(std::string pattern, int frame) {
    for (size_t at = pattern.find(kFrameMark); at != std::string::npos; at = pattern.find(kFrameMark)) {
        pattern.replace(at, kFrameMark.size(), fmt::format("{:04}", frame));
    }
    return pattern;
}

/// Before any slow work, so that a slip costs no time.
void checkOutputs(const Request& request) {
    for (const std::string& output : request.outputs) {
        checkExportable(output, request.settings, request.canvas);
        if (request.frames > 1 && output.find(kFrameMark) == std::string::npos) {
            throw UsageError("{}: with --frames the name needs {}, or each frame would replace the last",
                             output, kFrameMark);
        }
    }
}

void writeFrames(const Request& request, Renderer& renderer, gl::Driver& driver) {
    const Report progress = consoleReports().progress;
    Settings settings = request.settings;
    for (int frame = 0; frame < request.frames; ++frame) {
        if (frame > 0) progress(fmt::format("frame {} of {}", frame + 1, request.frames));
        const double turned = static_cast<double>(request.turntable) * frame / request.frames;
        settings.cameraAzimuth = static_cast<float>(request.settings.cameraAzimuth + turned);
        renderer.draw(settings, request.canvas);
        driver.check();
        for (const std::string& output : request.outputs) exportFrame(renderer, pathOfFrame(output, frame));
    }
}

}  // namespace

void runBatch(const Request& request) {
    checkOutputs(request);
    gl::HeadlessContext context;
    Renderer renderer;
    size_t triangles = 0;
    {
        const Surface surface = loadSurface(request.model, request.settings, consoleReports());
        renderer.setSurface(surface);
        triangles = surface.modelTriangles;
    }
    if (!request.outputs.empty()) writeFrames(request, renderer, context.driver());
    if (request.benchFrames > 0)
        fmt::print("{}\n", benchmark(request, renderer, context.driver().renderer(), triangles));
    context.driver().check();
}

}  // namespace tamiss
