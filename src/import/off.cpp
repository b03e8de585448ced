// Reads Geomview OFF.
#include "base/text.hpp"
#include "import/limits.hpp"
#include "import/polygons.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"

namespace tamiss::importing {
namespace {

/// What the letters of the keyword [ST][C][N][4]OFF say about a vertex.
struct VertexLayout {
    bool endsWithUv = false;
    bool homogeneous = false;
    bool hasNormal = false;
    bool hasColor = false;
};

void needLine(LineReader& lines) {
    if (!lines.nextLine()) throw Error("the file is truncated: it holds less than its header claims");
}

/// The numbers of the header may be spread over lines.
int64_t readCount(LineReader& lines) {
    if (LineReader(lines).word().empty()) needLine(lines);
    const int64_t count = lines.integer();
    if (count < 0) throw lines.error("a count is negative");
    return count;
}

/// The keyword is optional, and some writers leave no space after it.
VertexLayout takeKeyword(std::string& text) {
    LineReader lines(text);
    needLine(lines);
    const std::string_view word = lines.word();
    const size_t lettersBefore = lowerCase(word).find("off");
    if (lettersBefore == std::string::npos) return {};
    if (isKeyword(lines.word(), "binary")) throw Error("binary OFF is not supported");
    if (word.substr(0, lettersBefore + 3).ends_with("nOFF"))
        throw Error("OFF of any dimension (nOFF) is not supported");

    const std::string letters = lowerCase(word.substr(0, lettersBefore));
    text.replace(word.data() - text.data(), lettersBefore + 3, lettersBefore + 3, ' ');
    const auto has = [&](char letter) { return letters.find(letter) != std::string::npos; };
    return {letters.starts_with("st"), has('4'), has('n'), has('c')};
}

void readVertex(LineReader& lines, VertexLayout layout, Polygons& polygons) {
    const glm::dvec3 point = lines.point();
    polygons.addVertex(layout.homogeneous ? point / lines.number() : point);
    std::vector<double> rest;
    while (const auto number = toNumber(lines.word())) rest.push_back(*number);
    if (layout.hasNormal && rest.size() >= 3) polygons.addVertexNormal({rest[0], rest[1], rest[2]});
    const size_t red = layout.hasNormal ? 3 : 0;
    if (layout.hasColor && rest.size() >= red + 3)
        polygons.addVertexColor({rest[red], rest[red + 1], rest[red + 2]});
    if (layout.endsWithUv && rest.size() >= 2) polygons.addVertexUv({rest[rest.size() - 2], rest.back()});
}

}  // namespace

FileScene readOff(ModelFile& file) {
    std::string text = plainText(std::move(file.bytes));
    const VertexLayout layout = takeKeyword(text);
    LineReader lines(text);
    const int64_t vertexCount = readCount(lines);
    const int64_t faceCount = readCount(lines);
    kVertices.check(vertexCount);
    kTriangles.check(faceCount);

    Polygons polygons;
    for (int64_t i = 0; i < vertexCount; ++i) {
        needLine(lines);
        readVertex(lines, layout, polygons);
    }
    std::vector<int64_t> corners;
    for (int64_t i = 0; i < faceCount; ++i) {
        needLine(lines);
        corners.clear();
        for (int64_t left = lines.integer(); left > 0; --left) corners.push_back(lines.integer());
        polygons.addFace(corners);
    }
    return std::move(polygons).addTo({.generator = headComments(text)});
}

}  // namespace tamiss::importing
