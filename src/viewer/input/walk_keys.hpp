// The keys that walk. They go by their place on the keyboard, and not by their letter.
#pragma once

#include <GLFW/glfw3.h>

#include <array>

#include "viewer/gui.hpp"
#include "viewer/input/walk.hpp"

namespace tamiss {

struct WalkKey {
    int code;
    glm::dvec3 way;
};

constexpr auto kWalkKeys = std::to_array<WalkKey>({{GLFW_KEY_W, {0, 0, 1}},
                                                   {GLFW_KEY_UP, {0, 0, 1}},
                                                   {GLFW_KEY_S, {0, 0, -1}},
                                                   {GLFW_KEY_DOWN, {0, 0, -1}},
                                                   {GLFW_KEY_A, {-1, 0, 0}},
                                                   {GLFW_KEY_LEFT, {-1, 0, 0}},
                                                   {GLFW_KEY_D, {1, 0, 0}},
                                                   {GLFW_KEY_RIGHT, {1, 0, 0}},
                                                   {GLFW_KEY_Q, {0, -1, 0}},
                                                   {GLFW_KEY_E, {0, 1, 0}}});

/// Whether the frame's shortcut is one of them.
inline bool pressesWalkKey(const Input& input) {
    return input.shortcut && std::ranges::count(kWalkKeys, input.shortcut->code, &WalkKey::code) > 0 &&
           input.held[input.shortcut->code];
}

inline Stride strideOf(const Input& input) {
    Stride stride{.hurried = input.held[GLFW_KEY_LEFT_SHIFT] || input.held[GLFW_KEY_RIGHT_SHIFT]};
    for (const auto& [code, way] : kWalkKeys) {
        if (input.held[code]) stride.way += way;
    }
    stride.way /= std::max(glm::length(stride.way), 1.0);
    return stride;
}

}  // namespace tamiss
