// Random numbers that are the same on every platform, which the standard distributions are not.
#pragma once

#include <cstdint>

namespace tamiss {

/// The finaliser of SplitMix64 (Steele, Lea and Flood 2014).
constexpr uint64_t scramble(uint64_t bits) {
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return bits ^ bits >> 31;
}

class Random {
public:
    explicit Random(uint64_t seed) : state_(scramble(seed)) {}

    /// In [low, high).
    float uniform(float low = 0, float high = 1) {
        state_ += 0x9E3779B97F4A7C15;
        return low + (high - low) * static_cast<float>(scramble(state_) >> 40) * 0x1p-24F;
    }

private:
    uint64_t state_;
};

}  // namespace tamiss
