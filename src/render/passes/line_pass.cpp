#include "render/passes/line_pass.hpp"

#include <glm/packing.hpp>

#include "lines/linking.hpp"
#include "render/settings_block.hpp"
#include "render/shader_constants.hpp"
#include "settings/conditions.hpp"

namespace tamiss {
namespace {

const ProgramRecipe kFindContours{{"lines/find_contours.comp"}};
const ProgramRecipe kFindSegments{{"lines/find_segments.comp"}};
const ProgramRecipe kFindSuggestive{{"lines/find_suggestive.comp"}};
const ProgramRecipe kWeighLines{{"lines/weigh.comp"}};
const ProgramRecipe kListLines{{"lines/list.comp"}};
const ProgramRecipe kMergeLines{{"lines/merge.comp"}};
const ProgramRecipe kSumField{{"fullscreen.vert", "lines/sum_field.frag"}};
const ProgramRecipe kBlurField{{"fullscreen.vert", "lines/blur_field.frag"}};
const ProgramRecipe kFinishLines{{"lines/finish.comp"}};
const ProgramRecipe kInkLines{{"lines/ink.vert", "lines/ink.frag"}};

constexpr GLbitfield kBetweenSteps = GL_SHADER_STORAGE_BARRIER_BIT | GL_TEXTURE_FETCH_BARRIER_BIT |
                                     GL_COMMAND_BARRIER_BIT | GL_BUFFER_UPDATE_BARRIER_BIT;

static_assert(LineSources::kItemsPerBatch == kGroupSize);

const ProgramRecipe& finderOf(LineSort sort) {
    if (sort == LineSort::Contours || sort == LineSort::BuriedContours) return kFindContours;
    return sort == LineSort::Suggestive ? kFindSuggestive : kFindSegments;
}

}  // namespace

LineSorts sortsDrawnWith(const Settings& settings) {
    LineSorts sorts{LineSort::Intersections, LineSort::Contours, LineSort::Features};
    if (hasHiddenLines(settings)) sorts.add(LineSort::BuriedContours);
    if (hasSection(settings)) sorts.add(LineSort::Section);
    if (hasMaterialLines(settings)) {
        sorts.add(LineSort::Materials);
        sorts.add(LineSort::Glints);
    }
    if (isUsed<&Settings::outlineFoldWidth>(settings)) sorts.add(LineSort::Folds);
    if (isUsed<&Settings::outlineSuggestiveWidth>(settings)) sorts.add(LineSort::Suggestive);
    return sorts;
}

void LinePass::find(const Frame& frame, GpuLines& lines, LineBuffers& pieces, Brush& brush) {
    const Settings& settings = frame.settings;
    pieces.beginFrame(frame.canvas.size);
    const gl::Inputs inputs = frame.inputs + pieces.inputs() + brush.inputs(settings);
    const auto findPieces = [&](LineSort sort) {
        const GpuLines::Uploaded& uploaded = lines.inView(sort, frame.seen);
        const ProgramRecipe& finder = finderOf(sort);
        const size_t batchesPerGroup = &finder == &kFindSegments ? 1 : kEdgesPerInvocation;
        const size_t groups = (uploaded.batchesInView.size() + batchesPerGroup - 1) / batchesPerGroup;
        if (groups > 0)
            gl::dispatch(frame.program(finder), inputs + uploaded.inputs(), groups, kBetweenSteps);
    };
    constexpr size_t kFound = offsetof(LineCounters, pieceGroups);
    constexpr size_t kListed = offsetof(LineCounters, listedGroups);
    const auto forEachPiece = [&](size_t groups, const ProgramRecipe& recipe) {
        gl::dispatchIndirect(frame.program(recipe), inputs, pieces.counters, groups, kBetweenSteps);
    };

    const LineSorts sorts = sortsDrawnWith(settings);
    lines.prepare(sorts);
    for (const LineSort sort : sorts) findPieces(sort);
    forEachPiece(kFound, kWeighLines);
    forEachPiece(kFound, kListLines);
    forEachPiece(kListed, kMergeLines);
    fillField(frame, inputs, pieces.gridSize());
    forEachPiece(kListed, kFinishLines);
    pieces.endFrame();
}

void LinePass::fillField(const Frame& frame, const gl::Inputs& inputs, glm::ivec2 size) {
    const auto fill = [&](Target& field, glm::ivec2 texels, const ProgramRecipe& recipe,
                          const gl::Inputs& own) {
        const gl::Framebuffer& target = field.framebuffer(texels);
        gl::clearColor(target, 0, glm::vec4(0));
        // The broad field is too small to be worth a scissor.
        constexpr float kReach = 5 * kLineCell;
        field.color().setSampling(GL_LINEAR, GL_LINEAR, GL_CLAMP_TO_EDGE);
        drawFullscreen({.target = target,
                        .program = frame.program(recipe),
                        .vertices = frame.noVertices,
                        .inputs = inputs + own,
                        .scissor = texels == size ? std::optional(frame.drawnCells(kLineCell, kReach, size))
                                                  : std::nullopt});
    };
    const auto blur = [&](Target& field, const Target& source, int reduction) {
        const glm::ivec2 texels = (size + reduction - 1) / reduction;
        fill(field, texels, kBlurField, {{"source", &source.color()}, {"targetSize", texels}});
    };
    fill(fineField_, size, kSumField, {});
    blur(field_, fineField_, 1);
    blur(broadField_, field_, 3);
}

void drawLines(const Frame& frame, const LineBuffers& pieces, Brush& brush, Target& ink) {
    // Where pieces overlap the darkest counts, so they join without a seam and merged lines are one.
    gl::draw({.target = ink.framebuffer(frame.canvas.pixels()),
              .program = frame.program(kInkLines),
              .vertices = frame.noVertices,
              .inputs = frame.inputs + pieces.inputs() + brush.inputs(frame.settings),
              .blend = gl::Blend::Max},
             [&] { gl::drawIndirect(GL_TRIANGLES, pieces.counters, offsetof(LineCounters, inkDraw)); });
}

std::vector<DrawnStroke> readLines(const Canvas& canvas, const LineBuffers& pieces) {
    const uint32_t count = pieces.counters.read<LineCounters>(1).front().inkDraw.count / kVerticesPerPiece;
    std::vector<LinePiece> loose;
    for (const InkedPiece& piece : pieces.inked.read<InkedPiece>(count)) {
        const glm::vec2 widths = glm::unpackHalf2x16(piece.widths);
        loose.push_back({{StrokePoint{piece.ends[0], widths[0], piece.opacity},
                          {piece.ends[1], widths[1], piece.opacity}},
                         static_cast<LineKind>(piece.tag % (1 << LineSources::kKindBits)),
                         piece.tag >> (LineSources::kKindBits + 1),
                         (piece.tag >> LineSources::kKindBits & 1) != 0,
                         colorOfNib(piece.nib),
                         piece.member});
    }
    std::vector<DrawnStroke> strokes = linkPieces(std::move(loose));
    for (DrawnStroke& stroke : strokes) {
        for (StrokePoint& point : stroke.points) point = canvas.exported(point);
    }
    return strokes;
}

}  // namespace tamiss
