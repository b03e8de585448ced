// soak [FRAMES]: orbits models in the real viewer, with its whole panel open, and changes the model, the
// style and the techniques every 50 frames. After each round of the styles it prints the memory in use. It
// fails if a steady frame allocates, or if the heap grows after the second round. It needs glibc, and a
// display such as that of xvfb-run.
#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#include <malloc.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <fstream>

#include "settings/settings_file.hpp"
#include "viewer/viewer.hpp"

namespace {

thread_local size_t allocations = 0;

size_t residentMegabytes() {
    size_t total = 0;
    size_t resident = 0;
    std::ifstream("/proc/self/statm") >> total >> resident;
    return resident * sysconf(_SC_PAGESIZE) >> 20;
}

size_t heapBytes() {
    const auto heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
}

void setScene(tamiss::ViewerState& state, const std::string& style, size_t number) {
    using namespace tamiss;
    const Techniques all{Technique::Tamiss,    Technique::Rptam,     Technique::Tam,
                         Technique::StrokeMap, Technique::LineWidth, Technique::Shaded};
    chooseStyle(state.document, style);
    setComparedTechniques(state.document.settings, number % 4 == 1 ? all : Techniques());
    state.document.settings.gatherSource = number % 4 == 2 ? GatherSource::Tam : GatherSource::Rptam;
    state.model.open(std::string(builtInModels()[number % 3]));
}

/// Drags across the drawing twice, and counts the allocations of the second time.
size_t drag(tamiss::Viewer& viewer, int frames) {
    using Kind = tamiss::Event::Kind;
    const auto send = [&](const tamiss::Event& event) {
        viewer.window().events.push_back(event);
        viewer.step();
    };
    // Two presses in one place would be a double click.
    static bool fromAbove = false;
    fromAbove = !fromAbove;
    const glm::vec2 start(500, fromAbove ? 80 : 120);
    const bool turns = viewer.state().viewport.mode != tamiss::ViewMode::Plot;
    if (turns) viewer.state().document.settings.cameraAzimuth = 0;
    send({.kind = Kind::Move, .value = start});
    send({Kind::Button, GLFW_MOUSE_BUTTON_LEFT, GLFW_PRESS});
    for (int lap = 0; lap < 2; ++lap) {
        allocations = 0;
        for (int frame = 1; frame <= frames / 2; ++frame)
            send({.kind = Kind::Move, .value = start + glm::vec2(4 * frame, 0)});
    }
    const size_t counted = allocations;
    send({Kind::Button, GLFW_MOUSE_BUTTON_LEFT, GLFW_RELEASE});
    if (turns && viewer.state().document.settings.cameraAzimuth == 0)
        throw tamiss::Error("dragging did not turn the model");
    return counted;
}

/// A drag in each of the panel's other states.
void soakOtherTabs(tamiss::Viewer& viewer) {
    using namespace tamiss;
    constexpr int kFrames = 6;
    ViewerState& state = viewer.state();
    Settings& settings = state.document.settings;
    const auto check = [&](std::string_view what) {
        if (const size_t count = drag(viewer, kFrames); count > 0)
            throw Error("{} allocations in steady frames with {}", count, what);
    };
    state.ui.part.choose(std::string(40, '*'));  // too long to lie within its string
    state.ui.part.set(settings.partRules, findSetting("hatch.angle"), 30.0F);
    check("a part chosen");
    state.ui.part.drop();
    settings.partRules.clear();

    showTab(state, ViewMode::Method);
    state.viewport.tour.pick(state.viewport.canvas.size / 2);
    check("the method shown");

    showTab(state, ViewMode::Plot);
    settings.svgPenWidth = 2;
    do {
        viewer.step();
    } while (state.plot.working());
    if (!state.plot.plot()) throw Error("{}", state.plot.failure());
    check("the plot shown");
    showTab(state, ViewMode::Draw);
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
    const size_t scenes = (argc > 1 ? std::stoul(argv[1]) : 2100) / kFramesPerScene;
    const std::vector<NamedStyle> styles = builtInStyles();
    // It is no session of the user's.
    const std::filesystem::path memory =
        std::filesystem::temp_directory_path() / fmt::format("tamiss-soak-{}", getpid());
    setenv("XDG_STATE_HOME", memory.c_str(), 1);
    Viewer viewer({.canvas = {.size = {480, 360}}, .sizeGiven = true});
    ViewerState& state = viewer.state();
    state.ui.unfolding = true;
    std::vector<size_t> heapAfterRound;
    for (size_t scene = 0; scene < scenes; ++scene) {
        const size_t number = scene % styles.size();
        setScene(state, styles[number].name, number);
        while (state.model.loading()) viewer.step();
        if (const size_t count = drag(viewer, kFramesPerScene); count > 0)
            throw Error("{} allocations in the steady frames of scene {}", count, scene);
        if (number % 4 == 2) soakOtherTabs(viewer);
        if (!state.viewport.panes.failure().empty()) throw Error("{}", state.viewport.panes.failure());
        if (number + 1 < styles.size()) continue;
        heapAfterRound.push_back(heapBytes());
        fmt::print("frame {}: {:.1f} MB on the heap, {} MB resident\n", (scene + 1) * kFramesPerScene,
                   static_cast<double>(heapAfterRound.back()) / (1 << 20), residentMegabytes());
    }
    std::filesystem::remove_all(memory);
    if (heapAfterRound.size() > 2 && heapAfterRound.back() > heapAfterRound[1] + heapAfterRound[1] / 100)
        throw Error("the heap has grown by more than a hundredth");
    return 0;
} catch (const std::exception& error) {
    std::fprintf(stderr, "soak: %s\n", error.what());
    return 1;
}
