// Shader programs, and the #include that GLSL lacks.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "gl/objects.hpp"

namespace tamiss::gl {

/// Gives the text of a shader file by its name.
using ShaderFiles = std::function<std::string(const std::string& name)>;

struct ShaderSource {
    std::string text;
    std::vector<std::string> files;  ///< By the source-string numbers that a compiler's log uses.
};

/// Adds the version line and replaces each `#include "name"` by that file, the first time only.
ShaderSource expandShader(const std::string& name, const ShaderFiles& files);

class Program : public Object {
public:
    Program() = default;
    /// Each stage is a file whose extension tells its kind: .vert, .geom, .frag or .comp.
    /// `recorded` lists the outputs that transform feedback writes, interleaved.
    Program(const std::vector<std::string>& stages, const std::vector<const char*>& recorded,
            const ShaderFiles& files);
};

}  // namespace tamiss::gl
