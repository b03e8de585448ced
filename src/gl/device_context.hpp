// EGL's devices, and a context on one of them. Builds without EGL have no devices.
#pragma once

#include <memory>

#include "gl/driver.hpp"

namespace tamiss::gl {

size_t deviceCount();

/// Current on the creating thread for as long as it lives.
class DeviceContext {
public:
    /// Throws an Error unless the device has OpenGL 4.5.
    explicit DeviceContext(size_t device);

    Driver& driver() { return *driver_; }

private:
    std::unique_ptr<void, void (*)(void*)> display_{nullptr, nullptr};
    std::unique_ptr<Driver> driver_;
};

}  // namespace tamiss::gl
