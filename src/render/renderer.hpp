// Draws a surface with any technique. The window and the batch run both use it.
#pragma once

#include <functional>
#include <optional>

#include "base/image.hpp"
#include "render/passes/fit_pass.hpp"
#include "render/passes/gather_pass.hpp"
#include "render/passes/light_pass.hpp"
#include "render/passes/line_pass.hpp"
#include "render/passes/paper_pass.hpp"
#include "render/passes/stroke_trace.hpp"
#include "render/passes/texture_pass.hpp"
#include "render/passes/visibility_pass.hpp"
#include "render/passes/wash_pass.hpp"
#include "render/resources/coverage_texture.hpp"
#include "render/resources/interior.hpp"
#include "render/resources/looks.hpp"

namespace tamiss {

struct FrameCounts {
    uint32_t strokes = 0;
    uint32_t fragments = 0;
};

/// Whether such a frame gathers and fits strokes.
bool fitsStrokes(const Settings& settings);

/// Told the name of each pass as soon as its commands are issued.
using PassObserver = std::function<void(std::string_view pass)>;

/// Needs a current OpenGL context for all of its life.
class Renderer {
public:
    explicit Renderer(const Capacities& capacities = {})
        : strokes_(capacities), linePieces_(capacities.linePieces) {}

    /// If it throws, the last surface stays. `search` may be one for its lines that is already under way.
    void setSurface(const Surface& surface, std::unique_ptr<LineSearch> search = nullptr);

    /// For the same surface in another pose: only its vertices, outlineMeshes' points and placements have
    /// moved.
    void setPose(const Surface& surface);

    /// Draws the frame, again with larger buffers if any was too small. It waits for the counts only once
    /// all the frame's commands are issued. The picture depends on nothing but the surface and the arguments.
    FrameCounts draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass = {});

    /// The same as far as the strokes and the wash, for a file of vectors. `paint` then makes the picture, if
    /// the technique is TAMISS.
    void drawUnpainted(const Settings& settings, const Canvas& canvas);
    void paint() { paintMarks(beginFrame(), {}); }

    /// Never waits for the GPU, so the counts are those of a frame shortly before. Buffers grow ahead of
    /// need, which keeps up with a moving camera or light. After a jump, use `draw`.
    FrameCounts drawWithoutWaiting(const Settings& settings, const Canvas& canvas,
                                   const PassObserver& afterPass = {});

    /// Ask when such frames stop. It waits for the last one's counts; if true, `draw` that frame again.
    bool lostStrokes() { return !heldLastFrame(); }

    bool lacksIntersections() const { return lines_ && lines_->lacksIntersections(); }

    const ModelSpace& space() const { return space_; }
    /// Of the first pose, which sections are placed by.
    const Bounds& bounds() const { return surface_.value().restBounds(); }
    const Surroundings& surroundings() { return interior_.surroundings(); }

    /// The point of the model at a pixel, counted from the top left. It leaves no frame to read, and waits
    /// for the GPU.
    std::optional<glm::vec3> pointAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel);

    /// The same for the member there.
    std::optional<Member> memberAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel);
    const Roster& roster() const { return looks_.roster(); }

    /// The last frame. Its bottom row comes first.
    const gl::Texture& picture() const { return picture_.color(); }
    Image readPicture() const;

    /// The last frame's strokes, in an order that depends only on the strokes.
    Drawing readStrokes();
    /// Its wash alone, or an empty image.
    Image readWash();
    /// How the last frame, which must have fitted strokes, came by one of them.
    std::optional<StrokeTrace> trace(const WantedStroke& wanted) {
        return traceStroke(beginFrame(), strokes_, wanted);
    }

private:
    void applySection(const glm::vec4& plane);
    Frame beginFrame();
    void issue(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass);
    bool heldLastFrame();
    FrameCounts counts() const;
    void findStrokes(const Frame& frame, const PassObserver& afterPass);
    void findMarks(const Frame& frame, const PassObserver& afterPass);
    void paintMarks(const Frame& frame, const PassObserver& afterPass);

    Settings settings_;
    Canvas canvas_;
    Programs programs_;
    FrameUniforms uniforms_;
    gl::VertexArray noVertices_{"no vertices"};

    std::optional<GpuSurface> surface_;
    std::optional<GpuLines> lines_;
    ModelSpace space_;
    Interior interior_;
    Looks looks_;
    Brush brush_;
    CoverageTexture coverage_;
    StrokeBuffers strokes_;
    LineBuffers linePieces_;
    Target oneInk_{"ink", GL_R16};
    Target severalInks_{"inks", GL_RGBA16};
    Target picture_{"picture", GL_RGBA8, Target::Use::Shown};

    LightPass light_;
    TexturePass textures_;
    VisibilityPass visibility_;
    GatherPass gather_;
    FitPass fit_;
    LinePass line_;
    WashPass wash_;
    PaperPass paper_;
};

}  // namespace tamiss
