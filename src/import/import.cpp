// The stages of import, in order: find the format, mend, parse, pose, normalise.
#include "import/import.hpp"

#include <algorithm>
#include <new>
#include <set>

#include "base/files.hpp"
#include "import/clips.hpp"
#include "import/formats.hpp"
#include "import/limits.hpp"
#include "import/normalise.hpp"
#include "import/parse.hpp"
#include "import/words.hpp"

namespace tamiss {
namespace {

using namespace importing;
namespace fs = std::filesystem;

/// A message may quote a damaged file, whose bytes must neither break the line nor flood the terminal.
std::string oneLine(const fs::path& name, std::string_view message) {
    constexpr size_t kLongest = 300;
    std::string line = fmt::format("{}: {}", name.string(), trimPadding(message.substr(0, kLongest)));
    std::ranges::replace_if(line, isSpace, ' ');
    return line;
}

/// Undoes assimp's turn, so that the axes are the file's own.
glm::dmat4 fileFromParsed(const Format& format) {
    if (format.up != UpAxis::ZTurnedToY) return glm::dmat4(1.0);
    return glm::dmat4(glm::dmat3({1.0, 0.0, 0.0}, {0.0, 0.0, 1.0}, {0.0, -1.0, 0.0}));
}

glm::vec3 findUp(const Format& format, const Source& source, const aiScene& parsed) {
    if (source.up) return *source.up;
    int32_t axis = format.up == UpAxis::Y ? 1 : 2;
    int32_t sign = 1;
    if (parsed.mMetaData != nullptr) {  // Where assimp passes on what an FBX file declares.
        parsed.mMetaData->Get("UpAxis", axis);
        parsed.mMetaData->Get("UpAxisSign", sign);
    }
    glm::vec3 up(0.0F);
    up[axis >= 0 && axis < 3 ? axis : 1] = sign < 0 ? -1.0F : 1.0F;
    return up;
}

Scene runStages(const fs::path& name, std::string bytes, Companions& companions, const Report& warn) {
    const std::string extension = lowerCaseExtension(name);
    const Format format = findFormat(extension, bytes);
    Source source = mend(format, std::move(bytes), companions);
    std::unique_ptr<const aiScene> parsed = parse(source, name.stem().string(), companions);
    std::string().swap(source.bytes);  // Each copy of a large model goes as soon as the next exists.

    Placements placements = placeNodes(*parsed, source, fileFromParsed(format));
    Materials materials(*parsed, source, companions, warn);
    std::vector<Part> parts = extractParts(*parsed, source, placements, materials, warn);
    std::vector<Clip> clips = extractClips(*parsed, source, placements, warn);
    std::vector<TextureFile> textures = materials.takeTextures();
    const glm::vec3 up = findUp(format, source, *parsed);
    for (const std::string& warning : source.warnings) warn(warning);
    parsed.reset();

    Scene scene = normalise(std::move(parts), {std::move(placements.nodes), std::move(clips)});
    scene.up = up;
    scene.textures = std::move(textures);
    return scene;
}

/// Names the file in every message. Warnings wait for success, so that a failure is a single line.
Scene importBytes(const fs::path& name, std::string bytes, Companions companions, const Report& warn) {
    std::set<std::string> warnings;
    Scene scene;
    try {
        kFileSize.check(bytes.size());
        scene = runStages(name, std::move(bytes), companions,
                          [&](std::string_view warning) { warnings.insert(oneLine(name, warning)); });
    } catch (const std::bad_alloc&) {
        throw Error("{}", oneLine(name, "there is not enough memory to load it"));
    } catch (const std::exception& error) {
        throw Error("{}", oneLine(name, error.what()));
    }
    if (warn) std::ranges::for_each(warnings, warn);
    return scene;
}

}  // namespace

Scene importScene(const fs::path& path, const Report& warn) {
    const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
    return importBytes(path, readFile(path, kFileSize.most), Companions(folder), warn);
}

Scene importScene(std::string_view name, std::string_view bytes, const Report& warn) {
    return importBytes(name, std::string(bytes), Companions(std::nullopt), warn);
}

}  // namespace tamiss
