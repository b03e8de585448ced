// The horse's head, with its cheeks, eyes, nostrils, mouth, ears and forelock.
#pragma once

#include "field.hpp"

namespace tamiss::knight {

/// In the coordinates of the whole piece.
Field carveHead();

}  // namespace tamiss::knight
