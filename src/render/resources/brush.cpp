#include "render/resources/brush.hpp"

#include <algorithm>
#include <numeric>

#include "base/error.hpp"
#include "base/image_reader.hpp"
#include "pattern/brush.hpp"
#include "render/resources/image_texture.hpp"

namespace tamiss {

void Brush::load(const std::string& path) {
    if (path.empty()) {
        texture_ = textureOf("brush", builtInBrush(), GL_REPEAT);
        return;
    }
    // A stroke is some tens of pixels long and a few wide, so one level of detail suits both ways.
    const GreyImage image = resized(readGreyImage(path), {512, 64});
    const double inked = 1 - std::reduce(image.pixels.begin(), image.pixels.end(), 0.0) /
                                 static_cast<double>(image.pixels.size());
    if (inked < 0.005)
        throw Error("{}: the image is blank; a brush is one dark, level stroke on white", path);
    texture_ = textureOf("brush", image, GL_CLAMP_TO_EDGE);
    height_ = static_cast<float>(std::min(1 / inked, 12.0));
}

gl::Inputs Brush::inputs(const Settings& settings) {
    const bool isUsed = !settings.strokeBrush.empty() || settings.strokeTexture > 0;
    if (isUsed && path_ != settings.strokeBrush) {
        load(settings.strokeBrush);
        path_ = settings.strokeBrush;
    }
    return {{"brush", &texture_}, {"brushHeight", height_}};
}

}  // namespace tamiss
