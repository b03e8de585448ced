#include "viewer/input/search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace tamiss {
namespace {

using Words = std::vector<std::string>;

/// What people call things, and the words that the tables have for them.
constexpr auto kSynonyms = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"thick thin bold weight heavy fine nib", "width"},
    {"colour tint hue red green blue", "color"},
    {"background canvas", "paper"},
    {"dense density sparse apart closer", "spacing"},
    {"dark light bright exposure", "brightness darkest"},
    {"sun illumination", "light"},
    {"edge silhouette contour", "outline"},
    {"line hatching", "stroke hatch outline"},
    {"cut slice cutaway inside", "section"},
    {"rotate spin turntable animate", "turn"},
    {"video movie film", "record"},
    {"snap capture photo", "screenshot"},
    {"ao ambient occlusion", "cavity"},
    {"crosshatch cross", "layers"},
    {"wiggle shaky sketchy rough messy loose", "jitter wobble bend"},
    {"fog mist distance", "haze"},
    {"floor", "ground"},
    {"lens perspective focal", "fov orthographic"},
    {"upside down sideways flip lying axis", "upright"},
    {"font ui interface dpi", "window"},
    {"load import", "open"},
    {"export write", "save"},
    {"help shortcut hotkey", "keys"},
    {"exit close", "quit"},
    {"sheet", "page"},
    {"speed", "feed"},
    {"preset theme", "style"},
});

constexpr std::string_view kIdleWords = "a an the to of in on it my i how do make change set more less";

Words wordsIn(std::string_view text) {
    std::string plain = lowerCase(text);
    std::ranges::replace_if(
        plain, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; }, ' ');
    Words words;
    for (const std::string_view word : split(plain, ' ')) {
        if (!word.empty()) words.emplace_back(word);
    }
    return words;
}

std::string_view stemOf(std::string_view word) {
    constexpr size_t kShortestStem = 4;
    for (const std::string_view ending : {"ness", "ing", "ner", "er", "ed", "en", "s"}) {
        if (word.ends_with(ending) && word.size() >= kShortestStem + ending.size())
            return word.substr(0, word.size() - ending.size());
    }
    return word;
}

/// The start of a word counts, so that results come while it is typed.
float likeness(std::string_view sought, const Words& words) {
    constexpr float kOnlyTheStart = 0.7F;
    float best = 0;
    for (const std::string& word : words) {
        if (word.starts_with(stemOf(sought)))
            best = std::max(best, stemOf(word) == stemOf(sought) ? 1 : kOnlyTheStart);
    }
    return best;
}

struct Candidate {
    Found found;
    Words name;
    Words meaning;
    int wordsMatched = 0;
    float score = 0;

    float scoreFor(std::string_view sought) const {
        constexpr float kWeightOfName = 3;
        return std::max(kWeightOfName * likeness(sought, name), likeness(sought, meaning));
    }
};

std::vector<Candidate> allCandidates() {
    std::vector<Candidate> candidates;
    for (const Setting& setting : allSettings()) {
        candidates.push_back(
            {{.setting = &setting},
             wordsIn(setting.key),
             wordsIn(fmt::format("{} {}", setting.help, fmt::join(setting.allowed.choices, " ")))});
    }
    for (const Command& command : allCommands()) {
        candidates.push_back({{.command = &command},
                              wordsIn(command.name),
                              wordsIn(fmt::format("{} {}", command.group, command.meaning))});
    }
    return candidates;
}

Words synonymsOf(std::string_view word) {
    Words synonyms;
    for (const auto& [said, meant] : kSynonyms) {
        if (likeness(word, wordsIn(said)) == 1)
            std::ranges::move(wordsIn(meant), std::back_inserter(synonyms));
    }
    return synonyms;
}

}  // namespace

std::vector<Found> search(std::string_view query) {
    constexpr size_t kMostFound = 24;
    Words sought = wordsIn(query);
    if (sought.size() > 1)
        std::erase_if(sought, [idle = wordsIn(kIdleWords)](const std::string& word) {
            return std::ranges::count(idle, word) > 0;
        });
    std::vector<Candidate> candidates = allCandidates();
    for (const std::string& word : sought) {
        const Words synonyms = synonymsOf(word);
        for (Candidate& candidate : candidates) {
            float score = candidate.scoreFor(word);
            for (const std::string& synonym : synonyms) score = std::max(score, candidate.scoreFor(synonym));
            candidate.score += score;
            candidate.wordsMatched += score > 0 ? 1 : 0;
        }
    }
    // Of two that score alike, the shorter name says less besides.
    std::ranges::stable_sort(candidates, std::greater(), [](const Candidate& candidate) {
        return std::tuple(candidate.wordsMatched, candidate.score, -std::ssize(candidate.name));
    });
    std::vector<Found> found;
    for (const Candidate& candidate : candidates) {
        if (candidate.wordsMatched >= std::max(candidates[0].wordsMatched, 1) && found.size() < kMostFound)
            found.push_back(candidate.found);
    }
    return found;
}

}  // namespace tamiss
