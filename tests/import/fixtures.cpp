#include "import/fixtures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/files.hpp"
#include "scene/poser.hpp"

namespace tamiss::test {
namespace {

std::string pointText(const glm::dvec3& p) {
    return fmt::format("{} {} {}", p.x, p.y, p.z);
}

std::string floatBytes(const glm::vec3& p) {
    return bytesOf({p.x, p.y, p.z});
}

std::string verticesAndFaces(const Shape& shape) {
    std::string text;
    for (const glm::dvec3& p : shape.positions) text += pointText(p) + "\n";
    for (const auto& face : shape.faces) text += fmt::format("{} {}\n", face.size(), fmt::join(face, " "));
    return text;
}

std::string plyHeader(const Shape& shape, std::string_view format) {
    return fmt::format(
        "ply\nformat {} 1.0\nelement vertex {}\nproperty double x\nproperty double y\nproperty double z\n"
        "element face {}\nproperty list uchar uint vertex_indices\nend_header\n",
        format, shape.positions.size(), shape.faces.size());
}

uint32_t crc32(std::string_view bytes) {
    uint32_t crc = ~0U;
    for (const char byte : bytes) {
        crc ^= static_cast<unsigned char>(byte);
        for (int bit = 0; bit < 8; ++bit) crc = crc >> 1 ^ (crc & 1 ? 0xEDB88320U : 0U);
    }
    return ~crc;
}

/// scripts/fuzz starts from every small file that the tests import.
void keepAsSeed(const std::filesystem::path& name, std::string_view bytes) {
    const char* seeds = std::getenv("TAMISS_FUZZ_SEEDS");
    if (seeds == nullptr || !name.has_extension() || bytes.size() > 20'000) return;
    const std::filesystem::path folder = std::filesystem::path(seeds) / lowerCaseExtension(name).substr(1);
    std::filesystem::create_directories(folder);
    writeFile(folder / std::to_string(std::hash<std::string_view>()(bytes)), bytes);
}

}  // namespace

Shape block(bool triangles, double unit, const glm::dvec3& offset) {
    // A fan from the last corner fills the L. The hexagons start elsewhere, to need a true triangulation.
    const std::array<glm::dvec2, 6> outline{{{2, 0}, {2, 1}, {1, 1}, {1, 3}, {0, 3}, {0, 0}}};
    Shape shape;
    for (const double z : {0.0, 1.0}) {
        for (const glm::dvec2& corner : outline)
            shape.positions.push_back(glm::dvec3(corner, z) * unit + offset);
    }
    shape.faces = {{5, 4, 3, 2, 1, 0}, {11, 6, 7, 8, 9, 10}};
    for (uint32_t i = 0; i < 6; ++i) shape.faces.push_back({i, (i + 1) % 6, (i + 1) % 6 + 6, i + 6});
    if (!triangles) {
        shape.faces[0] = {0, 5, 4, 3, 2, 1};
        shape.faces[1] = {6, 7, 8, 9, 10, 11};
        return shape;
    }
    for (const auto& face : std::exchange(shape.faces, {})) {
        for (size_t i = 2; i < face.size(); ++i) shape.faces.push_back({face[0], face[i - 1], face[i]});
    }
    return shape;
}

std::string toObj(const Shape& shape) {
    std::string text;
    for (const glm::dvec3& p : shape.positions) text += "v " + pointText(p) + "\n";
    for (const auto& face : shape.faces) {
        text += "f";
        for (const uint32_t corner : face) text += fmt::format(" {}", corner + 1);
        text += "\n";
    }
    return text;
}

std::string toOff(const Shape& shape) {
    return fmt::format("OFF\n{} {} 0\n", shape.positions.size(), shape.faces.size()) +
           verticesAndFaces(shape);
}

std::string toTextPly(const Shape& shape) {
    return plyHeader(shape, "ascii") + verticesAndFaces(shape);
}

std::string toBinaryPly(const Shape& shape, bool bigEndian) {
    std::string ply = plyHeader(shape, bigEndian ? "binary_big_endian" : "binary_little_endian");
    const auto append = [&](auto number) {
        ply += bytesOf({number});
        if (bigEndian) std::reverse(ply.end() - sizeof number, ply.end());
    };
    for (const glm::dvec3& p : shape.positions) std::ranges::for_each(std::array{p.x, p.y, p.z}, append);
    for (const auto& face : shape.faces) {
        append(static_cast<uint8_t>(face.size()));
        std::ranges::for_each(face, append);
    }
    return ply;
}

std::string toTextStl(const Shape& shape) {
    std::string text = "solid block\n";
    for (const auto& face : shape.faces) {
        text += "facet normal 0 0 0\nouter loop\n";
        for (const uint32_t corner : face) text += "vertex " + pointText(shape.positions[corner]) + "\n";
        text += "endloop\nendfacet\n";
    }
    return text + "endsolid block\n";
}

std::string toBinaryStl(const Shape& shape) {
    std::string stl = std::string(80, '\0') + bytesOf({static_cast<uint32_t>(shape.faces.size())});
    for (const auto& face : shape.faces) {
        stl.append(12, '\0');
        for (const uint32_t corner : face) stl += floatBytes(shape.positions[corner]);
        stl.append(2, '\0');
    }
    return stl;
}

std::string toDxf(const Shape& shape) {
    std::string text = "0\nSECTION\n2\nENTITIES\n";
    for (const auto& face : shape.faces) {
        text += "0\n3DFACE\n8\nlayer\n";
        for (size_t i = 0; i < 4; ++i) {
            const glm::dvec3 p = shape.positions[face[std::min(i, face.size() - 1)]];
            text += fmt::format("1{0}\n{1}\n2{0}\n{2}\n3{0}\n{3}\n", i, p.x, p.y, p.z);
        }
    }
    return text + "0\nENDSEC\n0\nEOF\n";
}

std::string chunk3ds(uint16_t kind, const std::string& content) {
    return bytesOf({kind}) + bytesOf({static_cast<uint32_t>(content.size() + 6)}) + content;
}

std::string to3ds(const Shape& shape, const std::string& moreObjects) {
    std::string vertices = bytesOf({static_cast<uint16_t>(shape.positions.size())});
    for (const glm::dvec3& p : shape.positions) vertices += floatBytes(p);
    std::string faces = bytesOf({static_cast<uint16_t>(shape.faces.size())});
    for (const auto& face : shape.faces) {
        for (const uint32_t value : {face[0], face[1], face[2], 0U})
            faces += bytesOf({static_cast<uint16_t>(value)});
    }
    const std::string mesh = chunk3ds(0x4100, chunk3ds(0x4110, vertices) + chunk3ds(0x4120, faces));
    return chunk3ds(0x4D4D,
                    chunk3ds(0x3D3D, chunk3ds(0x4000, std::string("block") + '\0' + mesh) + moreObjects));
}

std::string toTextFbx(const Shape& shape, int upAxis, int upSign) {
    std::vector<double> numbers;
    for (const glm::dvec3& p : shape.positions) numbers.insert(numbers.end(), {p.x, p.y, p.z});
    std::vector<int> corners;
    for (const auto& face : shape.faces) {
        corners.insert(corners.end(), face.begin(), face.end());
        corners.back() = ~corners.back();
    }
    return fmt::format(R"(; FBX 7.4.0 project file
FBXHeaderExtension: {{
 FBXVersion: 7400
}}
GlobalSettings: {{
 Properties70: {{
  P: "UpAxis", "int", "Integer", "",{}
  P: "UpAxisSign", "int", "Integer", "",{}
 }}
}}
Objects: {{
 Geometry: 1, "Geometry::block", "Mesh" {{
  Vertices: *{} {{
   a: {}
  }}
  PolygonVertexIndex: *{} {{
   a: {}
  }}
 }}
 Model: 2, "Model::block", "Mesh" {{
  Version: 232
 }}
}}
Connections: {{
 C: "OO",2,0
 C: "OO",1,2
}}
)",
                       upAxis, upSign, numbers.size(), fmt::join(numbers, ","), corners.size(),
                       fmt::join(corners, ","));
}

std::string toCollada(const Shape& shape, std::string_view nodes, std::string_view more) {
    std::string numbers;
    for (const glm::dvec3& p : shape.positions) numbers += pointText(p) + " ";
    std::string sizes;
    std::string corners;
    for (const auto& face : shape.faces) {
        sizes += fmt::format("{} ", face.size());
        corners += fmt::format("{} ", fmt::join(face, " "));
    }
    return fmt::format(R"(<?xml version="1.0" encoding="utf-8"?>
<COLLADA version="1.4.1"><asset><unit meter="0.01"/><up_axis>Y_UP</up_axis></asset>
<library_geometries><geometry id="shape"><mesh>
<source id="points"><float_array id="numbers" count="{}">{}</float_array>
<technique_common><accessor source="#numbers" count="{}" stride="3">
<param name="X"/><param name="Y"/><param name="Z"/></accessor></technique_common></source>
<vertices id="vertices"><input semantic="POSITION" source="#points"/></vertices>
<polylist count="{}"><input semantic="VERTEX" source="#vertices" offset="0"/>
<vcount>{}</vcount><p>{}</p></polylist></mesh></geometry></library_geometries>{}
<library_visual_scenes><visual_scene id="scene">{}</visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#scene"/></scene></COLLADA>
)",
                       3 * shape.positions.size(), numbers, shape.positions.size(), shape.faces.size(), sizes,
                       corners, more, nodes);
}

