// Finds the model in a zip archive, as model sites hand them out, and reads it with its files, all in memory.
#include <algorithm>
#include <array>

#include "import/3mf/package.hpp"
#include "import/foreign.hpp"
#include "import/readers.hpp"
#include "import/words.hpp"
#include "import/xml.hpp"

namespace tamiss::importing {
namespace {

namespace fs = std::filesystem;

/// Sketchfab wraps the author's own archive in another.
constexpr int kDeepestArchive = 2;

/// Where a model comes in several formats, the one that keeps the most of it comes first.
constexpr auto kPreferred = std::to_array<std::string_view>(
    {".glb", ".gltf", ".vrm", ".fbx", ".dae", ".obj", ".3mf", ".step", ".stp", ".ply", ".stl", ".3ds",
     ".iges", ".igs", ".off", ".kmz", ".zae", ".zip"});

std::string_view extensionOfEntry(std::string_view path) {
    const size_t dot = path.find_last_of("./");
    return dot != std::string_view::npos && path[dot] == '.' ? path.substr(dot) : "";
}

std::string_view lastStep(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

class ArchiveCompanions final : public Companions {
public:
    /// `model` is the entry that names are counted from. What this archive lacks is sought in `outer`.
    ArchiveCompanions(ZipArchive& archive, const std::string& model, ArchiveCompanions* outer)
        : archive_(archive), folder_(model.substr(0, model.rfind('/') + 1)), outer_(outer) {
        for (const auto& [path, entry] : archive.entries()) byName_.emplace(lastStep(path), path);
    }

    ZipArchive& archive() { return archive_; }
    int depth() const { return outer_ != nullptr ? outer_->depth() + 1 : 1; }

    std::string read(const fs::path& found) override {
        const std::string path = found.generic_string();
        return path.starts_with("../") ? outer_->read(path.substr(3)) : archive_.read(path);
    }

private:
    /// Sites move textures into folders of their own, so a bare name is looked for everywhere.
    std::optional<fs::path> findInAnyCase(const fs::path& relative) override {
        const std::string path = entryPath(folder_ + relative.generic_string());
        if (archive_.entries().contains(path)) return path;
        if (relative.has_parent_path()) return std::nullopt;
        if (const auto named = byName_.find(lastStep(path)); named != byName_.end()) return named->second;
        const std::optional<fs::path> outside =
            outer_ != nullptr ? outer_->findInAnyCase(relative) : std::nullopt;
        return outside ? std::optional(".." / *outside) : std::nullopt;
    }

    ZipArchive& archive_;
    std::string folder_;
    ArchiveCompanions* outer_;
    std::map<std::string_view, std::string_view> byName_;
};

/// Lower is better; none for what is no model.
std::optional<size_t> rankOf(std::string_view path) {
    // macOS adds a file of attributes for each file, under the same extension.
    if (path.starts_with("__macosx/") || lastStep(path).starts_with('.')) return std::nullopt;
    const std::string_view extension = extensionOfEntry(path);
    const auto rank = static_cast<size_t>(std::ranges::find(kPreferred, extension) - kPreferred.begin());
    const bool isAmbiguous = extension == ".xml" || extension == ".raw";
    return rank < kPreferred.size() || (!isAmbiguous && assimpReads(extension)) ? std::optional(rank)
                                                                                : std::nullopt;
}

/// A zipped Collada file names its own.
std::string manifestRoot(ZipArchive& archive) {
    std::string root;
    const std::string manifest = archive.read("manifest.xml");
    if (manifest.find("<dae_root") == std::string::npos) return root;
    forEachTag(manifest, [&](const XmlTag& tag) {
        if (tag.name == "dae_root") root = entryPath(trimPadding(tag.text.substr(0, tag.text.find('#'))));
    });
    return root;
}

/// The largest of those in the best format.
std::string chooseModel(ZipArchive& archive, const Report& warn) {
    if (std::string root = manifestRoot(archive); archive.entries().contains(root)) return root;
    std::map<size_t, std::vector<std::string>> byRank;
    for (const auto& [path, entry] : archive.entries()) {
        if (const std::optional<size_t> rank = rankOf(path)) byRank[*rank].push_back(path);
    }
    if (byRank.empty()) {
        for (const auto& [path, entry] : archive.entries()) {
            if (const auto refusal = refusalOfForeign(extensionOfEntry(path), ""))
                throw Error("{} {}", plainName(entry.name), *refusal);
        }
        throw Error("its zip archive holds no model");
    }
    const auto sizeOf = [&](const std::string& path) { return archive.entries().at(path).size; };
    std::string chosen = std::ranges::max(byRank.begin()->second, {}, sizeOf);
    size_t models = 0;
    for (const auto& [rank, paths] : byRank) models = std::max(models, paths.size());
    if (models > 1) {
        warn(fmt::format("holds {} models, of which {} is drawn; unpack it to draw another", models,
                         plainName(archive.entries().at(chosen).name)));
    }
    return chosen;
}

}  // namespace

FileScene readArchive(ModelFile& file) {
    auto* outer = dynamic_cast<ArchiveCompanions*>(&file.companions);
    if (outer != nullptr && outer->depth() > kDeepestArchive)
        throw Error("its archives are nested too deeply");
    ZipArchive archive(file.bytes, outer != nullptr ? &outer->archive() : nullptr);
    if (archive.entries().contains(rootModelOf(archive))) return read3mfPackage(archive, file.warn);
    if (file.name.extension() == ".3mf") throw Error("its zip archive holds no 3MF model");

    const std::string model = chooseModel(archive, file.warn);
    const std::string name = plainName(archive.entries().at(model).name);
    std::string bytes = archive.read(model);
    ArchiveCompanions companions(archive, model, outer);
    try {
        FileScene scene = readModel({name, std::move(bytes), companions, file.warn});
        for (ImageFile& image : scene.images) {
            // An empty one would be looked for again, and then outside the archive.
            if (image.bytes.empty()) image.name.clear();
        }
        return scene;
    } catch (const Error& error) {
        throw Error("{}: {}", name, error.what());
    }
}

}  // namespace tamiss::importing
