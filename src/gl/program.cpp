#include "gl/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "base/text.hpp"

namespace tamiss::gl {
namespace {

void appendFile(ShaderSource& source, const std::string& name, const ShaderFiles& files) {
    if (std::ranges::find(source.files, name) != source.files.end()) return;
    const size_t fileNumber = source.files.size();
    source.files.push_back(name);
    source.text += fmt::format("#line 1 {}\n", fileNumber);

    const std::string text = files(name);
    int lineNumber = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++lineNumber;
        if (line.starts_with("#include \"")) {
            appendFile(source, std::string(split(line, '"')[1]), files);
            source.text += fmt::format("#line {} {}\n", lineNumber + 1, fileNumber);
        } else {
            source.text.append(line).push_back('\n');
        }
    }
}

GLenum stageOf(std::string_view name) {
    if (name.ends_with(".vert")) return GL_VERTEX_SHADER;
    if (name.ends_with(".geom")) return GL_GEOMETRY_SHADER;
    if (name.ends_with(".comp")) return GL_COMPUTE_SHADER;
    return GL_FRAGMENT_SHADER;
}

/// The object's log if `status` is false, through the pair of functions for shaders or for programs.
std::string failureLog(GLuint id, GLenum status, PFNGLGETSHADERIVPROC get, PFNGLGETSHADERINFOLOGPROC getLog) {
    GLint succeeded = GL_FALSE;
    get(id, status, &succeeded);
    if (succeeded == GL_TRUE) return {};
    std::array<char, 4096> log{};
    getLog(id, log.size(), nullptr, log.data());
    return fmt::format("\n{}", log.data());
}

struct Shader : Object {
    Shader(const std::string& name, const ShaderFiles& files) : Object(GL_SHADER, name, stageOf(name)) {
        const ShaderSource source = expandShader(name, files);
        const char* text = source.text.c_str();
        glShaderSource(id(), 1, &text, nullptr);
        glCompileShader(id());
        const std::string log = failureLog(id(), GL_COMPILE_STATUS, glGetShaderiv, glGetShaderInfoLog);
        if (!log.empty()) {
            throw Error("{} does not compile (files from 0: {}):{}", name, fmt::join(source.files, ", "),
                        log);
        }
    }
};

}  // namespace

ShaderSource expandShader(const std::string& name, const ShaderFiles& files) {
    ShaderSource source{.text = "#version 450 core\n"};
    appendFile(source, name, files);
    return source;
}

Program::Program(const std::vector<std::string>& stages, const std::vector<const char*>& recorded,
                 const ShaderFiles& files)
    : Object(GL_PROGRAM, stages.back()) {
    for (const std::string& stage : stages) glAttachShader(id(), Shader(stage, files).id());
    glTransformFeedbackVaryings(id(), static_cast<GLsizei>(recorded.size()), recorded.data(),
                                GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(id());
    const std::string log = failureLog(id(), GL_LINK_STATUS, glGetProgramiv, glGetProgramInfoLog);
    if (!log.empty()) throw Error("{} do not link:{}", fmt::join(stages, ", "), log);
}

}  // namespace tamiss::gl
