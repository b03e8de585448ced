// Counts the calls of operator new, which it replaces. One file of an executable may include it.
#pragma once

#include <cstdlib>
#include <new>

inline size_t allocations = 0;

// NOLINTBEGIN(misc-definitions-in-headers): replacements may not be inline.
void* operator new(size_t size, const std::nothrow_t& /*tag*/) noexcept {
    ++allocations;
    return std::malloc(size + 1);
}
void* operator new(size_t size) {
    if (void* memory = operator new(size, std::nothrow)) return memory;
    throw std::bad_alloc();
}
void operator delete(void* memory) noexcept {
    std::free(memory);
}
void operator delete(void* memory, size_t /*size*/) noexcept {
    std::free(memory);
}
// NOLINTEND(misc-definitions-in-headers)
