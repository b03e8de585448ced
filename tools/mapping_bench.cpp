// Times the automatic mapping against assimp's reading of the same model, and its growth with size.
#include <assimp/postprocess.h>
#include <sys/resource.h>
#include <assimp/Importer.hpp>

#include <algorithm>
#include <ctime>

#include "import/import.hpp"
#include "scene/shapes.hpp"
#include "surface/surface.hpp"

namespace tamiss {
namespace {

/// The best of several runs, in processor time, which a busy machine hardly affects.
template <typename Work>
double millisecondsOf(int runs, const Work& work) {
    double best = HUGE_VAL;
    for (int run = 0; run < runs; ++run) {
        const std::clock_t start = std::clock();
        work();
        best = std::min(best, 1000.0 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return best;
}

double millisecondsToPrepare(int runs, const Scene& scene, const SurfaceOptions& options = {}) {
    return millisecondsOf(runs, [&] { prepareSurface(scene, options); });
}

bool holds(std::string_view what, double value, double limit) {
    fmt::print("{} {}: {:.2f} (limit {})\n", value <= limit ? "ok   " : "SHORT", what, value, limit);
    return value <= limit;
}

bool keepsUpWithAssimp(const std::string& path) {
    const Scene scene = importScene(path, {});
    const double reading = millisecondsOf(5, [&] {
        Assimp::Importer importer;
        if (importer.ReadFile(path, aiProcess_JoinIdenticalVertices) == nullptr)
            throw Error("{}: {}", path, importer.GetErrorString());
    });
    const double mapping = millisecondsToPrepare(5, scene, {.up = scene.up});
    const double withCavities = millisecondsToPrepare(5, scene, {.up = scene.up, .cavities = true});
    fmt::print(
        "      assimp reads and welds in {:.0f} ms; mapping takes {:.0f} ms, and cavities {:.0f} ms more\n",
        reading, mapping, withCavities - mapping);
    return holds("mapping / assimp", mapping / reading, 5);
}

bool growsEvenly() {
    const SurfaceOptions options{.cavities = true};
    const double small = millisecondsToPrepare(3, sceneOf(makeKnot(69'000)), options);
    const double large = millisecondsToPrepare(2, sceneOf(makeKnot(690'000)), options);
    fmt::print(
        "      with cavities, a knot of 69,000 triangles takes {:.0f} ms, and one of 690,000 {:.0f} ms\n",
        small, large);
    return holds("ten times the triangles / once", large / small, 13);
}

bool fitsInMemory() {
    const double time =
        millisecondsToPrepare(1, sceneOf(makeKnot(2'000'000)), {.cavities = true, .materials = true});
    fmt::print("      with cavities and materialAttributes, one of 2,000,000 takes {:.0f} ms\n", time);
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return holds("its peak memory in GB", static_cast<double>(usage.ru_maxrss) * 1024 / 1e9, 2);
}

}  // namespace
}  // namespace tamiss

int main(int count, char** arguments) try {
    if (count != 2) {
        fmt::print(stderr, "usage: mapping_bench MODEL\n");
        return 2;
    }
    const std::array results{tamiss::keepsUpWithAssimp(arguments[1]), tamiss::growsEvenly(),
                             tamiss::fitsInMemory()};
    return std::ranges::count(results, false) == 0 ? 0 : 1;
} catch (const std::exception& error) {
    std::fprintf(stderr, "mapping_bench: %s\n", error.what());
    return 1;
}
