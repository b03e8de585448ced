// The one way in which the viewer outlives an error.
#pragma once

#include <string>

#include "gl/errors.hpp"

namespace tamiss {

/// The message of what `work` throws, or empty. A lost context goes on up, since nothing more can be shown in
/// it.
template <typename Work>
std::string failureOf(const Work& work) {
    try {
        work();
        return {};
    } catch (const gl::ContextLost&) {
        throw;
    } catch (const std::bad_alloc&) {
        return "out of memory";
    } catch (const std::exception& error) {
        return error.what();
    }
}

}  // namespace tamiss
