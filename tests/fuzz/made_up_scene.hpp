// Makes a scene of cards, boxes and balls from a fuzzer's bytes. A mutated file seldom holds an image that
// decodes, or a room, so files alone would leave most of findSolids untried.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>
#include <glm/gtc/constants.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <cmath>

#include "import/finish/finish.hpp"
#include "scene/shapes.hpp"

namespace tamiss::test {

class SceneMaker {
public:
    SceneMaker(const uint8_t* data, size_t size) : bytes_(data, size) {}

    importing::FileScene make() {
        constexpr size_t kMostNodes = 24;
        importing::FileScene scene;
        scene.generator = pick({"", "Rhino", "SolidWorks"});
        scene.format = pick({"OBJ", "PLY", "STEP"});
        scene.images = {image(), image()};
        while (bytes_.remaining_bytes() > 0 && scene.nodes.size() < kMostNodes) {
            if (scene.meshes.empty() || below(4) > 0) {
                scene.meshes.push_back(mesh());
                scene.meshes.back().material = scene.materials.size();
                scene.materials.push_back(material());
            }
            scene.addNode(below(2) == 0 ? 0 : scene.nodes.size() - 1,
                          {pick({"", "part", "sky", "glass", "shadow"}),
                           placement(),
                           {static_cast<uint32_t>(scene.meshes.size() - 1)}});
        }
        return scene;
    }

private:
    uint32_t below(uint32_t count) { return bytes_.ConsumeIntegral<uint8_t>() % count; }
    float share() { return static_cast<float>(below(256)) / 255; }

    template <typename Value>
    Value pick(std::initializer_list<Value> values) {
        return values.begin()[below(values.size())];
    }

    /// Mostly small and round, so that things touch and coincide.
    float number() {
        const uint32_t choice = below(256);
        return choice < 250 ? static_cast<float>(static_cast<int>((choice + 8) % 17) - 8) / 4
                            : bytes_.ConsumeFloatingPoint<float>();
    }

    /// A TGA file of a few grey and alpha values, blended smoothly or not at all.
    ImageFile image() {
        const uint32_t side = 1 + below(48);
        const uint32_t cells = 1 + below(5);
        const float blending = pick({0.0F, 1.0F});
        Grid<glm::vec2> knots(glm::ivec2(static_cast<int>(cells) + 1));
        for (glm::vec2& knot : knots.pixels) knot = {share(), share()};
        std::string tga("\0\0\3\0\0\0\0\0\0\0\0\0\0\0\0\0\x10\x08", 18);
        tga[12] = tga[14] = static_cast<char>(side);
        for (uint32_t i = 0; i < side * side; ++i) {
            const glm::vec2 place =
                glm::vec2(glm::uvec2(i % side, i / side) * cells) / static_cast<float>(side);
            const glm::ivec2 cell(place);
            const glm::vec2 within = blending * glm::fract(place);
            const auto row = [&](int y) {
                return glm::mix(knots.at(cell.x, y), knots.at(cell.x + 1, y), within.x);
            };
            const glm::ivec2 texel(255.0F * glm::mix(row(cell.y), row(cell.y + 1), within.y));
            tga += {static_cast<char>(texel.x), static_cast<char>(texel.y)};
        }
        return {"a.tga", {}, tga};
    }

    /// Far coarser than makeSphere, for speed.
    static Mesh ball() {
        constexpr uint32_t kSide = 9;
        Mesh ball;
        for (uint32_t i = 0; i < kSide * kSide; ++i) {
            const glm::vec2 angles =
                glm::vec2(glm::uvec2(2 * (i % kSide), i / kSide)) * glm::pi<float>() / (kSide - 1.0F);
            ball.positions.emplace_back(std::sin(angles.y) * std::cos(angles.x), std::cos(angles.y),
                                        std::sin(angles.y) * std::sin(angles.x));
            if (i % kSide > 0 && i >= kSide)
                ball.triangles.insert(ball.triangles.end(),
                                      {{i, i - 1, i - kSide}, {i - 1, i - kSide - 1, i - kSide}});
        }
        return ball;
    }

    importing::FileMesh mesh() {
        Mesh shape = below(4) == 1 ? ball() : makeCube();
        if (below(2) == 1) shape.triangles.resize(1 + below(shape.triangles.size()));
        for (uint32_t n = below(4); n > 1; --n)
            shape.positions[below(shape.positions.size())] = {number(), number(), number()};
        if (below(3) == 1) {
            for (Triangle& corners : shape.triangles) std::swap(corners.y, corners.z);
        }
        importing::FileMesh mesh{.positions = {shape.positions.begin(), shape.positions.end()},
                                 .uvSets = {{}},
                                 .triangles = shape.triangles};
        const bool hasColors = below(4) == 1;
        for (const glm::vec3& position : shape.positions) {
            mesh.uvSets[0].push_back(glm::vec2(position) + position.z / 2);
            if (hasColors) mesh.colors.emplace_back(1, 1, 1, share());
        }
        return mesh;
    }

    Material material() {
        Material material{.color = {glm::vec3(share()), 1 - share()},
                          .emission = glm::vec3(pick({0, 0, 1})),
                          .alphaMode = static_cast<AlphaMode>(below(3)),
                          .alphaCutoff = share(),
                          .transmission = pick({0.0F, 0.0F, 0.0F, 1.0F}),
                          .doubleSided = below(2) == 1,
                          .unlit = below(4) == 1};
        for (TextureMap* map : {&material.colorMap, &material.opacityMap}) {
            if (below(2) == 0) continue;
            *map = {below(2),
                    below(8) / 7,
                    {1 + number(), number(), number(), 1 + number(), number(), number()},
                    {static_cast<Wrap>(below(3)), static_cast<Wrap>(below(3))}};
        }
        return material;
    }

    glm::dmat4 placement() {
        const double size = pick({1.0, 1.0, 1.02, 0.3, 4.0, 40.0, -1.0, 1e-4, 1e6});
        const glm::dvec3 offset = glm::dvec3{number(), number(), number()} * pick({1.0, 1.0, 100.0});
        const glm::dmat4 turned =
            glm::rotate(glm::translate(glm::dmat4(1), offset), number() * glm::pi<double>(),
                        glm::dmat3(1)[static_cast<int>(below(3))]);
        return glm::scale(turned, size * (1.0 + glm::dvec3{number(), number(), number()}));
    }

    FuzzedDataProvider bytes_;
};

}  // namespace tamiss::test
