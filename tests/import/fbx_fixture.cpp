#include "import/fbx_fixture.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include "base/text.hpp"
#include "import/fbx/records.hpp"
#include "import/fixtures.hpp"

namespace tamiss::test {
namespace {

using importing::FbxRecord;

std::string sized(char type, std::string_view bytes) {
    return type + bytesOf({static_cast<uint32_t>(bytes.size())}).append(bytes);
}

std::string binaryArray(const FbxRecord& record) {
    const char type = record.name == "KeyTime"                              ? 'l'
                      : record.name == "KeyValueFloat"                      ? 'f'
                      : record.name.find("Index") != std::string_view::npos ? 'i'
                                                                            : 'd';
    const std::vector<double> numbers = record.array();
    std::string plain;
    for (const double n : numbers) {
        plain += type == 'l'   ? bytesOf({static_cast<int64_t>(n)})
                 : type == 'f' ? bytesOf({static_cast<float>(n)})
                 : type == 'i' ? bytesOf({static_cast<int32_t>(n)})
                               : bytesOf({n});
    }
    uLongf size = compressBound(plain.size());
    std::string packed(size, '\0');
    compress(reinterpret_cast<Bytef*>(packed.data()), &size, reinterpret_cast<const Bytef*>(plain.data()),
             plain.size());
    return type + bytesOf({static_cast<uint32_t>(numbers.size()), 1U, static_cast<uint32_t>(size)}) +
           packed.substr(0, size);
}

std::string binaryValue(const FbxRecord& record, const importing::FbxValue& value) {
    const std::string_view text = value.bytes;
    if (const size_t at = text.find("::"); at != std::string_view::npos)
        return sized('S', fmt::format("{}{}\1{}", text.substr(at + 2), '\0', text.substr(0, at)));
    if (value.type == 'S') return sized('S', text);
    if (text.starts_with('*')) return binaryArray(record);
    if (record.name == "P") return 'D' + bytesOf({value.number()});
    return record.name.ends_with("Version") ? 'I' + bytesOf({static_cast<int32_t>(value.id())})
                                            : 'L' + bytesOf({value.id()});
}

void appendRecords(const FbxRecord& owner, std::string& file) {
    for (const FbxRecord& record : owner.children) {
        std::string values;
        for (const auto& value : record.values) values += binaryValue(record, value);
        const size_t start = file.size();
        file +=
            bytesOf({0U, static_cast<uint32_t>(record.values.size()), static_cast<uint32_t>(values.size())});
        file.append(1, static_cast<char>(record.name.size())).append(record.name).append(values);
        if (!record.children.empty() && record["a"].name.empty()) appendRecords(record, file);
        file.replace(start, 4, bytesOf({static_cast<uint32_t>(file.size())}));
    }
    file.append(13, '\0');
}

}  // namespace

std::string Fbx::propertiesOf(std::string_view lines) {
    std::string text = "Version: 232\nProperties70: {\n";
    for (std::string_view line : split(lines, '\n')) {
        const std::string_view name = trim(takePiece(line, ':'));
        const bool isVector = line.find(',') != std::string_view::npos;
        if (!name.empty())
            text += fmt::format("P: \"{}\", \"{}\", \"\", \"A\", {}\n", name,
                                isVector ? "Vector3D" : "Number", line);
    }
    return text + "}\n";
}

int Fbx::add(std::string_view kind, std::string_view name, std::string_view subkind, std::string_view content,
             int owner, std::string_view property) {
    objects_ +=
        fmt::format("{0}: {1}, \"{0}::{2}\", \"{3}\" {{\n{4}\n}}\n", kind, ++count_, name, subkind, content);
    if (owner >= 0) link(count_, owner, property);
    return count_;
}

void Fbx::link(int member, int owner, std::string_view property) {
    connections_ += property.empty() ? fmt::format("C: \"OO\",{},{}\n", member, owner)
                                     : fmt::format("C: \"OP\",{},{},\"{}\"\n", member, owner, property);
}

int Fbx::addModel(std::string_view name, std::string_view properties, int parent, std::string_view subkind) {
    return add("Model", name, subkind, propertiesOf(properties), parent);
}

int Fbx::addTriangle(int model) {
    return add("Geometry", "", "Mesh",
               "Vertices: *9 {\na: 1,0,0,0,1,0,0,0,1\n}\nPolygonVertexIndex: *3 {\na: 0,1,-3\n}", model);
}

void Fbx::animate(int model, std::string_view property, char axis, double from, double to) {
    if (layer_ == 0)
        layer_ = add("AnimationLayer", "", "", propertiesOf(""),
                     add("AnimationStack", "Wave", "", propertiesOf(""), -1));
    const int node = add("AnimationCurveNode", "", "", propertiesOf(""), layer_);
    link(node, model, property);
    add("AnimationCurve", "", "",
        fmt::format("KeyTime: *2 {{\na: 0,92372316000\n}}\nKeyValueFloat: *2 {{\na: {},{}\n}}", from, to),
        node, fmt::format("d|{}", axis));
}

std::string Fbx::text() const {
    return fmt::format(
        "; FBX 7.4.0 project file\nFBXHeaderExtension: {{\nFBXVersion: 7400\nCreator: \"a test\"\n}}\n"
        "GlobalSettings: {{\n{}}}\nObjects: {{\n{}}}\nConnections: {{\n{}}}\n",
        propertiesOf("UnitScaleFactor: 2.54"), objects_, connections_);
}

std::string Fbx::binary() const {
    const std::string source = text();
    std::string file = "Kaydara FBX Binary  " + bytesOf<uint8_t>({0, 0x1A, 0}) + bytesOf({7400U});
    appendRecords(importing::parseFbx(source), file);
    return file + std::string(160, '\0');
}

}  // namespace tamiss::test
