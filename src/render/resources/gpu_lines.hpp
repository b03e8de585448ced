// The sources of a surface's outlines, on the GPU. Each sort is found and uploaded when it is first drawn.
#pragma once

#include "gl/inputs.hpp"
#include "lines/intersections.hpp"
#include "lines/line_sources.hpp"

namespace tamiss {

enum class LineSort {
    Contours,
    BuriedContours,
    Features,
    Intersections,
    Section,
    Materials,
    Glints,
    Folds,
    Suggestive
};
constexpr size_t kLineSorts = static_cast<size_t>(LineSort::Suggestive) + 1;
using LineSorts = SmallList<LineSort, kLineSorts>;

class GpuLines {
public:
    /// Keeps what it needs of the surface.
    explicit GpuLines(const Surface& surface);

    void setPose(const Surface& surface);

    void setSection(const WorldLines& lines);

    struct Uploaded {
        LineSources sources;
        gl::TexelBuffer points;
        gl::TexelBuffer items;
        gl::TexelBuffer itemSources;
        gl::TexelBuffer batches;
        std::vector<LineBatch> batchesInView;
        bool isPosed = false;

        /// For shaders/lines/find.glsl.
        gl::Inputs inputs() const;
    };

    /// Whether the model is such a tangle that the search for them was cut short.
    bool lacksIntersections() const { return intersections_ && !intersections_->isComplete(); }

    /// Finds those that are not yet there, side by side.
    void prepare(const LineSorts& wanted);

    /// A sort that is prepared, in the present pose, with those batches alone that can have lines in this
    /// view.
    const Uploaded& inView(LineSort sort, const ViewVolume& view);

private:
    LineSources find(LineSort sort, std::span<const Curvatures> curvatures) const;
    void place(const WorldLines& lines, LineKind kind, Uploaded& uploaded) const;
    void cull(LineSort sort, const ViewVolume& view, Uploaded& lines) const;
    void pose(LineSort sort, Uploaded& lines);

    Surface firstPose_;  ///< Lines are found in it, so that a frame does not depend on those before it.
    std::optional<Surface> laterPose_;
    std::optional<IntersectionFinder> intersections_;
    std::array<std::optional<Uploaded>, kLineSorts> sorts_;
};

}  // namespace tamiss
