// Each built-in style against its reference picture. TAMISS_UPDATE_REFERENCES=1 rewrites those.
#include <stb_image.h>

#include <cstdlib>

#include "base/files.hpp"
#include "output/image_file.hpp"
#include "render/render_fixture.hpp"
#include "settings/settings_file.hpp"

namespace tamiss::test {
namespace {

/// In grey levels: room for another driver's rounding, and none for another look.
constexpr double kTolerance = 0.6;

Image readImage(const std::string& path) {
    glm::ivec2 size(0);
    stbi_uc* bytes = stbi_load(path.c_str(), &size.x, &size.y, nullptr, 4);
    Image image(bytes != nullptr ? size : glm::ivec2(0));
    std::copy_n(reinterpret_cast<const glm::u8vec4*>(bytes), image.pixels.size(), image.pixels.begin());
    stbi_image_free(bytes);
    return image;
}

double meanDifference(const Image& a, const Image& b) {
    double sum = 0;
    for (size_t i = 0; i < a.pixels.size(); ++i) {
        for (int channel = 0; channel < 3; ++channel)
            sum += std::abs(a.pixels[i][channel] - b.pixels[i][channel]);
    }
    return sum / static_cast<double>(3 * a.pixels.size());
}

std::vector<std::string> styleNames() {
    std::vector<std::string> names;
    for (const NamedStyle& style : builtInStyles()) names.push_back(style.name);
    return names;
}

class Styles : public RenderTest, public testing::WithParamInterface<std::string> {};

TEST_P(Styles, LookAsTheirReferencesDo) {
    applyStyle(settings, GetParam());
    show(makeTorus(), {.cavities = true});
    settings.cameraElevation = 35;
    canvas.size = {260, 200};
    settings.cameraZoom = 1.25F;
    const Image drawn = picture();

    const std::string path = TAMISS_SOURCE_DIR "/tests/render/styles/" + GetParam() + ".png";
    if (std::getenv("TAMISS_UPDATE_REFERENCES") != nullptr) writeFile(path, encodePng(drawn));
    const Image reference = readImage(path);
    ASSERT_EQ(reference.size, drawn.size) << path;
    EXPECT_LT(meanDifference(drawn, reference), kTolerance)
        << "if the new look is meant, set TAMISS_UPDATE_REFERENCES=1";

    settings.strokeWidth *= 1.1F;
    settings.washAmount *= 1.1F;
    settings.outlineWidth *= 1.1F;
    EXPECT_GT(meanDifference(picture(), reference), kTolerance) << "the tolerance would let a change through";
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, Styles, testing::ValuesIn(styleNames()));

}  // namespace
}  // namespace tamiss::test
