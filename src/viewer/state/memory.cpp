#include "viewer/state/memory.hpp"

#include <algorithm>
#include <cstdio>

#include "app/console.hpp"
#include "app/models.hpp"
#include "app/scene_file.hpp"
#include "base/files.hpp"
#include "base/text.hpp"

namespace tamiss {
namespace {

constexpr const char* kListsFile = "viewer.txt";
constexpr const char* kSessionFile = "session.toml";
constexpr size_t kMostRecentFiles = 8;

bool isWholePathOfFile(const std::filesystem::path& path) {
    std::error_code ignored;
    return path.is_absolute() && std::filesystem::is_regular_file(path, ignored);
}

std::optional<WindowPlace> parsePlace(const std::string& text) {
    constexpr int kSmallestWindow = 200;
    WindowPlace place;
    int maximised = 0;
    // Six digits cannot overflow.
    const int count = std::sscanf(text.c_str(), "%6d %6d %6d %6d %1d", &place.size.x, &place.size.y,
                                  &place.corner.x, &place.corner.y, &maximised);
    place.maximised = maximised == 1;
    return count == 5 && std::min(place.size.x, place.size.y) >= kSmallestWindow ? std::optional(place)
                                                                                 : std::nullopt;
}

std::optional<Document> readSession(const std::filesystem::path& file) {
    try {
        const std::optional<Request> scene = requestOfScene(file, [](std::string_view) {});
        if (scene && (isBuiltInModel(scene->model) || isWholePathOfFile(scene->model)))
            return documentOf(*scene);
    } catch (const std::exception&) {
        // There was none, or it is damaged.
    }
    return std::nullopt;
}

}  // namespace

Memory::Memory(std::filesystem::path folder, Document first)
    : folder_(std::move(folder)), kept_(std::move(first)) {
    if (folder_.empty()) return;
    lists_ = readLists();
    lastSession_ = readSession(folder_ / kSessionFile);
    if (lastSession_ == kept_) lastSession_.reset();
}

Memory::Lists Memory::readLists() const {
    constexpr size_t kLargestFile = 1 << 16;
    std::string text;
    try {
        text = readFile(folder_ / kListsFile, kLargestFile);
    } catch (const Error&) {
        return lists_;
    }
    Lists lists;
    for (std::string_view line : split(text, '\n')) {
        const std::string_view key = takePiece(line, ' ');
        if (key == "window") lists.window = parsePlace(std::string(line));
        if (key == "recent" && lists.recentFiles.size() < kMostRecentFiles && isWholePathOfFile(line))
            lists.recentFiles.emplace_back(line);
    }
    return lists;
}

void Memory::write(const std::function<void()>& files) {
    try {
        std::error_code ignored;
        std::filesystem::create_directories(folder_, ignored);
        files();
    } catch (const Error& error) {
        if (!std::exchange(complained_, true))
            tell(fmt::format("warning: this session will not be remembered: {}", error.what()));
    }
}

void Memory::writeLists() {
    std::string text;
    if (const std::optional<WindowPlace>& place = lists_.window) {
        text = fmt::format("window {} {} {} {} {:d}\n", place->size.x, place->size.y, place->corner.x,
                           place->corner.y, place->maximised);
    }
    for (const std::string& file : lists_.recentFiles) text += fmt::format("recent {}\n", file);
    write([&] { writeFile(folder_ / kListsFile, text); });
}

void Memory::keepWindow(WindowPlace place) {
    // What it goes back to is the place before it was maximised.
    if (place.maximised && lists_.window) place = {lists_.window->size, lists_.window->corner, true};
    if (folder_.empty() || place == lists_.window) return;
    lists_ = {place, readLists().recentFiles};
    writeLists();
}

void Memory::keepRecent(const std::string& file) {
    if (folder_.empty() || !isWholePathOfFile(file) || file.find('\n') != std::string::npos) return;
    // Another viewer may have added its own.
    lists_ = readLists();
    std::vector<std::string>& files = lists_.recentFiles;
    std::erase(files, file);
    files.insert(files.begin(), file);
    files.resize(std::min(files.size(), kMostRecentFiles));
    writeLists();
}

void Memory::keepWork(const Document& document, const Canvas& canvas) {
    if (folder_.empty() || document == kept_) return;
    kept_ = document;
    write([&] { saveScene(requestOf(document, canvas), folder_ / kSessionFile); });
}

}  // namespace tamiss
