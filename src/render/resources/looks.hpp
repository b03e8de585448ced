// The settings that [[part]] rules give each member of the model, for shaders/include/member.glsl.
#pragma once

#include "gl/inputs.hpp"
#include "scene/roster.hpp"
#include "settings/settings.hpp"

namespace tamiss {

/// A fragment has 8 bits for its look.
constexpr int kMostLooks = 256;

/// The buffer holds room for all looks, and then a texel for each member. Look 0 is that of no rule.
class Looks {
public:
    Looks() = default;
    explicit Looks(Roster roster) : roster_(std::move(roster)) {}

    const Roster& roster() const { return roster_; }

    /// Throws a UsageError if the rules give more looks than there is room for.
    gl::Inputs inputs(const Settings& settings);

private:
    void fill(const Settings& settings);

    Roster roster_;
    std::optional<Settings> filledFor_;
    gl::TexelBuffer buffer_;
};

}  // namespace tamiss
