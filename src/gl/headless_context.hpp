// An OpenGL context that needs no display server, through surfaceless EGL.
#pragma once

#include <memory>

#include "gl/driver.hpp"

namespace tamiss::gl {

/// Current on the creating thread for as long as it lives.
class HeadlessContext {
public:
    HeadlessContext();

    Driver& driver() { return *driver_; }

private:
    std::unique_ptr<void, void (*)(void*)> display_;
    std::unique_ptr<Driver> driver_;
};

}  // namespace tamiss::gl
