#include "scene/selection.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tamiss {
namespace {

size_t afterCharacter(std::string_view text, size_t at) {
    for (++at; at < text.size() && (text[at] & 0xC0) == 0x80;) ++at;
    return at;
}

std::vector<std::string_view> namesIn(const Roster& roster) {
    std::vector<std::string_view> names;
    for (const Part& part : roster.parts) names.emplace_back(part.name);
    names.insert(names.end(), roster.materials.begin(), roster.materials.end());
    std::erase(names, "");
    return names;
}

class NameMatcher {
public:
    NameMatcher(const Roster& roster, std::string_view pattern) : pattern_(pattern) {
        const std::vector<std::string_view> names = namesIn(roster);
        inAnyCase_ =
            std::ranges::none_of(names, [&](std::string_view name) { return matchesPattern(pattern, name); });
        if (inAnyCase_) pattern_ = lowerCase(pattern);
    }

    bool operator()(std::string_view name) const {
        return inAnyCase_ ? matchesPattern(pattern_, lowerCase(name)) : matchesPattern(pattern_, name);
    }

private:
    std::string pattern_;
    bool inAnyCase_ = false;
};

enum class Match : uint8_t { None, Hidden, Shown };

std::vector<Match> matchMembers(const Roster& roster, std::string_view pattern) {
    const NameMatcher matches(roster, pattern);
    std::vector<Match> ofParts;
    for (const Part& part : roster.parts) {
        const Match above = part.parent == kNoPart ? Match::None : ofParts[part.parent];
        ofParts.push_back(matches(part.name) ? Match::Shown
                          : part.hidden      ? std::min(above, Match::Hidden)
                                             : above);
    }
    std::vector<bool> ofMaterials;
    for (const std::string& material : roster.materials) ofMaterials.push_back(matches(material));
    std::vector<Match> found;
    for (const auto& [part, material] : roster.members) {
        Match match = part == kNoPart ? Match::None : ofParts[part];
        if (ofMaterials[material])
            match = std::max(match, roster.isHidden(part) ? Match::Hidden : Match::Shown);
        found.push_back(match);
    }
    return found;
}

/// The edit distance, where wildcards take their text for free.
size_t slipsBetween(std::string_view pattern, std::string_view name) {
    std::vector<size_t> row(name.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char sign : pattern) {
        const size_t gap = sign == '*' ? 0 : 1;
        size_t diagonal = std::exchange(row[0], row[0] + gap);
        for (size_t n = 1; n < row.size(); ++n) {
            const size_t replaced = diagonal + (sign == name[n - 1] || sign == '?' ? 0 : 1);
            diagonal = std::exchange(row[n], std::min({replaced, row[n] + gap, row[n - 1] + gap}));
        }
    }
    return row.back();
}

void checkPattern(const Roster& roster, std::string_view flag, std::string_view pattern) {
    if (const std::optional<std::string> cause = whyUnmatched(roster, pattern))
        throw UsageError("{} {}", flag, *cause);
}

void keepInstances(Scene& scene, const std::vector<bool>& kept) {
    std::vector<Instance> instances;
    for (size_t i = 0; i < kept.size(); ++i) {
        if (kept[i]) instances.push_back(scene.instances[i]);
    }
    scene.instances = std::move(instances);
    for (Part& part : scene.parts) part.hidden = false;
}

}  // namespace

bool matchesPattern(std::string_view pattern, std::string_view name) {
    // Only the latest star ever needs to take more.
    size_t star = std::string_view::npos;
    size_t afterStar = 0;
    size_t p = 0;
    for (size_t n = 0; n < name.size();) {
        if (p < pattern.size() && pattern[p] == '*') {
            star = p++;
            afterStar = n;
        } else if (p < pattern.size() && (pattern[p] == '?' || pattern[p] == name[n])) {
            n = pattern[p++] == '?' ? afterCharacter(name, n) : n + 1;
        } else if (star != std::string_view::npos) {
            p = star + 1;
            n = afterStar = afterCharacter(name, afterStar);
        } else {
            return false;
        }
    }
    return pattern.find_first_not_of('*', p) == std::string_view::npos;
}

