// make_knight OUT.ply: carves the project's Staunton knight and writes it as a mesh.
#include <fmt/core.h>
#include <glm/ext/matrix_transform.hpp>

#include <cstdio>
#include <exception>

#include "base/error.hpp"
#include "base/files.hpp"
#include "contour.hpp"
#include "remesh.hpp"
#include "sculpture.hpp"

int main(int argc, char** argv) {
    using namespace tamiss::knight;
    constexpr float creaseDegrees = 40;
    constexpr float turnDegrees = 52;  // Shows its best side to the default camera.
    constexpr float gridSpacing = 0.6F;
    constexpr Fineness fineness{
        .shortestEdge = 0.16F, .longestEdge = 1.5F, .turnPerEdge = 0.34F, .stretch = 2};

    if (argc != 2 || argv[1][0] == '-') {
        std::fputs("usage: make_knight OUT.ply\n", stderr);
        return 2;
    }
    try {
        const Field knight = carveKnight();
        Mesh mesh = remesh(contour(knight, knightBounds, gridSpacing), knight, fineness);
        const glm::mat3 turn = glm::rotate(glm::mat4(1), glm::radians(turnDegrees), glm::vec3(0, 1, 0));
        for (glm::vec3& position : mesh.positions) position = turn * position;
        const Quality quality = inspect(mesh);
        if (quality.sharpestFold > creaseDegrees) {
            throw tamiss::Error("a fold of {:.1f} degrees would be drawn as a crease", quality.sharpestFold);
        }
        tamiss::writeFile(argv[1], encodePly(mesh));
        fmt::print("{}: {} triangles, smallest corner {:.1f} degrees, sharpest fold {:.1f} degrees\n",
                   argv[1], mesh.triangles.size(), quality.smallestCorner, quality.sharpestFold);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "make_knight: %s\n", error.what());
        return 1;
    }
    return 0;
}
