// An OpenGL context that needs no display server, through surfaceless EGL.
#pragma once

#include <memory>
#include <vector>

#include "gl/driver.hpp"

namespace tamiss::gl {

/// The name of each device with OpenGL 4.5 that EGL offers, in its order. No context may be
/// current. Empty without EGL.
std::vector<std::string> listDevices();

class DeviceContext;

/// Current on the creating thread for as long as it lives.
class HeadlessContext {
public:
    /// `device` is a number from 1 or a piece of a name, as in `listDevices`; a UsageError says if there is
    /// none such. Without one it takes the first GPU that serves, and software only if none does.
    explicit HeadlessContext(const std::string& device = {});
    ~HeadlessContext();

    Driver& driver();
    /// True if it draws in software unasked, on a machine that has a GPU.
    bool fellBackToSoftware() const { return fellBack_; }

private:
    std::unique_ptr<DeviceContext> context_;
    bool fellBack_ = false;
};

}  // namespace tamiss::gl
