// The OpenGL driver behind the current context: its functions, its version and its complaints.
#pragma once

#include <glad/gl.h>

#include <mutex>
#include <string>

#include "gl/errors.hpp"

namespace tamiss::gl {

class Driver {
public:
    /// Throws an Error that says what was found unless the current context has OpenGL 4.5.
    explicit Driver(GLADloadfunc load);
    Driver(const Driver&) = delete;
    Driver& operator=(const Driver&) = delete;
    ~Driver();

    /// Such as "llvmpipe (LLVM 15.0.6, 256 bits)".
    const std::string& renderer() const { return renderer_; }

    /// Whether the CPU does the drawing.
    bool isSoftware() const;

    /// Throws the first error or undefined behaviour since the last check, or a ContextLost. It does not wait
    /// for the GPU.
    void check();
    /// Also proves that the GPU still carries out commands, since a dead one may report nothing and read back
    /// as zeros. Waits for it. Call this after reading anything that will be kept.
    void checkResults();

private:
    void hear(GLenum type, const char* message);

    std::string renderer_;
    std::mutex complaintGuard_;  ///< The driver may complain from a thread of its own.
    std::string firstComplaint_;
};

/// The message for a machine that cannot run tamiss.
std::string unsupportedMessage(const std::string& found);

}  // namespace tamiss::gl