std::vector<std::string> splitPatterns(std::string_view list) {
    std::vector<std::string> patterns;
    std::string pattern;
    while (!list.empty()) {
        pattern += takePiece(list, ',');
        if (pattern.ends_with('\\') && !list.empty()) {
            pattern.back() = ',';
            continue;
        }
        if (!trim(pattern).empty()) patterns.emplace_back(trim(pattern));
        pattern.clear();
    }
    return patterns;
}

void appendPattern(std::string& list, std::string_view pattern) {
    if (!list.empty()) list += list.ends_with('\\') ? " , " : ", ";
    for (const char letter : pattern) list += letter == ',' ? "\\," : std::string(1, letter);
    if (pattern.ends_with(',')) list += ' ';
}

std::optional<std::string> whyUnmatched(const Roster& roster, std::string_view pattern) {
    const std::vector<std::string_view> names = namesIn(roster);
    if (names.empty()) return fmt::format("\"{}\" matches nothing: the model has no named parts", pattern);
    if (std::ranges::any_of(names, NameMatcher(roster, pattern))) return std::nullopt;
    const std::string_view nearest = std::ranges::min(
        names, {}, [&](std::string_view name) { return slipsBetween(lowerCase(pattern), lowerCase(name)); });
    return fmt::format("\"{}\" matches no part or material; the nearest is \"{}\", and --info lists them all",
                       pattern, nearest);
}

std::vector<bool> membersMatching(const Roster& roster, std::string_view pattern) {
    std::vector<bool> matching;
    for (const Match match : matchMembers(roster, pattern)) matching.push_back(match != Match::None);
    return matching;
}

std::vector<bool> selectedInstances(const Scene& scene, const Selection& selection) {
    const Roster roster = rosterOf(scene);
    std::vector<bool> selected;
    for (const Instance& instance : scene.instances)
        selected.push_back(selection.only.empty() && !scene.isHidden(instance.part));
    for (const std::string& pattern : selection.only) {
        const std::vector<Match> matches = matchMembers(roster, pattern);
        const Match enough = std::ranges::count(matches, Match::Shown) > 0 ? Match::Shown : Match::Hidden;
        for (size_t i = 0; i < matches.size(); ++i) selected[i] = selected[i] || matches[i] >= enough;
    }
    for (const std::string& pattern : selection.hide) {
        const std::vector<bool> matching = membersMatching(roster, pattern);
        for (size_t i = 0; i < matching.size(); ++i) selected[i] = selected[i] && !matching[i];
    }
    std::vector<bool> hiddenByRule(selected.size());
    for (const auto& [pattern, hides] : selection.rules) {
        const std::vector<bool> matching = membersMatching(roster, pattern);
        for (size_t i = 0; i < matching.size(); ++i) hiddenByRule[i] = matching[i] ? hides : hiddenByRule[i];
    }
    for (size_t i = 0; i < selected.size(); ++i) selected[i] = selected[i] && !hiddenByRule[i];
    return selected;
}

void revealParts(Scene& scene, const Selection& selection) {
    if (selection.only.empty()) return;
    std::vector<bool> kept = selectedInstances(scene, selection);
    for (size_t i = 0; i < kept.size(); ++i) kept[i] = kept[i] || !scene.isHidden(scene.instances[i].part);
    keepInstances(scene, kept);
}

void selectParts(Scene& scene, const Selection& selection) {
    const Roster roster = rosterOf(scene);
    for (const std::string& pattern : selection.hide) checkPattern(roster, "--hide", pattern);
    for (const std::string& pattern : selection.only) checkPattern(roster, "--only", pattern);
    keepInstances(scene, selectedInstances(scene, selection));
    if (scene.instances.empty())
        throw UsageError("{} leave nothing to draw", selection.rules.empty()
                                                         ? "--hide and --only"
                                                         : "the [[part]] rules, --hide and --only");
    // Glass is drawn only as a hint before other things.
    const auto isGlass = [&](const Instance& one) {
        return scene.meshes[one.mesh].solidity == Solidity::Glass;
    };
    if (!std::ranges::all_of(scene.instances, isGlass)) return;
    for (Mesh& mesh : scene.meshes) mesh.solidity = Solidity::Solid;
}

}  // namespace tamiss
