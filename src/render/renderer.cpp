#include "render/renderer.hpp"

#include <algorithm>

#include "render/passes/accumulate_pass.hpp"
#include "render/passes/debug_pass.hpp"
#include "render/passes/route_pass.hpp"
#include "render/passes/rptam_pass.hpp"
#include "render/passes/shaded_pass.hpp"
#include "render/passes/stroke_pass.hpp"
#include "render/viewpoint.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

/// Runs a pass and tells the observer.
struct Passes {
    const PassObserver& afterPass;

    template <typename Run>
    void operator()(std::string_view name, const Run& run) const {
        run();
        if (afterPass) afterPass(name);
    }
};

bool drawsOutlines(const Settings& settings) {
    return findsLines(settings) && settings.debugView == DebugView::None;
}

Image imageOf(const gl::Texture& texture) {
    Image image;
    image.size = texture.size();
    image.pixels = texture.read<glm::u8vec4>(GL_RGBA, GL_UNSIGNED_BYTE);
    return flipped(std::move(image));
}

}  // namespace

bool fitsStrokes(const Settings& settings) {
    return settings.debugView == DebugView::None ? settings.technique == Technique::Tamiss
                                                 : showsStrokes(settings.debugView);
}

void Renderer::setSurface(const Surface& surface, std::unique_ptr<LineSearch> search) {
    GpuSurface uploaded(surface);
    lines_ = GpuLines(search ? std::move(search) : std::make_unique<LineSearch>(surface));
    surface_ = std::move(uploaded);
    space_ = surface.space;
    interior_ = Interior(surface);
    looks_ = Looks(surface.roster);
    programs_.setSurface(surface);
}

void Renderer::setPose(const Surface& surface) {
    surface_.value().setPose(surface);
    lines_.value().setPose(surface);
    interior_.setPose(surface);
    space_ = surface.space;
}

void Renderer::applySection(const glm::vec4& plane) {
    const CrossSection* section = interior_.cutAnew({plane, settings_.hatchAngle, settings_.sectionSpacing});
    if (section == nullptr) return;
    surface_.value().setCaps(section->caps());
    lines_.value().setSection(section->lines());
}

Frame Renderer::beginFrame() {
    const Camera camera = cameraOf(settings_, space_, canvas_.size);
    const glm::vec4 section = sectionOf(settings_, space_, bounds());
    const bool isCut = hasSection(settings_);
    const bool mayBeInside = !hasOrbitCamera(settings_);
    if (isCut) applySection(section);
    const Shelter shelter =
        mayBeInside ? interior_.shelterOf(camera.eye(), towardsLamp(settings_, camera), section) : Shelter();
    Frame frame{settings_,
                canvas_,
                viewFrom(camera, canvas_.size),
                lightingOf(settings_, camera, shelter),
                bounds(),
                programs_,
                noVertices_,
                section};
    const std::optional<glm::vec4> cut = isCut ? std::optional(section) : std::nullopt;
    frame.seen = volumeOf(frame.view, cut);
    // Fitted strokes are the same at any --scale.
    const bool shadesPixels =
        settings_.technique != Technique::Tamiss || settings_.debugView != DebugView::None;
    const Hull& hull = surface_.value().hull();
    std::optional<GroundPatch> ground;
    if (settings_.lightGround)
        ground = groundUnderShadow(bounds(), hull, frame.lighting.source, settings_.lightShadowResolution);
    surface_.value().show({.ground = ground,
                           .section = isCut,
                           .insides = isCut || mayBeInside,
                           .seen = frame.seen,
                           .lit = castersOf(frame.view, cut, frame.lighting.source),
                           .coarseCasters = coarseCastersFor(frame),
                           .pixelsPerUnit = mostPixelsPerUnit(frame.view) *
                                            static_cast<float>(shadesPixels ? canvas_.scale : 1)});
    frame.drawn = rectangleOf(hull, ground, frame.view);
    frame.inputs = uniforms_.fill(frame) + surface_.value().inputs() + light_.inputs(settings_) +
                   visibility_.inputs() + line_.inputs() + wash_.inputs() + looks_.inputs(settings_);
    return frame;
}

void Renderer::findStrokes(const Frame& frame, const PassObserver& afterPass) {
    const Passes pass{afterPass};
    strokes_.beginFrame();
    pass("gather", [&] {
        const bool fromTam = frame.settings.gatherSource == GatherSource::Tam;
        gather_.run(frame, fromTam ? textures_.strokeSource(frame) : rptamStrokeSource(frame, coverage_),
                    strokes_);
    });
    pass("route", [&] { routeFragments(frame, strokes_); });
    if (frame.settings.gatherMode == GatherMode::Dense)
        pass("accumulate", [&] { accumulateSums(frame, strokes_); });
    pass("fit", [&] { fit_.run(frame, strokes_); });
    strokes_.endFrame();
}

