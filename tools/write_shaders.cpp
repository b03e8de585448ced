// Writes every shader as the driver gets it, with all features off and all on, for glslangValidator.
#include <cstdio>

#include "base/embedded.hpp"
#include "base/error.hpp"
#include "base/files.hpp"
#include "render/programs.hpp"

int main(int argc, char** argv) try {
    using namespace tamiss;
    if (argc != 2) throw UsageError("usage: write_shaders FOLDER");
    const std::filesystem::path folder = argv[1];
    std::filesystem::create_directories(folder);
    for (const EmbeddedFile& file : embeddedFiles()) {
        const std::filesystem::path path = file.path;
        if (!file.path.starts_with("shaders/") || path.extension() == ".glsl") continue;
        const std::string name = path.lexically_relative("shaders").generic_string();
        for (const FeatureBits features : {0U, ~0U}) {
            const auto files = [&](const std::string& included) { return shaderFile(included, features); };
            writeFile(folder / ((features == 0 ? "bare_" : "full_") + path.filename().string()),
                      gl::expandShader(name, files).text);
        }
    }
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
