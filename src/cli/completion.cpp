#include "cli/completion.hpp"

#include <algorithm>

#include "app/models.hpp"
#include "cli/flags.hpp"
#include "settings/catalog.hpp"
#include "settings/styles.hpp"

namespace tamiss {
namespace {

struct Offer {
    std::vector<std::string> words;
    bool files = false;

    void add(std::string_view start, const auto& endings) {
        for (const auto& ending : endings) words.push_back(std::string(start).append(ending));
    }
};

/// `start` is what stands before the value.
Offer valuesOf(const Setting& setting, std::string_view start, std::string_view word) {
    Offer offer{.files = setting.kind == SettingKind::File};
    const size_t comma = word.rfind(',');
    if (setting.kind == SettingKind::Text && comma != std::string_view::npos)
        start = word.substr(0, comma + 1);
    offer.add(start, setting.allowed.choices);
    if (setting.kind == SettingKind::Switch) offer.add(start, std::array{"true", "false"});
    if (setting.kind == SettingKind::OptionalNumber) offer.add(start, std::array{setting.allowed.unset});
    return offer;
}

/// `start` is what stands before the key.
Offer definitions(std::string_view start, std::string_view word) {
    Offer offer;
    for (const Setting& setting : allSettings()) {
        const std::string defined = std::string(start).append(setting.key) + '=';
        if (word.starts_with(defined)) return valuesOf(setting, defined, word);
        offer.words.push_back(defined);
    }
    return offer;
}

Offer valuesOf(const Flag& flag, std::string_view start, std::string_view word) {
    if (flag.name == "-D") return definitions(start, word);
    if (flag.name == "--technique") return valuesOf(findSetting("render.technique"), start, word);
    if (flag.name == "--compare") return valuesOf(findSetting("compare.techniques"), start, word);
    Offer offer{.files = flag.takes.find("FILE") != std::string::npos};
    if (flag.name == "--view") offer.add(start, viewNames());
    if (flag.name != "--style") return offer;
    for (const NamedStyle& style : allStyles()) offer.add(start, std::array{style.name});
    return offer;
}

Offer offerAfter(std::string_view previous, std::string_view word) {
    Offer flags;
    for (const Flag& flag : allFlags()) {
        flags.words.push_back(flag.name);
        if (flag.takes.empty()) continue;
        if (flag.name == previous) return valuesOf(flag, "", word);
        const std::string joined = flag.name + (flag.name.starts_with("--") ? "=" : "");
        if (word.starts_with(joined) && word != flag.name) return valuesOf(flag, joined, word);
    }
    if (word.starts_with('-')) return flags;
    Offer models{.files = true};
    models.add("", builtInModels());
    return models;
}

}  // namespace

std::string completions(std::string_view previous, std::string_view word) {
    const Offer offer = offerAfter(previous, word);
    std::string text = offer.files ? "files\n" : "words\n";
    for (const std::string& offered : offer.words) {
        if (offered.starts_with(word)) text += offered + '\n';
    }
    return text;
}

}  // namespace tamiss
