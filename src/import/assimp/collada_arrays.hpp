// Checks the arrays of a Collada file, and the counts and indices that assimp would follow into them blindly.
#pragma once

#include <string>
#include <string_view>

namespace tamiss::importing {

/// Returns the document with each accessor cut down to its array, and no text that starts with a space.
std::string mendColladaArrays(std::string_view document);

}  // namespace tamiss::importing
