#include "viewer/state/notices.hpp"

#include <algorithm>
#include <cmath>

#include "app/console.hpp"
#include "viewer/window.hpp"

namespace tamiss {
namespace {

constexpr size_t kMostShown = 6;

}  // namespace

void Notices::add(Notice notice) {
    std::erase_if(notices_, [&](const Notice& older) { return older.text == notice.text; });
    if (notices_.size() == kMostShown) notices_.erase(notices_.begin());
    notices_.push_back(std::move(notice));
}

void Notices::hint(const std::string& text, double seconds) {
    add({text, false, now() + seconds});
}

void Notices::inform(const std::string& text) {
    tell(text);
    hint(text);
}

void Notices::complain(const std::string& text) {
    // A driver may make the same complaint in every frame.
    if (std::ranges::count(notices_, text, &Notice::text) > 0) return;
    tell(text);
    add({text, true, INFINITY});
}

void Notices::withdraw(std::string_view file) {
    std::erase_if(notices_,
                  [&](const Notice& notice) { return notice.isError && notice.text.starts_with(file); });
}

const std::vector<Notice>& Notices::current() {
    std::erase_if(notices_, [](const Notice& notice) { return notice.expiry <= now(); });
    return notices_;
}

double Notices::nextExpiry() const {
    return notices_.empty() ? INFINITY : std::ranges::min(notices_, {}, &Notice::expiry).expiry;
}

}  // namespace tamiss
