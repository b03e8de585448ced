// What has to follow a change of settings, and what need not.
#pragma once

#include "settings/settings.hpp"

namespace tamiss {

/// Copies the settings that change from one steady frame to the next: the camera, the light and the time.
void takeMotion(Settings& settings, const Settings& from);

/// Whether the surface that was prepared with one set of settings serves for the other.
bool sameSurface(const Settings& a, const Settings& b);

/// The result of a function that ignores motion. It is worked out again only when more than that has changed.
template <typename Result>
class Derived {
public:
    explicit Derived(Result (*derive)(const Settings&)) : derive_(derive), result_(derive(from_)) {}

    const Result& of(const Settings& settings) {
        takeMotion(from_, settings);
        if (from_ != settings) {
            result_ = derive_(settings);
            from_ = settings;
        }
        return result_;
    }

private:
    Result (*derive_)(const Settings&);
    Settings from_;
    Result result_;
};

}  // namespace tamiss
