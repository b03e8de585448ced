// Imitates another driver by replacing one of OpenGL's functions.
#pragma once

#include <glad/gl.h>

#include <utility>

namespace tamiss::test {

/// For as long as it lives, the function behind one of glad's pointers is `fake`.
template <auto& Pointer>
class Replaced {
public:
    using Function = std::remove_reference_t<decltype(Pointer)>;

    explicit Replaced(Function fake) { real = std::exchange(Pointer, fake); }
    /// With a function that does nothing.
    Replaced() : Replaced([](auto...) {}) {}
    Replaced(const Replaced&) = delete;
    Replaced& operator=(const Replaced&) = delete;
    ~Replaced() { Pointer = real; }

    static inline Function real = nullptr;
};

}  // namespace tamiss::test
