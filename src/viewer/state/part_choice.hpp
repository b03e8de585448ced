// The part that the user has clicked, and the changes to its rule.
#pragma once

#include "scene/roster.hpp"
#include "settings/catalog.hpp"

namespace tamiss {

class PartChoice {
public:
    struct Name {
        std::string text;
        std::string pattern;  ///< It matches that name, and can be saved whatever bytes the name has.
        bool isMaterial = false;
    };

    /// Chooses nothing if the member has no name at all.
    void choose(const Roster& roster, const Member& member);
    /// Whatever a rule's pattern matches.
    void choose(const std::string& pattern);
    void drop() { names_.clear(); }
    bool isChosen() const { return !names_.empty(); }

    /// The part's, those of the parts above it, and its material's. Changes go to the one that is `meant`.
    const std::vector<Name>& names() const { return names_; }
    size_t meant = 0;

    /// The settings with the rules for those names on top. They hold until the next call.
    const Settings& look(const Settings& settings);

    bool sets(const PartRules& rules, const Setting& setting) const;
    void set(PartRules& rules, const Setting& setting, const SettingValue& value) const;
    void reset(PartRules& rules, const Setting& setting) const;

    bool hides(const PartRules& rules) const;
    void setHidden(PartRules& rules, bool hidden) const;

private:
    const std::string& pattern() const { return names_[meant].pattern; }
    PartRule& winningRule(PartRules& rules, const auto& competes) const;

    std::vector<Name> names_;
    Settings look_;  ///< A member, so that its texts keep their memory.
};

}  // namespace tamiss
