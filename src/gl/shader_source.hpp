// The text of a shader: the #include that GLSL lacks, and what the shader asks to be given.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace tamiss::gl {

/// Gives the text of a shader file by its name.
using ShaderFiles = std::function<std::string(const std::string& name)>;

enum class InputKind { Value, Sampler, UniformBlock, StorageBlock, AtomicCounter };

struct Declaration {
    std::string name;
    InputKind kind;
};

struct ShaderSource {
    std::string text;
    std::vector<std::string> files;  ///< By the source-string numbers that a compiler's log uses.
    /// From the text, since drivers differ in which of them they find unused. Each must start its own line.
    std::vector<Declaration> declarations;
};

/// Adds the version line and replaces each `#include "name"` by that file, the first time only.
ShaderSource expandShader(const std::string& name, const ShaderFiles& files);

}  // namespace tamiss::gl
