// The OpenGL driver behind the current context: its functions, its version and its complaints.
#pragma once

#include <glad/gl.h>

#include <mutex>
#include <string>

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

    /// Throws the first error or undefined behaviour that the driver has reported since the last check.
    void check();

private:
    void hear(GLenum type, const char* message);

    std::string renderer_;
    std::mutex complaintGuard_;  ///< The driver may complain from a thread of its own.
    std::string firstComplaint_;
};

/// The message for a machine that cannot run tamiss.
std::string unsupportedMessage(const std::string& found);

}  // namespace tamiss::gl
