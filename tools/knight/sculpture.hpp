// The whole chess piece: about 100 units tall, standing on y = 0 and facing -x.
#pragma once

#include "field.hpp"

namespace tamiss::knight {

constexpr Box knightBounds{{-44, -1.5F, -29}, {32, 108, 29}};

Field carveKnight();

}  // namespace tamiss::knight
