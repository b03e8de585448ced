// GIF and MP4 files, encoded by an ffmpeg process.
#pragma once

#include <optional>

#include "base/image.hpp"
#include "output/process.hpp"

namespace tamiss {

/// Nothing appears at the path until `finish` succeeds. Errors name the file and give ffmpeg's reason.
class Video {
public:
    /// The extension chooses the format.
    Video(std::filesystem::path path, glm::ivec2 size, float framesPerSecond);

    void add(const Image& frame);
    void finish();

private:
    /// Holds the draft and the log, so that no name from outside reaches ffmpeg.
    struct TemporaryFolder {
        TemporaryFolder();
        TemporaryFolder(const TemporaryFolder&) = delete;
        TemporaryFolder& operator=(const TemporaryFolder&) = delete;
        ~TemporaryFolder();

        std::filesystem::path path;
    };

    [[noreturn]] void fail();

    std::filesystem::path path_;
    TemporaryFolder folder_;
    std::optional<Process> ffmpeg_;
};

}  // namespace tamiss
