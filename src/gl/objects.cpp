#include "gl/objects.hpp"

#include <glm/common.hpp>

#include <algorithm>

#include "gl/errors.hpp"

namespace tamiss::gl {

Object::Object(GLenum kind, std::string_view label, GLenum target) : kind_(kind) {
    switch (kind) {
        case GL_BUFFER: glCreateBuffers(1, &id_); break;
        case GL_TEXTURE: glCreateTextures(target, 1, &id_); break;
        case GL_FRAMEBUFFER: glCreateFramebuffers(1, &id_); break;
        case GL_VERTEX_ARRAY: glCreateVertexArrays(1, &id_); break;
        case GL_TRANSFORM_FEEDBACK: glCreateTransformFeedbacks(1, &id_); break;
        case GL_QUERY: glCreateQueries(target, 1, &id_); break;
        case GL_PROGRAM: id_ = glCreateProgram(); break;
        case GL_SHADER: id_ = glCreateShader(target); break;
    }
    glObjectLabel(kind, id_, static_cast<GLsizei>(label.size()), label.data());
}

Object::~Object() {
    if (id_ == 0) return;
    switch (kind_) {
        case GL_BUFFER: glDeleteBuffers(1, &id_); break;
        case GL_TEXTURE: glDeleteTextures(1, &id_); break;
        case GL_FRAMEBUFFER: glDeleteFramebuffers(1, &id_); break;
        case GL_VERTEX_ARRAY: glDeleteVertexArrays(1, &id_); break;
        case GL_TRANSFORM_FEEDBACK: glDeleteTransformFeedbacks(1, &id_); break;
        case GL_QUERY: glDeleteQueries(1, &id_); break;
        case GL_PROGRAM: glDeleteProgram(id_); break;
        case GL_SHADER: glDeleteShader(id_); break;
    }
}

Buffer::Buffer(std::string_view label, size_t bytes, const void* data, GLbitfield flags)
    : Object(GL_BUFFER, label), bytes_(bytes) {
    // OpenGL has no empty buffers.
    constexpr size_t kSmallest = 16;
    glBufferStorage(bound(), static_cast<GLsizeiptr>(bytes > 0 ? bytes : kSmallest),
                    bytes > 0 ? data : nullptr, flags);
    checkAllocation(label);
    if (data == nullptr) fill(0);
}

void Buffer::write(const void* data, size_t bytes, size_t offset) const {
    glBufferSubData(bound(), static_cast<GLintptr>(offset), static_cast<GLsizeiptr>(bytes), data);
}

void Buffer::fill(GLuint word) const {
    glClearBufferData(bound(), GL_R32UI, GL_RED_INTEGER, GL_UNSIGNED_INT, &word);
}

void Buffer::copyFrom(const Buffer& source, size_t bytes, size_t offset) const {
    glBindBuffer(GL_COPY_READ_BUFFER, source.id());
    glCopyBufferSubData(GL_COPY_READ_BUFFER, bound(), 0, static_cast<GLintptr>(offset),
                        static_cast<GLsizeiptr>(bytes));
}

const void* Buffer::map(GLbitfield access) const {
    const void* mapped = glMapBufferRange(bound(), 0, static_cast<GLsizeiptr>(bytes_), access);
    checkAllocation("a mapped buffer");
    if (mapped == nullptr) throw Error("the graphics driver cannot map a buffer");
    return mapped;
}

GLenum Buffer::bound() const {
    glBindBuffer(GL_COPY_WRITE_BUFFER, id());
    return GL_COPY_WRITE_BUFFER;
}

Texture::Texture(std::string_view label, GLenum format, glm::ivec2 size, int levels)
    : Object(GL_TEXTURE, label, GL_TEXTURE_2D), size_(size) {
    allocate(label, format, levels, GL_MAX_TEXTURE_SIZE);
}

Texture::Texture(std::string_view label, GLenum format, Rectangle rectangle)
    : Object(GL_TEXTURE, label, GL_TEXTURE_RECTANGLE), size_(rectangle.size) {
    allocate(label, format, 1, GL_MAX_RECTANGLE_TEXTURE_SIZE);
}

void Texture::allocate(std::string_view label, GLenum format, int levels, GLenum sizeLimit) const {
    const size_t largest = std::min(limit(sizeLimit), limit(GL_MAX_TEXTURE_SIZE));
    if (static_cast<size_t>(std::max(size_.x, size_.y)) > largest) {
        throw Error("{} needs {}x{} pixels, and the graphics driver allows {} a side", label, size_.x,
                    size_.y, largest);
    }
    glTextureStorage2D(id(), levels, format, size_.x, size_.y);
    checkAllocation(label);
    setSampling(GL_NEAREST, GL_NEAREST, GL_CLAMP_TO_EDGE);
}

Texture::Texture(std::string_view label, GLenum format, glm::ivec2 size, int levels, int layers)
    : Object(GL_TEXTURE, label, GL_TEXTURE_2D_ARRAY), size_(size) {
    glTextureStorage3D(id(), levels, format, size.x, size.y, layers);
    checkAllocation(label);
    setSampling(GL_NEAREST, GL_NEAREST, GL_CLAMP_TO_EDGE);
}

Texture::Texture(std::string_view label, GLenum format, size_t texelBytes, const Buffer& buffer)
    : Object(GL_TEXTURE, label, GL_TEXTURE_BUFFER) {
    const size_t texels = buffer.bytes() / texelBytes;
    const size_t largest = limit(GL_MAX_TEXTURE_BUFFER_SIZE);
    if (texels > largest) {
        throw Error("{} needs {} texels, and the graphics driver allows {}", label, texels, largest);
    }
    glTextureBuffer(id(), format, buffer.id());
}

void Texture::upload(GLenum format, GLenum type, const void* texels, int level) const {
    const glm::ivec2 size = glm::max(size_ >> level, 1);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTextureSubImage2D(id(), level, 0, 0, size.x, size.y, format, type, texels);
}

void Texture::uploadLayer(GLenum format, GLenum type, const void* texels, int layer) const {
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glTextureSubImage3D(id(), 0, 0, 0, layer, size_.x, size_.y, 1, format, type, texels);
}

void Texture::setSampling(GLenum minFilter, GLenum magFilter, GLenum wrap) const {
    glTextureParameteri(id(), GL_TEXTURE_MIN_FILTER, static_cast<GLint>(minFilter));
    glTextureParameteri(id(), GL_TEXTURE_MAG_FILTER, static_cast<GLint>(magFilter));
    glTextureParameteri(id(), GL_TEXTURE_WRAP_S, static_cast<GLint>(wrap));
    glTextureParameteri(id(), GL_TEXTURE_WRAP_T, static_cast<GLint>(wrap));
}

Framebuffer::Framebuffer(std::string_view label, const std::vector<const Texture*>& colors,
                         const Texture* depth)
    : Object(GL_FRAMEBUFFER, label), size_(depth != nullptr ? depth->size() : colors.front()->size()) {
    std::vector<GLenum> attachments;
    for (const Texture* color : colors) {
        attachments.push_back(GL_COLOR_ATTACHMENT0 + attachments.size());
        glNamedFramebufferTexture(id(), attachments.back(), color->id(), 0);
    }
    glNamedFramebufferDrawBuffers(id(), static_cast<GLsizei>(attachments.size()), attachments.data());
    if (depth != nullptr) glNamedFramebufferTexture(id(), GL_DEPTH_ATTACHMENT, depth->id(), 0);
    if (glCheckNamedFramebufferStatus(id(), GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        checkForReset();
        throw Error("the graphics driver cannot draw to {} at {}x{}", label, size_.x, size_.y);
    }
}

Framebuffer::Framebuffer(std::string_view label, glm::ivec2 size)
    : Object(GL_FRAMEBUFFER, label), size_(size) {
    glNamedFramebufferParameteri(id(), GL_FRAMEBUFFER_DEFAULT_WIDTH, size.x);
    glNamedFramebufferParameteri(id(), GL_FRAMEBUFFER_DEFAULT_HEIGHT, size.y);
}

void VertexArray::attach(GLuint binding, const Buffer& buffer, size_t stride,
                         std::initializer_list<Attribute> attributes, bool perInstance) const {
    glBindVertexArray(id());
    glBindVertexBuffer(binding, buffer.id(), 0, static_cast<GLsizei>(stride));
    glVertexBindingDivisor(binding, perInstance ? 1 : 0);
    for (const auto& [location, components, type, offset] : attributes) {
        glEnableVertexAttribArray(location);
        glVertexAttribBinding(location, binding);
        if (type == GL_FLOAT) {
            glVertexAttribFormat(location, components, type, GL_FALSE, static_cast<GLuint>(offset));
        } else {
            glVertexAttribIFormat(location, components, type, static_cast<GLuint>(offset));
        }
    }
}

void VertexArray::attachIndices(const Buffer& buffer) const {
    glBindVertexArray(id());
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffer.id());
}

size_t limit(GLenum name) {
    GLint64 value = 0;
    glGetInteger64v(name, &value);
    return static_cast<size_t>(value);
}

}  // namespace tamiss::gl