void Renderer::findMarks(const Frame& frame, const PassObserver& afterPass) {
    const Passes pass{afterPass};
    const Settings& settings = frame.settings;
    const GpuSurface& surface = surface_.value();

    const bool castsShadows = settings.lightShadows || settings.lightGround;
    if (fitsStrokes(settings) || findsLines(settings) || castsShadows || hasWash(settings))
        pass("depth", [&] { visibility_.draw(frame, surface); });
    if (castsShadows) pass("shadows", [&] { light_.drawShadows(frame, surface, uniforms_); });

    if (findsLines(settings)) pass("lines", [&] { line_.find(frame, lines_.value(), linePieces_, brush_); });
    if (fitsStrokes(settings)) findStrokes(frame, afterPass);
    const bool washes = hasWash(settings) && settings.technique != Technique::Shaded;
    if (washes && settings.debugView == DebugView::None) pass("wash", [&] { wash_.draw(frame); });
}

void Renderer::paintMarks(const Frame& frame, const PassObserver& afterPass) {
    const Passes pass{afterPass};
    const Settings& settings = frame.settings;
    const GpuSurface& surface = surface_.value();

    if (settings.debugView != DebugView::None)
        return pass("debug", [&] { drawDebugView(frame, surface, strokes_, picture_); });
    Target& ink = hasSeveralInks(settings) ? severalInks_ : oneInk_;
    switch (settings.technique) {
        case Technique::Shaded: return pass("shaded", [&] { drawShaded(frame, surface, picture_); });
        case Technique::Tamiss: pass("strokes", [&] { drawStrokes(frame, strokes_, brush_, ink); }); break;
        case Technique::Rptam: pass("rptam", [&] { drawRptam(frame, surface, coverage_, ink); }); break;
        default: pass("texture", [&] { textures_.draw(frame, surface, ink); }); break;
    }
    if (drawsOutlines(settings)) pass("outlines", [&] { drawLines(frame, linePieces_, brush_, ink); });
    pass("paper", [&] { paper_.draw(frame, ink, picture_); });
}

void Renderer::issue(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    settings_ = settings;
    canvas_ = canvas;
    const Frame frame = beginFrame();
    findMarks(frame, afterPass);
    paintMarks(frame, afterPass);
}

void Renderer::drawUnpainted(const Settings& settings, const Canvas& canvas) {
    settings_ = settings;
    canvas_ = canvas;
    do {
        findMarks(beginFrame(), {});
    } while (!heldLastFrame());
}

FrameCounts Renderer::draw(const Settings& settings, const Canvas& canvas, const PassObserver& afterPass) {
    do {
        issue(settings, canvas, afterPass);
    } while (!heldLastFrame());
    return counts();
}

FrameCounts Renderer::drawWithoutWaiting(const Settings& settings, const Canvas& canvas,
                                         const PassObserver& afterPass) {
    strokes_.keepUp();
    linePieces_.keepUp();
    issue(settings, canvas, afterPass);
    return counts();
}

std::optional<glm::vec3> Renderer::pointAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel) {
    settings_ = settings;
    settings_.lightGround = false;
    canvas_ = canvas;
    const Frame frame = beginFrame();
    visibility_.draw(frame, surface_.value());
    return visibility_.pointAt(frame.view, {pixel.x, canvas.size.y - 1 - pixel.y});
}

std::optional<Member> Renderer::memberAt(const Settings& settings, const Canvas& canvas, glm::ivec2 pixel) {
    if (!pointAt(settings, canvas, pixel)) return std::nullopt;
    const glm::uvec2 seen = visibility_.triangleAndTagAt({pixel.x, canvas.size.y - 1 - pixel.y});
    return roster().members.at(surface_.value().memberOf(seen));
}

bool Renderer::heldLastFrame() {
    const bool heldStrokes = !fitsStrokes(settings_) || strokes_.heldLastFrame();
    const bool heldLines = !findsLines(settings_) || linePieces_.heldLastFrame();
    return heldStrokes && heldLines;
}

FrameCounts Renderer::counts() const {
    if (!fitsStrokes(settings_)) return {};
    return {strokes_.newestCounts().strokeDraw.count, strokes_.newestCounts().fragments};
}

Image Renderer::readPicture() const {
    return imageOf(picture());
}

Image Renderer::readWash() {
    if (!hasWash(settings_) || settings_.debugView != DebugView::None) return {};
    Target layer("wash", GL_RGBA8);
    paper_.drawWash(beginFrame(), layer);
    return imageOf(layer.color());
}

Drawing Renderer::readStrokes() {
    Drawing drawing{.size = canvas_.pixels()};
    if (fitsStrokes(settings_)) drawing.strokes = readHatching(beginFrame(), strokes_, brush_);
    if (drawsOutlines(settings_))
        std::ranges::move(readLines(canvas_, linePieces_), std::back_inserter(drawing.strokes));
    for (const Member& member : roster().members) drawing.parts.push_back(roster().nameOf(member));
    std::ranges::sort(drawing.strokes, {}, [](const DrawnStroke& stroke) {
        const glm::vec2 start = stroke.points.front().position;
        return std::tuple(stroke.kind, stroke.layer, stroke.id, start.x, start.y);
    });
    return drawing;
}

}  // namespace tamiss
