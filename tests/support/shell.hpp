// Runs the real executable and other tools as a user would, and compares the pictures that they write.
#pragma once

#include <gtest/gtest.h>
#include <sys/wait.h>

#include <cmath>
#include <numeric>

#include "base/image_reader.hpp"
#include "output/process.hpp"
#include "support/scratch_folder.hpp"

namespace tamiss::test {

struct Outcome {
    int status;
    std::string out;
    std::string err;
};

/// A scratch folder in which `tamiss` is the executable under test, and there is no display.
class Shell : public ScratchFolder {
public:
    /// From here on, neither this process nor its children touch the user's styles, state or desktop.
    Shell() {
        setenv("XDG_CONFIG_HOME", (path() / ".config").c_str(), 1);
        setenv("XDG_STATE_HOME", (path() / ".state").c_str(), 1);
        setenv("TAMISS_OWN_DIALOGS", "1", 1);
        unsetenv("DBUS_SESSION_BUS_ADDRESS");
    }

    std::string inFolder(const std::string& command) const {
        const std::string programs = std::filesystem::path(TAMISS_EXECUTABLE).parent_path().string();
        return "cd " + quotedArgument(path().string()) +
               "; unset DISPLAY WAYLAND_DISPLAY; PATH=" + quotedArgument(programs) + ":$PATH; " + command;
    }

    Outcome run(const std::string& command) const {
        const int status = std::system(inFolder("(" + command + "\n) >.out 2>.err").c_str());
        return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".err")};
    }

    /// Fails the test unless the command succeeds. Gives its standard output.
    std::string must(const std::string& command) const {
        const Outcome outcome = run(command);
        EXPECT_EQ(outcome.status, 0) << command << '\n' << outcome.err;
        return outcome.out;
    }

    bool lacks(const std::string& program) const { return run("command -v " + program).status != 0; }
    bool has(std::string_view name) const { return std::filesystem::exists(*this / name); }
    GreyImage picture(std::string_view name) const { return readGreyImage(*this / name); }
};

inline GreyImage cropped(const GreyImage& image, glm::ivec2 corner, glm::ivec2 size) {
    GreyImage part(size);
    for (int y = 0; y < size.y; ++y) std::copy_n(&image.at(corner.x, corner.y + y), size.x, &part.at(0, y));
    return part;
}

/// Infinite if the sizes differ.
inline double meanDifference(const GreyImage& a, const GreyImage& b) {
    if (a.size != b.size) return INFINITY;
    double sum = 0;
    for (size_t i = 0; i < a.pixels.size(); ++i) sum += std::abs(a.pixels[i] - b.pixels[i]);
    return sum / a.pixels.size();
}

inline double meanInk(const GreyImage& image) {
    return 1 - std::accumulate(image.pixels.begin(), image.pixels.end(), 0.0) / image.pixels.size();
}

/// A tetrahedron that its one clip, "slide", moves along x for half a second.
inline void writeSlidingModel(const ScratchFolder& folder, std::string_view name) {
    const std::vector<float> floats{0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0,    0, 1, 0, 0, 0, 0,
                                    0, 1, 0, 1, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0.5F, 0, 0, 0, 1, 0, 0};
    folder.write("slide.bin", {reinterpret_cast<const char*>(floats.data()), floats.size() * sizeof(float)});
    folder.write(name, R"({"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
        "nodes": [{"name": "body", "mesh": 0}], "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "buffers": [{"uri": "slide.bin", "byteLength": 176}], "bufferViews": [{"buffer": 0, "byteLength": 176}],
        "accessors": [
          {"bufferView": 0, "componentType": 5126, "count": 12, "type": "VEC3", "min": [0, 0, 0], "max": [1, 1, 1]},
          {"bufferView": 0, "byteOffset": 144, "componentType": 5126, "count": 2, "type": "SCALAR", "min": [0], "max": [0.5]},
          {"bufferView": 0, "byteOffset": 152, "componentType": 5126, "count": 2, "type": "VEC3"}],
        "animations": [{"name": "slide", "samplers": [{"input": 1, "output": 2}],
                        "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}]})");
}

}  // namespace tamiss::test
