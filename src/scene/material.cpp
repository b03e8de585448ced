#include "scene/material.hpp"

#include "base/image_reader.hpp"

namespace tamiss {

Image decode(const ImageFile& file) {
    return file.path.empty() ? decodeImage(file.name, file.bytes) : readImage(file.path);
}

}  // namespace tamiss
