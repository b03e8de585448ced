// What stands in for a fine mesh in the picture and in the shadow map.
#include <map>

#include "surface/surface_fixtures.hpp"

namespace tamiss::test {
namespace {

/// A piece of the unit sphere, with a mean edge of about 0.003.
Mesh fineCap() {
    return irregularMesh({200, 200}, {false, false},
                         [](glm::vec2 at) { return glm::normalize(glm::vec3(0.6F * (at - 0.5F), 1)); });
}

/// Two specks make the unit sphere the model's own, so that the surface has the mesh's coordinates.
Surface prepareInPlace(Mesh mesh, const SurfaceOptions& options = {}) {
    for (int axis = 0; axis < 3; ++axis) {
        for (const float side : {-1.0F, 1.0F}) {
            glm::vec3 pole(0);
            pole[axis] = side;
            const glm::vec3 aside = 0.01F * anyTangent(pole);
            mesh = joined(mesh, quad(pole, aside - 0.01F * pole, glm::cross(pole, aside) - 0.01F * pole));
        }
    }
    return prepare(mesh, options);
}

std::vector<Corners> facesOf(const Surface& surface, const TriangleRange& mesh) {
    std::vector<Corners> faces;
    for (const Triangle& triangle : std::span(surface.triangles).subspan(mesh.first, mesh.count)) {
        faces.emplace_back(surface.vertices.at(triangle.x).position, surface.vertices.at(triangle.y).position,
                           surface.vertices.at(triangle.z).position);
    }
    return faces;
}

double areaOf(const std::vector<Corners>& faces) {
    double area = 0;
    for (const Corners& face : faces) area += glm::length(areaNormal(face)) / 2;
    return area;
}

/// Of the edges that no other runs back along.
double rimLengthOf(const std::vector<Corners>& faces) {
    std::map<std::array<float, 6>, int> counts;
    for (const Corners& face : faces) {
        for (int k = 0; k < 3; ++k) {
            const glm::vec3& a = face[k];
            const glm::vec3& b = face[(k + 1) % 3];
            ++counts[{a.x, a.y, a.z, b.x, b.y, b.z}];
            --counts[{b.x, b.y, b.z, a.x, a.y, a.z}];
        }
    }
    double length = 0;
    for (const auto& [e, count] : counts)
        length += std::max(count, 0) * std::hypot(e[0] - e[3], e[1] - e[4], e[2] - e[5]);
    return length;
}

TEST(SimplifiedMeshes, OfASphereStayOnItAndOpenNoCrack) {
    const Surface surface = prepareInPlace(fineCap());
    ASSERT_TRUE(isSound(surface));
    const Prototype& cap = surface.prototypes.at(0);
    const std::vector<Corners> fine = facesOf(surface, cap.whole);
    for (size_t level = 0; level < kShortEdges.size(); ++level) {
        const std::vector<Corners> faces = facesOf(surface, cap.simplified[level]);
        for (const Corners& face : faces) {
            const glm::vec3 middle = face * glm::vec3(1.0F / 3);
            if (middle.z < 0.5F || glm::length(areaNormal(face)) > 1e-4F) continue;  // one of the specks
            ASSERT_NEAR(glm::length(middle), 1, kCollapseError * kShortEdges[level]);
            ASSERT_GT(glm::dot(areaNormal(face), middle), 0) << "a face has turned over";
        }
        EXPECT_NEAR(areaOf(faces), areaOf(fine), 1e-3 * areaOf(fine));
        EXPECT_NEAR(rimLengthOf(faces), rimLengthOf(fine), 1e-3 * rimLengthOf(fine));
    }
    EXPECT_LT(cap.simplified.back().count, cap.whole.count / 4);
}

TEST(SimplifiedMeshes, OfAKnotKeepItsLapsAndItsChartsShares) {
    const Surface surface = prepare(makeKnot(600000));
    ASSERT_TRUE(isSound(surface));
    const Prototype& knot = surface.prototypes.at(0);
    const TriangleRange& simplest = knot.simplified.back();
    EXPECT_LT(simplest.count, knot.whole.count / 2);
    const auto inkOfCharts = [&](const TriangleRange& mesh) {
        const TriangleRange withLaps{mesh.first, mesh.count + mesh.lapCount};
        const std::vector<Corners> faces = facesOf(surface, withLaps);
        std::vector<double> ink(knot.chartCount);
        for (size_t t = 0; t < faces.size(); ++t) {
            for (int k = 0; k < 3; ++k) {
                const SurfaceVertex& corner = surface.vertices[surface.triangles[mesh.first + t][k]];
                ink[corner.chart] += corner.weight * glm::length(areaNormal(faces[t])) / 6;
            }
        }
        return ink;
    };
    const std::vector<double> fine = inkOfCharts(knot.whole);
    const std::vector<double> coarse = inkOfCharts(simplest);
    for (size_t chart = 0; chart < fine.size(); ++chart)
        EXPECT_NEAR(coarse[chart], fine[chart], 0.01 * fine[chart] + 1e-4);
}

TEST(SimplifiedMeshes, KeepCreasesCornersAndTheCavityBetweenThem) {
    // A floor and a wall of 0.3 by 0.3, which meet along x.
    const Mesh corner = irregularMesh({100, 200}, {false, false}, [](glm::vec2 at) {
        return 0.3F * glm::vec3(at.x, std::max(2 * at.y - 1, 0.0F), std::max(1 - 2 * at.y, 0.0F));
    });
    const Surface surface = prepareInPlace(corner, {.cavities = true});
    const Prototype& part = surface.prototypes.at(0);
    const TriangleRange& simplest = part.simplified.back();
    EXPECT_LT(simplest.count, part.whole.count / 3);
    const auto sumsOf = [&](const TriangleRange& mesh) {
        const std::vector<Corners> faces = facesOf(surface, mesh);
        glm::dvec3 sums(0);  // the areas as seen along y and along z, and the cavity over the area
        for (size_t t = 0; t < faces.size(); ++t) {
            const glm::vec3 area = areaNormal(faces[t]) / 2.0F;
            float cavity = 0;
            for (int k = 0; k < 3; ++k)
                cavity += surface.vertices[surface.triangles[mesh.first + t][k]].cavity / 3;
            sums += glm::vec3(std::abs(area.y), std::abs(area.z), cavity * glm::length(area));
        }
        return sums;
    };
    const glm::dvec3 fine = sumsOf(part.whole);
    const glm::dvec3 coarse = sumsOf(simplest);
    EXPECT_NEAR(coarse.x, 0.09, 1e-3);
    EXPECT_NEAR(coarse.y, 0.09, 1e-3);
    EXPECT_NEAR(coarse.x + coarse.y, fine.x + fine.y, 1e-4);
    ASSERT_GT(fine.z, 0.01);
    EXPECT_NEAR(coarse.z, fine.z, 0.02 * fine.z);
}

TEST(SimplifiedMeshes, KeepAThinWireAndLeaveACoarseMeshAlone) {
    const Mesh wire = irregularMesh({8, 300}, {true, false}, [](glm::vec2 at) {
        return glm::vec3(0.001F * std::sin(kTurn * at.x), 0.6F * at.y, 0.001F * std::cos(kTurn * at.x));
    });
    const Surface surface = prepareInPlace(wire);
    const auto areaOfWire = [&](const TriangleRange& mesh) {
        std::vector<Corners> faces = facesOf(surface, mesh);
        std::erase_if(faces, [](const Corners& face) { return glm::length(face[0]) > 0.9F; });
        return areaOf(faces);
    };
    EXPECT_NEAR(areaOfWire(surface.prototypes.at(0).simplified.back()), kTurn * 0.001 * 0.6,
                0.15 * kTurn * 0.001 * 0.6);

    const Prototype torus = prepare(makeTorus()).prototypes.at(0);
    EXPECT_EQ(torus.simplified.back().first, torus.whole.first);
}

TEST(ShadowCasters, OfASphereStayNearItWithFarFewerTriangles) {
    const Surface surface = prepare(irregularMesh({240, 120}, {true, false}, [](glm::vec2 at) {
        const float latitude = 0.48F * kTurn * (at.y - 0.5F);
        return glm::vec3(std::cos(latitude) * std::sin(kTurn * at.x), std::sin(latitude),
                         std::cos(latitude) * std::cos(kTurn * at.x));
    }));
    // Of the triangles' middles, over their area.
    const auto meanRadiusOf = [](const std::vector<Corners>& faces) {
        double sum = 0;
        for (const Corners& face : faces)
            sum += glm::length(areaNormal(face)) / 2 * glm::length(face * glm::vec3(1.0F / 3));
        return sum / areaOf(faces);
    };
    const Prototype& sphere = surface.prototypes.at(0);
    const std::vector<Corners> fine = facesOf(surface, sphere.whole);
    for (size_t level = 0; level < kCasterErrors.size(); ++level) {
        const std::vector<Corners> coarse = facesOf(surface, sphere.casters[level]);
        EXPECT_NEAR(meanRadiusOf(coarse), meanRadiusOf(fine), 2 * kCasterErrors[level]);
        EXPECT_NEAR(areaOf(coarse), areaOf(fine), 0.01 * areaOf(fine));
    }
    EXPECT_LT(sphere.casters.back().count, sphere.whole.count / 3);
}

}  // namespace
}  // namespace tamiss::test