std::string to3mfObject(const Shape& shape) {
    std::string text = R"(<object id="1"><mesh><vertices>)";
    for (const glm::dvec3& p : shape.positions)
        text += fmt::format(R"(<vertex x="{}" y="{}" z="{}"/>)", p.x, p.y, p.z);
    text += "</vertices><triangles>";
    for (const auto& f : shape.faces)
        text += fmt::format(R"(<triangle v1="{}" v2="{}" v3="{}"/>)", f[0], f[1], f[2]);
    return text + "</triangles></mesh></object>";
}

std::string to3mfModel(std::string_view resources, std::string_view build) {
    return fmt::format("<model><resources>{}</resources><build>{}</build></model>", resources, build);
}

std::string toZip(const std::vector<std::pair<std::string, std::string>>& entries) {
    const auto shorts = bytesOf<uint16_t>;
    const auto lengthOf = [](const std::string& bytes) { return static_cast<uint32_t>(bytes.size()); };
    std::string files;
    std::string directory;
    for (const auto& [name, content] : entries) {
        const std::string description = shorts({20, 0, 0, 0, 0}) +
                                        bytesOf({crc32(content), lengthOf(content), lengthOf(content)}) +
                                        shorts({static_cast<uint16_t>(name.size()), 0});
        directory += fmt::format("PK\1\2{}{}{}{}{}", shorts({20}), description, shorts({0, 0, 0, 0, 0}),
                                 bytesOf({lengthOf(files)}), name);
        files += fmt::format("PK\3\4{}{}{}", description, name, content);
    }
    const auto count = static_cast<uint16_t>(entries.size());
    return files + directory + "PK\5\6" + shorts({0, 0, count, count}) +
           bytesOf({lengthOf(directory), lengthOf(files)}) + shorts({0});
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    EXPECT_THAT(text, testing::HasSubstr(std::string(from)));
    for (size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text.replace(at, from.size(), to);
    }
    return text;
}

