#include "gl/program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "gl/errors.hpp"

namespace tamiss::gl {
namespace {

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
    checkForReset();
    std::array<char, 4096> log{};
    getLog(id, log.size(), nullptr, log.data());
    return fmt::format("\n{}", log.data());
}

struct Shader : Object {
    Shader(const std::string& name, const ShaderSource& source) : Object(GL_SHADER, name, stageOf(name)) {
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

struct SetUniform {
    GLint location;

    void operator()(GLint value) const { glUniform1i(location, value); }
    void operator()(GLuint value) const { glUniform1ui(location, value); }
    void operator()(float value) const { glUniform1f(location, value); }
    void operator()(glm::ivec2 value) const { glUniform2iv(location, 1, &value.x); }
    void operator()(glm::vec4 value) const { glUniform4fv(location, 1, &value.x); }
    void operator()(const Object* /*object*/) const { throw std::bad_variant_access(); }
};

}  // namespace

Program::Program(const std::vector<std::string>& stages, const std::vector<const char*>& recorded,
                 const ShaderFiles& files)
    : Object(GL_PROGRAM, stages.back()),
      name_(stages.back()),
      largestBlock_(limit(GL_MAX_SHADER_STORAGE_BLOCK_SIZE)) {
    for (const std::string& stage : stages) {
        const ShaderSource source = expandShader(stage, files);
        glAttachShader(id(), Shader(stage, source).id());
        for (const Declaration& declared : source.declarations) {
            if (std::ranges::count(bindings_, declared.name, &Binding::name) == 0)
                bindings_.push_back({declared});
        }
    }
    glTransformFeedbackVaryings(id(), static_cast<GLsizei>(recorded.size()), recorded.data(),
                                GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(id());
    const std::string log = failureLog(id(), GL_LINK_STATUS, glGetProgramiv, glGetProgramInfoLog);
    if (!log.empty()) throw Error("{} do not link:{}", fmt::join(stages, ", "), log);
    assignPlaces();
}

void Program::assignPlaces() {
    std::map<InputKind, GLint> taken;
    for (Binding& binding : bindings_) {
        const char* name = binding.name.c_str();
        if (binding.kind == InputKind::AtomicCounter) {
            binding.place = 0;  // GLSL insists on a number for these, and no program has two
        } else if (binding.kind == InputKind::Value) {
            binding.place = glGetUniformLocation(id(), name);
        } else if (binding.kind == InputKind::Sampler) {
            const GLint location = glGetUniformLocation(id(), name);
            if (location < 0) continue;
            binding.place = taken[binding.kind]++;
            glProgramUniform1i(id(), location, binding.place);
        } else {
            const bool isStorage = binding.kind == InputKind::StorageBlock;
            const GLenum blocks = isStorage ? GL_SHADER_STORAGE_BLOCK : GL_UNIFORM_BLOCK;
            const GLuint index = glGetProgramResourceIndex(id(), blocks, name);
            if (index == GL_INVALID_INDEX) continue;
            binding.place = taken[binding.kind]++;
            (isStorage ? glShaderStorageBlockBinding : glUniformBlockBinding)(id(), index, binding.place);
            const GLenum property = GL_BUFFER_DATA_SIZE;
            GLint bytes = 0;
            glGetProgramResourceiv(id(), blocks, index, 1, &property, 1, nullptr, &bytes);
            binding.leastBytes = bytes;
        }
    }
}

void Program::use(const Inputs& inputs) const {
    glUseProgram(id());
    for (const Binding& binding : bindings_) {
        const Input* found = nullptr;
        for (const Input& input : inputs) found = input.name == binding.name ? &input : found;
        if (found == nullptr) throw Error("{} is not given its input {}", name_, binding.name);
        if (binding.place >= 0) bind(binding, *found);
    }
}

void Program::bind(const Binding& binding, const Input& input) const {
    if (binding.kind == InputKind::Value) return std::visit(SetUniform{binding.place}, input.value);
    if (binding.kind == InputKind::Sampler)
        return glBindTextureUnit(binding.place, std::get<const Texture*>(input.value)->id());

    const Buffer& buffer = *std::get<const Buffer*>(input.value);
    if (buffer.bytes() < binding.leastBytes) {
        throw Error("{} needs {} bytes in {}, which has {}", name_, binding.leastBytes, binding.name,
                    buffer.bytes());
    }
    const GLenum target = binding.kind == InputKind::StorageBlock   ? GL_SHADER_STORAGE_BUFFER
                          : binding.kind == InputKind::UniformBlock ? GL_UNIFORM_BUFFER
                                                                    : GL_ATOMIC_COUNTER_BUFFER;
    // A shader sees as much of a larger buffer as the driver allows, and can ask for that length.
    glBindBufferRange(target, binding.place, buffer.id(), 0,
                      static_cast<GLsizeiptr>(std::min(buffer.bytes(), largestBlock_)));
}

}  // namespace tamiss::gl
