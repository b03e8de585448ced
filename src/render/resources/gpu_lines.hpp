// The sources of a surface's outlines, on the GPU. Each sort is uploaded when it is first drawn.
#pragma once

#include <memory>

#include "gl/inputs.hpp"
#include "lines/line_search.hpp"

namespace tamiss {

class GpuLines {
public:
    explicit GpuLines(std::unique_ptr<LineSearch> search) : search_(std::move(search)) {}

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
    bool lacksIntersections() const;

    /// Finds and uploads those that are not yet there.
    void prepare(const LineSorts& wanted);

    /// A sort that is prepared, in the present pose, with those batches alone that can have lines in this
    /// view.
    const Uploaded& inView(LineSort sort, const ViewVolume& view);

private:
    void place(const WorldLines& lines, LineKind kind, Uploaded& uploaded) const;
    void cull(LineSort sort, const ViewVolume& view, Uploaded& lines) const;
    void pose(LineSort sort, Uploaded& lines);

    std::unique_ptr<LineSearch> search_;  ///< It stays in place for its thread.
    std::optional<Surface> laterPose_;
    std::array<std::optional<Uploaded>, kLineSorts> sorts_;
};

}  // namespace tamiss
