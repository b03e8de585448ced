// Textures, buffers and values under the names that shaders declare them by. No binding has a number in
// either language, which also avoids explicit uniform locations: Intel's Windows driver shuffles those.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec4.hpp>
#include <string_view>
#include <variant>

#include "base/small_list.hpp"
#include "gl/objects.hpp"

namespace tamiss::gl {

struct Input {
    std::string_view name;  ///< Of a uniform, or of a block rather than its instance.
    std::variant<const Texture*, const Buffer*, GLint, GLuint, float, glm::ivec2, glm::vec4> value;
};

/// Of two inputs with one name, the later counts.
struct Inputs : SmallList<Input, 64> {
    using SmallList::SmallList;

    Inputs& operator+=(const Inputs& more) {
        for (const Input& input : more) add(input);
        return *this;
    }
    friend Inputs operator+(Inputs some, const Inputs& more) { return some += more; }
};

}  // namespace tamiss::gl
