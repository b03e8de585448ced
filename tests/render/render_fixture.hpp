// Draws on the real pipeline. Any complaint of the driver fails the test.
#pragma once

#include <gtest/gtest.h>

#include "gl/headless_context.hpp"
#include "render/renderer.hpp"
#include "scene/shapes.hpp"

namespace tamiss::test {

class RenderTest : public testing::Test {
protected:
    void TearDown() override { EXPECT_NO_THROW(context.driver().check()); }

    void show(const Mesh& mesh, const SurfaceOptions& options = {}) {
        renderer.setSurface(prepareSurface(sceneOf(mesh), options));
    }

    Image picture() {
        renderer.draw(settings, canvas);
        return renderer.readPicture();
    }

    /// The share of each pixel that is under black ink.
    GreyImage ink() {
        const Image image = picture();
        GreyImage shares(image.size);
        for (size_t i = 0; i < shares.pixels.size(); ++i) shares.pixels[i] = 1 - image.pixels[i].g / 255.0F;
        return shares;
    }

    std::vector<DrawnStroke> strokes() {
        renderer.draw(settings, canvas);
        return renderer.readStrokes().strokes;
    }

    /// 1 where the model is, else 0.
    GreyImage mask() {
        Settings shaded = settings;
        shaded.technique = Technique::Shaded;
        shaded.outlineEnabled = false;
        renderer.draw(shaded, {canvas.size, canvas.scale, true});
        const Image image = renderer.readPicture();
        GreyImage covered(image.size);
        for (size_t i = 0; i < covered.pixels.size(); ++i)
            covered.pixels[i] = image.pixels[i].a > 127 ? 1 : 0;
        return covered;
    }

    gl::HeadlessContext context;
    Renderer renderer;
    Settings settings;
    Canvas canvas{.size = {400, 400}};
};

}  // namespace tamiss::test
