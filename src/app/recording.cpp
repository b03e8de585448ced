#include "app/recording.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "app/auto_zoom.hpp"
#include "app/comparison.hpp"
#include "app/export.hpp"
#include "app/flight.hpp"
#include "base/files.hpp"
#include "settings/catalog.hpp"

namespace tamiss {
namespace {

constexpr std::string_view kFrameMark = "{frame}";

FrameRange rangeOf(const Request& request) {
    const int frames = request.frames.value_or(1);
    const FrameRange range = request.range.value_or(FrameRange{0, frames - 1});
    if (range.last >= frames) {
        throw UsageError("--frame-range {}-{} goes past the last frame, which is {}", range.first, range.last,
                         frames - 1);
    }
    return range;
}

void checkNothingIsReplaced(const Request& request, const std::vector<std::string>& outputs) {
    std::map<std::filesystem::path, std::string_view> roles{{resolvedPath(request.model), "the model"}};
    for (const Setting& setting : allSettings()) {
        const std::string file =
            setting.kind == SettingKind::File ? valueText(setting, request.settings) : "";
        if (!file.empty()) roles.emplace(resolvedPath(file), setting.key);
    }
    for (const std::string& output : outputs) {
        const auto [role, isFree] = roles.emplace(resolvedPath(output), "another output");
        if (!isFree) throw UsageError("{}: writing it would replace {}", output, role->second);
    }
}

}  // namespace

void checkOutputs(const Request& request) {
    // How long a video is may depend on the model.
    const bool lengthKnown = request.frames || std::ranges::none_of(request.outputs, isVideo);
    const FrameRange range = lengthKnown ? rangeOf(request) : FrameRange();
    std::vector<std::string> files;
    if (!request.tamSheet.empty()) files.push_back(request.tamSheet);
    for (const std::string& output : request.outputs) {
        checkExportable(output, request.settings, request.canvas);
        if (range.last > range.first && !isVideo(output) && output.find(kFrameMark) == std::string::npos) {
            throw UsageError(
                "{}: with several frames the name needs {}, or each frame would replace the last", output,
                kFrameMark);
        }
        files.push_back(pathOfFrame(output, range.first));
    }
    checkNothingIsReplaced(request, files);
    std::ranges::for_each(files, checkWritable);
    for (const std::string& output : request.outputs) {
        const bool folderChanges =
            !isVideo(output) &&
            std::filesystem::path(output).parent_path().string().find(kFrameMark) != std::string::npos;
        for (int frame = range.first; folderChanges && frame <= range.last; ++frame)
            checkWritable(pathOfFrame(output, frame));
    }
}

std::string pathOfFrame(std::string pattern, int frame) {
    for (size_t at = pattern.find(kFrameMark); at != std::string::npos; at = pattern.find(kFrameMark)) {
        pattern.replace(at, kFrameMark.size(), fmt::format("{:04}", frame));
    }
    return pattern;
}

int framesIn(float seconds, const Settings& settings) {
    return static_cast<int>(std::clamp<double>(std::round(seconds * settings.animationFps), 1, kMostFrames));
}

bool flies(const Request& request) {
    return flightSeconds(request.settings) > 0 && request.frames > 1 && !request.turntable && !request.zoomTo;
}

Settings settingsOfFrame(const Request& request, Stage& stage, int frame) {
    Settings settings = request.settings;
    const double frames = request.frames.value_or(1);
    // By equal factors, which looks like an even speed. Unlike a turntable it does not loop, so it arrives.
    if (request.zoomTo && settings.cameraZoom && frames > 1) {
        const double factor = static_cast<double>(*request.zoomTo) / *settings.cameraZoom;
        settings.cameraZoom =
            static_cast<float>(*settings.cameraZoom * std::pow(factor, frame / (frames - 1)));
    }
    if (!settings.animationClip.empty())
        settings.animationTime =
            static_cast<float>(settings.animationTime + static_cast<double>(frame) / settings.animationFps);
    if (flies(request)) flyTo(settings, stage.space(), flightSeconds(settings) * (frame / (frames - 1)));
    if (request.turntable)
        circle(settings, stage.spaceAt(settings.animationTime), *request.turntable * (frame / frames));
    return settings;
}

void resolveAutoZoom(Request& request, Stage& stage) {
    if (request.settings.cameraZoom || flies(request)) return;
    const bool moves = request.turntable.value_or(0) != 0 || !request.settings.animationClip.empty();
    const Extent extent = extentOf(stage, moves ? request.frames.value_or(1) : 1,
                                   [&](int frame) { return settingsOfFrame(request, stage, frame); });
    fitCrop(request.settings, stage.space(), extent, request.canvas.size);
}

Recording::Recording(Request request)
    : request_(std::move(request)),
      first_(rangeOf(request_).first),
      last_(rangeOf(request_).last),
      next_(first_) {
    checkOutputs(request_);
    for (const std::string& output : request_.outputs) {
        if (isVideo(output))
            videos_.emplace_back(pathOfFrame(output, first_), request_.canvas.pixels(),
                                 request_.settings.animationFps);
    }
}

void Recording::step(Stage& stage, const Report& note) {
    resolveAutoZoom(request_, stage);
    const Settings settings = settingsOfFrame(request_, stage, next_);
    for (Video& video : videos_) video.add(wholePicture(stage, settings, request_.canvas));
    for (const std::string& output : request_.outputs) {
        if (isVideo(output)) continue;
        const std::string path = pathOfFrame(output, next_);
        const std::string remark = exportFrame(stage, request_.model, settings, request_.canvas, path);
        if (!remark.empty()) note(fmt::format("{}: {}", path, remark));
    }
    // The first frame compiles shaders, and says little about the rest.
    if (next_ == first_) sinceFirstFrame_ = {};
    ++next_;
    if (!done()) return;
    for (Video& video : videos_) video.finish();
}

std::string Recording::progress() const {
    const int written = next_ - first_;
    const int count = last_ + 1 - first_;
    std::string text = fmt::format("frame {} of {}", std::min(written + 1, count), count);
    if (written < 2) return text;
    const long left = std::lround(sinceFirstFrame_.milliseconds() / 1000 * (count - written) / (written - 1));
    return fmt::format("{}, {}:{:02} left", text, left / 60, left % 60);
}

}  // namespace tamiss
