#include "render/resources/looks.hpp"

#include <map>

#include "base/error.hpp"
#include "render/settings_block.hpp"
#include "scene/selection.hpp"
#include "settings/changes.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// Numbers things from 0, in the order that they first come.
template <typename Thing>
uint32_t numberIn(std::map<Thing, uint32_t>& numbers, Thing thing) {
    return numbers.try_emplace(std::move(thing), numbers.size()).first->second;
}

/// For each member, the rules that match it.
std::vector<std::vector<size_t>> rulesOfMembers(const Roster& roster, const PartRules& rules) {
    std::vector<std::vector<size_t>> found(roster.members.size());
    for (size_t rule = 0; rule < rules.size(); ++rule) {
        const std::vector<bool> matching = membersMatching(roster, rules[rule].match);
        for (size_t member = 0; member < found.size(); ++member) {
            if (matching[member]) found[member].push_back(rule);
        }
    }
    return found;
}

}  // namespace

void Looks::fill(const Settings& settings) {
    std::map<std::vector<uint32_t>, uint32_t> looks{{packedLook(settings), 0}};
    std::map<std::vector<size_t>, uint32_t> lookOfRules{{{}, 0}};
    std::map<std::pair<uint32_t, uint32_t>, uint32_t> seams{{{0, 0}, 0}};
    const bool partsMaterials = inksSurfaceColors(settings);
    std::vector<glm::uvec4> members;
    for (const std::vector<size_t>& rules : rulesOfMembers(roster_, settings.partRules)) {
        const auto [entry, isNew] = lookOfRules.try_emplace(rules);
        if (isNew) {
            Settings own = settings;
            for (const size_t rule : rules) applyRule(settings.partRules[rule], own);
            entry->second = numberIn(looks, packedLook(own));
        }
        const uint32_t material = partsMaterials ? roster_.members[members.size()].material : 0;
        members.emplace_back(entry->second, numberIn(seams, {entry->second, material}), 0, 0);
    }
    members.emplace_back(0);  // the ground
    if (looks.size() > kMostLooks)
        throw UsageError("the [[part]] rules give {} different looks, and the limit is {}", looks.size() - 1,
                         kMostLooks - 1);

    const size_t lookWords = looks.begin()->first.size();
    const size_t firstMember = kMostLooks * lookWords / 4;
    if (buffer_.id() == 0)
        buffer_ = gl::TexelBuffer("looks", (firstMember + members.size()) * gl::TexelBuffer::kTexelBytes);
    for (const auto& [words, number] : looks) buffer_.writeItems<uint32_t>(words, number * lookWords);
    buffer_.writeItems<glm::uvec4>(members, firstMember);
}

gl::Inputs Looks::inputs(const Settings& settings) {
    if (filledFor_) takeMotion(*filledFor_, settings);
    if ((!settings.partRules.empty() || needsSurfaceColors(settings)) && filledFor_ != settings) {
        fill(settings);
        filledFor_ = settings;
    }
    return {{"looks", &buffer_.texels}};
}

}  // namespace tamiss
