// A block whose measures are known, written in each format, and ways to compare a scene with it.
#pragma once

#include <gmock/gmock.h>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

#include <array>
#include <string>
#include <vector>

#include "import/import.hpp"

namespace tamiss::test {

struct Shape {
    std::vector<glm::dvec3> positions;
    std::vector<std::vector<uint32_t>> faces;
};

/// An L of 2 by 3 with arms 1 wide, 1 thick: volume 4, area 18. Its ends are concave hexagons unless
/// `triangles`.
Shape block(bool triangles = false, double unit = 1.0, const glm::dvec3& offset = glm::dvec3(0.0));

std::string toObj(const Shape& shape);
std::string toOff(const Shape& shape);
std::string toTextPly(const Shape& shape);
std::string toBinaryPly(const Shape& shape, bool bigEndian = false);  ///< With doubles.
std::string toTextStl(const Shape& shape);
std::string toBinaryStl(const Shape& shape);
std::string toDxf(const Shape& shape);
std::string chunk3ds(uint16_t kind, const std::string& content);
std::string to3ds(const Shape& shape, const std::string& moreObjects = "");
std::string toTextFbx(const Shape& shape, int upAxis = 1, int upSign = 1);

constexpr std::string_view kColladaInstance = R"(<instance_geometry url="#shape"/>)";
/// `nodes` is the content of the scene, and `more` comes before the scene's library.
std::string toCollada(const Shape& shape,
                      std::string_view nodes = R"(<node><instance_geometry url="#shape"/></node>)",
                      std::string_view more = "");

/// An <object> with id 1.
std::string to3mfObject(const Shape& shape);
std::string to3mfModel(std::string_view resources, std::string_view build);
std::string toZip(const std::vector<std::pair<std::string, std::string>>& entries);

template <typename Number>
std::string bytesOf(std::initializer_list<Number> numbers) {
    return {reinterpret_cast<const char*>(numbers.begin()), numbers.size() * sizeof(Number)};
}

std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string repeated(std::string_view text, size_t count);

struct Measures {
    size_t triangles = 0;
    double area = 0.0;
    double volume = 0.0;  ///< Negative if the triangles face inwards.
    glm::dvec3 centroid{0.0};
    glm::dvec3 low{1e9};
    glm::dvec3 high{-1e9};
};

/// Also expects what scene.hpp promises.
Measures measure(const Scene& scene);

/// The corners of the triangles that are not hidden, in the file's own axes and unit; at a time in the first
/// clip.
std::vector<glm::dvec3> cornersInFile(const Scene& scene, std::optional<float> seconds = {});
std::vector<std::string> partNames(const Scene& scene);

/// Expects no warning.
Scene load(std::string_view name, std::string_view bytes);
std::vector<std::string> warningsOf(std::string_view name, std::string_view bytes);

testing::AssertionResult isNear(const glm::dvec3& actual, const glm::dvec3& expected);
testing::AssertionResult areNear(const std::vector<glm::dvec3>& actual,
                                 const std::vector<glm::dvec3>& expected);
testing::AssertionResult isBlock(const Scene& scene);
/// With one line that starts with the name and holds the cause.
testing::AssertionResult isRefused(std::string_view name, std::string_view bytes, std::string_view cause);

}  // namespace tamiss::test
