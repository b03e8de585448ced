#include "output/video.hpp"

#include <random>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace tamiss {
namespace {

namespace fs = std::filesystem;

constexpr const char* kDraft = "draft";
constexpr const char* kLog = "log";

std::string gifOptions(float framesPerSecond) {
    // Browsers slow down a GIF that is any faster.
    constexpr float kFastest = 50;
    return fmt::format("-vf {}split[a][b];[a]palettegen[p];[b][p]paletteuse=dither=none -loop 0 -f gif",
                       framesPerSecond > kFastest ? fmt::format("fps={},", kFastest) : "");
}

/// Players want 4:2:0, which needs even sides: the last row and column are repeated to make them so.
std::string mp4Options(glm::ivec2 size) {
    const glm::ivec2 extra = size % 2;
    return fmt::format(
        "-vf "
        "format=gbrp,pad={}:{},fillborders=right={}:bottom={},scale=out_color_matrix=bt709,format=yuv420p "
        "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 "
        "-c:v libx264 -preset fast -crf 16 -movflags +faststart -f mp4",
        size.x + extra.x, size.y + extra.y, extra.x, extra.y);
}

}  // namespace

Video::TemporaryFolder::TemporaryFolder() {
    do {
        path = fs::temp_directory_path() / fmt::format("tamiss-{:08x}", std::random_device()());
    } while (!fs::create_directory(path));
    fs::permissions(path, fs::perms::owner_all);
}

Video::TemporaryFolder::~TemporaryFolder() {
    std::error_code ignored;
    fs::remove_all(path, ignored);
}

Video::Video(fs::path path, glm::ivec2 size, float framesPerSecond) : path_(std::move(path)) {
    const std::string options = fmt::format(
        "ffmpeg -loglevel error -xerror -f rawvideo -pixel_format rgb0 -video_size {}x{} -framerate {} -i - "
        "{}",
        size.x, size.y, framesPerSecond,
        lowerCaseExtension(path_) == ".gif" ? gifOptions(framesPerSecond) : mp4Options(size));
    std::vector<std::string> arguments;
    for (const std::string_view word : split(options, ' ')) arguments.emplace_back(word);
    arguments.push_back("file:" + (folder_.path / kDraft).string());
    try {
        ffmpeg_.emplace(arguments, folder_.path / kLog);
    } catch (const std::system_error& error) {
        throw Error(
            "{}: video needs the program ffmpeg, which cannot be started ({}); install it, or write "
            "numbered pictures such as {{frame}}.png",
            path_.string(), error.code().message());
    }
}

void Video::add(const Image& frame) {
    const std::string_view bytes(reinterpret_cast<const char*>(frame.pixels.data()),
                                 frame.pixels.size() * sizeof(glm::u8vec4));
    if (!ffmpeg_ || !ffmpeg_->write(bytes)) fail();
}

void Video::finish() {
    // Some versions of ffmpeg report a full disk and still exit with 0.
    if (!ffmpeg_ || !ffmpeg_->finish() || fs::file_size(folder_.path / kLog) > 0) fail();
    writeFile(path_, readFile(folder_.path / kDraft, UINTMAX_MAX));
}

void Video::fail() {
    if (ffmpeg_) ffmpeg_->finish();
    const std::string log = readFile(folder_.path / kLog, UINTMAX_MAX);
    const std::string_view reason = trim(split(trim(log), '\n').front());
    throw Error("{}: ffmpeg failed: {}", path_.string(), reason.empty() ? "it gave no reason" : reason);
}

}  // namespace tamiss
