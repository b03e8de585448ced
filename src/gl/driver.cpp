#include "gl/driver.hpp"

#include <algorithm>
#include <array>

#include "base/heap.hpp"
#include "gl/draw_state.hpp"

namespace tamiss::gl {
namespace {

std::string driverString(GLenum name) {
    const GLubyte* text = glGetString(name);
    return text != nullptr ? reinterpret_cast<const char*>(text) : "unknown";
}

}  // namespace

Driver::Driver(GLADloadfunc load) {
    if (gladLoadGL(load) == 0) throw Error("{}", unsupportedMessage("no OpenGL functions"));
    renderer_ = driverString(GL_RENDERER);
    if (renderer_.find("llvmpipe") != std::string::npos) keepFreedMemory();
    if (GLAD_GL_VERSION_4_5 == 0) {
        throw Error("{}",
                    unsupportedMessage(fmt::format("OpenGL {} on {}", driverString(GL_VERSION), renderer_)));
    }
    glEnable(GL_DEBUG_OUTPUT);
#ifndef NDEBUG
    // It puts the faulty call on the stack, but turns off a driver's own threads.
    glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
#endif
    glDebugMessageCallback(
        [](GLenum /*source*/, GLenum type, GLuint /*id*/, GLenum /*severity*/, GLsizei /*length*/,
           const GLchar* message,
           const void* driver) { static_cast<Driver*>(const_cast<void*>(driver))->hear(type, message); },
        this);
}

void Driver::hear(GLenum type, const char* message) {
    if (type != GL_DEBUG_TYPE_ERROR && type != GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) return;
    const std::scoped_lock lock(complaintGuard_);
    if (firstComplaint_.empty()) firstComplaint_ = message;
}

Driver::~Driver() {
    glDebugMessageCallback(nullptr, nullptr);
    glFinish();  // so that no complaint is still on its way
}

bool Driver::isSoftware() const {
    constexpr auto kNames =
        std::to_array<std::string_view>({"llvmpipe", "softpipe", "SwiftShader", "Basic Render"});
    return std::ranges::any_of(
        kNames, [&](std::string_view name) { return renderer_.find(name) != std::string::npos; });
}

void Driver::check() {
    // Asked first, since the driver may call `hear` from within.
    const std::string_view error = takeError();
    const std::scoped_lock lock(complaintGuard_);
    if (!firstComplaint_.empty()) throw Error("OpenGL error: {}", std::exchange(firstComplaint_, {}));
    if (!error.empty()) throw Error("OpenGL error: {}", error);
}

void Driver::checkResults() {
    check();
    const glm::vec4 color(0.25F, 0.5F, 0.75F, 1);
    const Texture probe("probe", GL_RGBA32F, {1, 1});
    clearColor(Framebuffer("probe", {&probe}), 0, color);
    if (probe.read<glm::vec4>(GL_RGBA, GL_FLOAT).front() != color)
        throw ContextLost("it carries out no commands");
}

std::string unsupportedMessage(const std::string& found) {
    return fmt::format(
        "OpenGL 4.5 is needed, but this machine offers {}. Update the graphics driver, or draw in software "
        "with Mesa (LIBGL_ALWAYS_SOFTWARE=1). macOS stops at OpenGL 4.1",
        found);
}

}  // namespace tamiss::gl