std::string repeated(std::string_view text, size_t count) {
    std::string result;
    for (size_t i = 0; i < count; ++i) result += text;
    return result;
}

Measures measure(const Scene& scene) {
    Measures sum;
    for (const Instance& instance : scene.instances) {
        if (scene.isHidden(instance.part)) continue;
        const Mesh& mesh = scene.meshes.at(instance.mesh);
        EXPECT_NE(glm::determinant(instance.sceneFromMesh), 0.0F);
        for (const auto& uvs : mesh.uvSets) EXPECT_EQ(uvs.size(), mesh.positions.size());
        std::vector<bool> used(mesh.positions.size());
        for (const Triangle& triangle : mesh.triangles) {
            std::array<glm::dvec3, 3> p{};
            for (int i = 0; i < 3; ++i) {
                p[i] = instance.sceneFromMesh * glm::vec4(mesh.positions.at(triangle[i]), 1.0F);
                used[triangle[i]] = true;
                sum.low = glm::min(sum.low, p[i]);
                sum.high = glm::max(sum.high, p[i]);
            }
            const double area = glm::length(glm::cross(p[1] - p[0], p[2] - p[0])) / 2.0;
            sum.triangles += 1;
            sum.area += area;
            sum.volume += glm::dot(p[0], glm::cross(p[1], p[2])) / 6.0;
            sum.centroid += area * (p[0] + p[1] + p[2]) / 3.0;
        }
        EXPECT_EQ(std::ranges::count(used, false), 0);
    }
    sum.centroid /= sum.area;
    return sum;
}

