// soak [FRAMES]: draws as the viewer does, switching model and style every 50 frames. It prints the memory in
// use, and fails if a steady frame allocates. Linux only.
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "app/models.hpp"
#include "gl/headless_context.hpp"
#include "render/renderer.hpp"
#include "settings/settings_file.hpp"

namespace {

thread_local size_t allocations = 0;

size_t residentMegabytes() {
    size_t total = 0;
    size_t resident = 0;
    std::ifstream("/proc/self/statm") >> total >> resident;
    return resident * sysconf(_SC_PAGESIZE) >> 20;
}

/// Draws a turn of the camera twice, and counts the allocations of the second.
size_t drawTurn(tamiss::Renderer& renderer, tamiss::Settings settings, int frames) {
    const tamiss::Canvas canvas{.size = {480, 360}};
    renderer.draw(settings, canvas);
    for (int lap = 0; lap < 2; ++lap) {
        allocations = 0;
        for (int frame = 0; frame < frames / 2; ++frame) {
            settings.cameraAzimuth = 2.0F * static_cast<float>(frame);
            renderer.drawWithoutWaiting(settings, canvas);
        }
    }
    return allocations;
}

}  // namespace

void* operator new(size_t bytes) {
    ++allocations;
    if (void* memory = std::malloc(bytes)) return memory;
    throw std::bad_alloc();
}

void operator delete(void* memory) noexcept {
    std::free(memory);
}

void operator delete(void* memory, size_t /*bytes*/) noexcept {
    std::free(memory);
}

int main(int argc, char** argv) try {
    using namespace tamiss;
    constexpr int kFramesPerScene = 50;
    const int scenes = (argc > 1 ? std::stoi(argv[1]) : 2000) / kFramesPerScene;
    const std::vector<BuiltInStyle> styles = builtInStyles();
    gl::HeadlessContext context;
    Renderer renderer;
    size_t steadyAllocations = 0;
    for (int scene = 0; scene < scenes; ++scene) {
        Settings settings;
        applyStyle(settings, styles[scene % styles.size()].name);
        renderer.setSurface(loadSurface(std::string(builtInModels()[scene % 3]), settings, {}));
        steadyAllocations += drawTurn(renderer, settings, kFramesPerScene);
        context.driver().check();
        fmt::print("frame {}: {} MB, {} allocations in steady frames\n", (scene + 1) * kFramesPerScene,
                   residentMegabytes(), steadyAllocations);
    }
    return steadyAllocations == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "soak: %s\n", error.what());
    return 1;
}
