// What the driver says when it is asked. Unlike the debug callback, this works in every context.
#pragma once

#include "base/error.hpp"

namespace tamiss::gl {

/// The GPU was reset or has gone, and every object of the context with it. Only a new context can go on.
class ContextLost : public Error {
public:
    explicit ContextLost(std::string_view sign)
        : Error("the GPU was reset or has stopped working ({}); try again, or try another --device", sign) {}
};

/// Throws a ContextLost if the driver reports a reset.
void checkForReset();

/// The oldest error that the driver has recorded, such as "GL_INVALID_OPERATION", or nothing. Forgets them
/// all. Throws a ContextLost after a reset.
std::string_view takeError();

/// Throws an Error if the driver has recorded one. `label` names what has just been made.
void checkAllocation(std::string_view label);

}  // namespace tamiss::gl