std::vector<glm::dvec3> cornersInFile(const Scene& scene, std::optional<float> seconds) {
    std::vector<glm::dvec3> corners;
    for (const Instance& instance : scene.instances) {
        if (scene.isHidden(instance.part)) continue;
        Mesh mesh = scene.meshes.at(instance.mesh);
        glm::dmat4 fileFromMesh = scene.fileFromScene * glm::dmat4(instance.sceneFromMesh);
        if (seconds) {
            Poser poser(scene.animation, 0, scene.fileFromScene);
            fileFromMesh = glm::inverse(poser.worldFromNode(instance.node)) * fileFromMesh;
            poser.moveTo(*seconds);
            fileFromMesh = mesh.deformer ? glm::dmat4(1) : poser.worldFromNode(instance.node) * fileFromMesh;
            if (mesh.deformer) poser.deform(*mesh.deformer, instance.node, mesh.positions);
        }
        for (const Triangle& triangle : mesh.triangles) {
            for (int k = 0; k < 3; ++k)
                corners.emplace_back(fileFromMesh * glm::dvec4(mesh.positions.at(triangle[k]), 1));
        }
    }
    return corners;
}

std::vector<std::string> partNames(const Scene& scene) {
    std::vector<std::string> names;
    names.reserve(scene.parts.size());
    for (const Part& part : scene.parts) {
        names.push_back((part.parent == kNoPart ? "" : names.at(part.parent) + "/") + part.name +
                        (part.hidden ? " (hidden)" : ""));
    }
    return names;
}

Scene load(std::string_view name, std::string_view bytes) {
    keepAsSeed(name, bytes);
    return importScene(name, bytes, [](std::string_view warning) { ADD_FAILURE() << warning; });
}

std::vector<std::string> warningsOf(std::string_view name, std::string_view bytes) {
    keepAsSeed(name, bytes);
    std::vector<std::string> warnings;
    importScene(name, bytes, [&](std::string_view warning) { warnings.emplace_back(warning); });
    return warnings;
}

testing::AssertionResult isNear(const glm::dvec3& actual, const glm::dvec3& expected) {
    if (glm::distance(actual, expected) < 1e-5) return testing::AssertionSuccess();
    return testing::AssertionFailure() << pointText(actual) << " is not " << pointText(expected);
}

testing::AssertionResult areNear(const std::vector<glm::dvec3>& actual,
                                 const std::vector<glm::dvec3>& expected) {
    if (actual.size() != expected.size()) return testing::AssertionFailure() << actual.size() << " points";
    for (size_t i = 0; i < actual.size(); ++i) {
        if (auto result = isNear(actual[i], expected[i]); !result) return result << " at point " << i;
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult isBlock(const Scene& scene) {
    // At size 1, lengths are a third. The surface's centroid is (7/9, 23/18, 1/2) and the box's (1, 3/2,
    // 1/2).
    const Measures m = measure(scene);
    for (const auto& result : {isNear({m.triangles, m.area, m.volume}, {20.0, 18.0 / 9.0, 4.0 / 27.0}),
                               isNear(m.high, glm::dvec3(2, 3, 1) / 6.0), isNear(m.low, -m.high),
                               isNear(m.centroid, glm::dvec3(-2, -2, 0) / 27.0)}) {
        if (!result) return result;
    }
    return testing::AssertionSuccess();
}

testing::AssertionResult isRefused(std::string_view name, std::string_view bytes, std::string_view cause) {
    try {
        load(name, bytes);
    } catch (const Error& error) {
        const std::string_view message = error.what();
        const bool fits = message.starts_with(name) && message.find(cause) != std::string_view::npos &&
                          message.find_first_of("\r\n") == std::string_view::npos;
        return testing::AssertionResult(fits) << message;
    }
    return testing::AssertionFailure() << name << " loads";
}

}  // namespace tamiss::test
