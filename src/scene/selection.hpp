// Chooses parts by patterns, as --hide and --only do.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/roster.hpp"

namespace tamiss {

/// `*` stands for any text and `?` for one character.
bool matchesPattern(std::string_view pattern, std::string_view name);

/// For each member: whether the pattern names its material, its part or a part above that. Letter case
/// counts unless nothing matches then.
std::vector<bool> membersMatching(const Roster& roster, std::string_view pattern);

/// If the pattern matches no name: a message that says so, and gives the nearest.
std::optional<std::string> whyUnmatched(const Roster& roster, std::string_view pattern);

/// A list has commas between its patterns, and a backslash before a comma within one.
std::vector<std::string> splitPatterns(std::string_view list);
void appendPattern(std::string& list, std::string_view pattern);

struct Selection {
    std::vector<std::string> hide;
    std::vector<std::string> only;  ///< None stands for all that is not hidden.
    /// Patterns that hide, or that undo the earlier ones of this list.
    std::vector<std::pair<std::string, bool>> rules;
};

/// For each instance: whether it is to be drawn. `only` shows a hidden part that it names. What is hidden
/// further down stays so, unless the pattern would show nothing otherwise.
std::vector<bool> selectedInstances(const Scene& scene, const Selection& selection);

/// Shows the hidden instances that `only` asks for, and removes the others that are hidden.
void revealParts(Scene& scene, const Selection& selection);

/// Removes the instances that are not to be drawn. Throws a UsageError if a pattern matches no name, or if
/// nothing is left.
void selectParts(Scene& scene, const Selection& selection);

}  // namespace tamiss
