// A folder that lasts as long as one test.
#pragma once

#include <filesystem>
#include <random>
#include <string>
#include <string_view>

#include "base/files.hpp"

namespace tamiss::test {

class ScratchFolder {
public:
    ScratchFolder() { std::filesystem::create_directories(path_); }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(path_, ignored);
    }

    const std::filesystem::path& path() const { return path_; }
    std::filesystem::path operator/(std::string_view name) const { return path_ / name; }

    std::filesystem::path write(std::string_view name, std::string_view bytes) const {
        writeFile(path_ / name, bytes);
        return path_ / name;
    }

    std::string read(std::string_view name) const { return readFile(path_ / name, 1U << 30); }

private:
    std::filesystem::path path_ =
        std::filesystem::temp_directory_path() / ("tamiss-test-" + std::to_string(std::random_device()()));
};

}  // namespace tamiss::test
