// The stages of import, in order: read the file as its format has it, then finish it as a Scene.
#include "import/import.hpp"

#include <algorithm>
#include <new>
#include <set>

#include "base/files.hpp"
#include "import/finish/finish.hpp"
#include "import/limits.hpp"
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

/// Names the file in every message. Warnings wait for success, so that a failure is a single line.
Scene importBytes(const fs::path& name, std::string bytes, Companions& companions, const Report& warn) {
    std::set<std::string> warnings;
    const Report keep = [&](std::string_view warning) { warnings.insert(oneLine(name, warning)); };
    Scene scene;
    try {
        kFileSize.check(bytes.size());
        scene = finish(readModel({name, std::move(bytes), companions, keep}), name.stem().string(), keep);
    } catch (const std::bad_alloc&) {
        throw Error("{}", oneLine(name, "there is not enough memory to load it"));
    } catch (const std::exception& error) {
        throw Error("{}", oneLine(name, error.what()));
    }
    if (warn) std::ranges::for_each(warnings, warn);
    return scene;
}

}  // namespace

Scene importScene(const fs::path& path, const Report& warn, const Report& uses) {
    if (uses) uses(path.string());
    FolderCompanions companions(path.has_parent_path() ? path.parent_path() : ".", uses);
    return importBytes(path, readFile(path, kFileSize.most), companions, warn);
}

Scene importScene(std::string_view name, std::string_view bytes, const Report& warn) {
    NoCompanions companions;
    return importBytes(name, std::string(bytes), companions, warn);
}

}  // namespace tamiss
