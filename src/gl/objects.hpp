// Move-only owners of OpenGL objects. Textures and framebuffers are changed through direct state access.
// Buffers and vertex arrays are bound first, since Intel's Windows driver is known to get that wrong for
// them.
#pragma once

#include <glad/gl.h>
#include <glm/vec2.hpp>

#include <initializer_list>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace tamiss::gl {

/// Owns one name. `kind` is the identifier that glObjectLabel takes, such as GL_BUFFER.
class Object {
public:
    Object() = default;
    Object(Object&& other) noexcept : kind_(other.kind_), id_(std::exchange(other.id_, 0)) {}
    Object& operator=(Object&& other) noexcept {
        std::swap(kind_, other.kind_);
        std::swap(id_, other.id_);
        return *this;
    }
    ~Object();

    GLuint id() const { return id_; }

protected:
    /// `target` matters to textures, queries and shaders only.
    Object(GLenum kind, std::string_view label, GLenum target = GL_NONE);

private:
    GLenum kind_ = GL_NONE;
    GLuint id_ = 0;
};

class Buffer : public Object {
public:
    Buffer() = default;
    /// Filled with zeros when `data` is null.
    Buffer(std::string_view label, size_t bytes, const void* data = nullptr,
           GLbitfield flags = GL_DYNAMIC_STORAGE_BIT);
    template <typename T>
    Buffer(std::string_view label, const std::vector<T>& items)
        : Buffer(label, items.size() * sizeof(T), items.data()) {}

    size_t bytes() const { return bytes_; }
    void write(const void* data, size_t bytes, size_t offset = 0) const;
    template <typename T>
    void writeItems(std::span<const T> items, size_t first = 0) const {
        write(items.data(), items.size_bytes(), first * sizeof(T));
    }
    /// Waits for the GPU.
    template <typename T>
    T readItem(size_t index) const {
        T item{};
        glGetNamedBufferSubData(id(), static_cast<GLintptr>(index * sizeof(T)), sizeof(T), &item);
        return item;
    }
    void fill(GLuint word) const;
    /// From the start of `source`.
    void copyFrom(const Buffer& source, size_t bytes, size_t offset) const;
    /// For the rest of the buffer's life.
    const void* map(GLbitfield access) const;

    /// Waits for the GPU.
    template <typename T>
    std::vector<T> read(size_t count) const {
        std::vector<T> items(count);
        glGetBufferSubData(bound(), 0, static_cast<GLsizeiptr>(count * sizeof(T)), items.data());
        return items;
    }

private:
    /// Gives the target that it has bound the buffer to, which no draw reads.
    GLenum bound() const;

    size_t bytes_ = 0;
};

/// Asks for a rectangle texture, which shaders sample by the pixel. The sampler keeps them within its edges.
struct Rectangle {
    glm::ivec2 size;
};

class Texture : public Object {
public:
    Texture() = default;
    /// A 2D texture with nearest filtering and clamped edges.
    Texture(std::string_view label, GLenum format, glm::ivec2 size, int levels = 1);
    Texture(std::string_view label, GLenum format, Rectangle rectangle);
    /// The same with several layers.
    Texture(std::string_view label, GLenum format, glm::ivec2 size, int levels, int layers);
    /// A view of `buffer` for texelFetch. Unlike storage blocks, every shader stage must support these.
    Texture(std::string_view label, GLenum format, size_t texelBytes, const Buffer& buffer);

    glm::ivec2 size() const { return size_; }
    void upload(GLenum format, GLenum type, const void* texels, int level = 0) const;
    void uploadLayer(GLenum format, GLenum type, const void* texels, int layer) const;
    /// Of unsigned integers, to zeros.
    void clear() const { glClearTexImage(id(), 0, GL_RED_INTEGER, GL_UNSIGNED_INT, nullptr); }
    void setSampling(GLenum minFilter, GLenum magFilter, GLenum wrap) const;

    /// The bottom row comes first. Waits for the GPU.
    template <typename Texel>
    std::vector<Texel> read(GLenum format, GLenum type) const {
        std::vector<Texel> texels(static_cast<size_t>(size_.x) * size_.y);
        glPixelStorei(GL_PACK_ALIGNMENT, 1);
        glGetTextureImage(id(), 0, format, type, static_cast<GLsizei>(texels.size() * sizeof(Texel)),
                          texels.data());
        return texels;
    }

    /// Waits for the GPU.
    template <typename Texel>
    Texel readTexel(glm::ivec2 place, GLenum format, GLenum type) const {
        Texel texel{};
        glGetTextureSubImage(id(), 0, place.x, place.y, 0, 1, 1, 1, format, type, sizeof texel, &texel);
        return texel;
    }

private:
    void allocate(std::string_view label, GLenum format, int levels, GLenum sizeLimit) const;

    glm::ivec2 size_{0};
};

/// A buffer that shaders can also read as texels of four integers.
struct TexelBuffer : Buffer {
    static constexpr size_t kTexelBytes = 16;

    TexelBuffer() = default;
    TexelBuffer(std::string_view label, size_t bytes)
        : Buffer(label, bytes), texels(label, GL_RGBA32UI, kTexelBytes, *this) {}

    Texture texels;
};

class Framebuffer : public Object {
public:
    Framebuffer() = default;
    Framebuffer(std::string_view label, const std::vector<const Texture*>& colors,
                const Texture* depth = nullptr);
    /// Without attachments, for a pass that runs only for its side effects.
    Framebuffer(std::string_view label, glm::ivec2 size);

    glm::ivec2 size() const { return size_; }

private:
    glm::ivec2 size_{0};
};

struct Attribute {
    GLuint location;
    GLint components;
    GLenum type;  ///< GL_FLOAT or GL_UNSIGNED_INT
    size_t offset;
};

class VertexArray : public Object {
public:
    VertexArray() = default;
    explicit VertexArray(std::string_view label) : Object(GL_VERTEX_ARRAY, label) {}

    /// `perInstance` steps through the buffer by instance rather than by vertex.
    void attach(GLuint binding, const Buffer& buffer, size_t stride,
                std::initializer_list<Attribute> attributes, bool perInstance = false) const;
    void attachIndices(const Buffer& buffer) const;
};

class TransformFeedback : public Object {
public:
    TransformFeedback() = default;
    TransformFeedback(std::string_view label, const Buffer& buffer) : Object(GL_TRANSFORM_FEEDBACK, label) {
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, id());
        glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, buffer.id());
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
    }

    /// Writes the points that `draw` emits into the buffer. The program must be in use already.
    template <typename Draw>
    void record(const Draw& draw) const {
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, id());
        glBeginTransformFeedback(GL_POINTS);
        draw();
        glEndTransformFeedback();
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, 0);
    }
};

class Query : public Object {
public:
    Query(std::string_view label, GLenum target) : Object(GL_QUERY, label, target), target_(target) {}

    /// The query's result over the commands that `work` issues. Waits for the GPU.
    template <typename Work>
    GLuint count(const Work& work) const {
        glBeginQuery(target_, id());
        work();
        glEndQuery(target_);
        GLuint result = 0;
        glGetQueryObjectuiv(id(), GL_QUERY_RESULT, &result);
        return result;
    }

private:
    GLenum target_;
};

/// An implementation limit, such as GL_MAX_TEXTURE_SIZE.
size_t limit(GLenum name);

}  // namespace tamiss::gl
