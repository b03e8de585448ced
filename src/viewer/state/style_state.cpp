#include "viewer/state/style_state.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "viewer/window.hpp"

namespace tamiss {

StyleState::StyleState(Document& document, Notices& notices)
    : document_(document), notices_(notices), watcher_(wakeWindow) {
    noteStyle();
}

void StyleState::noteStyle() {
    if (document_.style == watched_) return;
    watched_ = document_.style;
    if (builtInStyleText(watched_)) return watcher_.watch({});
    watcher_.watch({FileStamp(watched_)});
    if (std::ranges::count(usedFiles_, watched_) == 0) usedFiles_.push_back(watched_);
}

std::vector<NamedStyle> StyleState::list() {
    noteStyle();
    std::vector<NamedStyle> styles = allStyles();
    for (const std::string& file : usedFiles_) {
        if (std::ranges::count(styles, file, &NamedStyle::source) == 0) styles.push_back(styleInFile(file));
    }
    return styles;
}

void StyleState::step(int way) {
    const std::vector<NamedStyle> styles = list();
    auto index = std::ranges::find(styles, document_.style, &NamedStyle::source) - styles.begin();
    notices_.clear();
    do {
        index = (index + way + std::ssize(styles)) % std::ssize(styles);
    } while (!notices_.attempt([&] { chooseStyle(document_, styles[index].source); }));
    const NamedStyle& style = styles[index];
    notices_.hint(style.summary.empty() ? style.name : fmt::format("{}: {}", style.name, style.summary));
}

void StyleState::keepCurrent() {
    noteStyle();
    if (!watcher_.takeChange()) return;
    const Settings before = document_.styled;
    notices_.withdraw(watched_);
    if (notices_.attempt([&] { rereadStyle(document_); }) && document_.styled != before)
        notices_.inform("reloaded " + watched_);
}

}  // namespace tamiss
