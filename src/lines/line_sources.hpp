// What the GPU needs in order to find one sort of line in any view. shaders/lines/find_*.comp read it.
#pragma once

#include "lines/curvature.hpp"
#include "lines/line.hpp"

namespace tamiss {

/// The work of one group of a compute shader: some items, for one instance.
struct LineBatch {
    uint32_t instance;
    uint32_t firstItem;
    uint32_t itemCount;
    uint32_t solidity;
};

class LineSources {
public:
    static constexpr uint32_t kItemsPerBatch = 64;
    /// The low bits of an item's tag hold its LineKind, and the rest its line's number.
    static constexpr int kKindBits = 4;

    /// Gives the lines of one prototype.
    using Finder = std::function<std::vector<MeshLine>(uint32_t prototype)>;

    /// A line's segments are taken in runs of up to this many, which are simplified together as they shrink.
    static constexpr uint32_t kSegmentsPerRun = 8;

    /// An item is a segment. x: the first point of its run; y: its place in the run, and above 16 bits the
    /// run's count; z: its tag; w: as halves, log2 of the size of its line and of the length of its run's
    /// mean segment. A point's w is its strength. On creases and borders, two wings follow each point.
    static LineSources ofLines(const Surface& surface, const Finder& find);
    /// An item is a smooth edge that can be a contour: its two points, and the far corners of its two faces.
    static LineSources ofContours(const Surface& surface);
    /// The same for the contours that only a closed mesh's inside has, such as the sides of a bore.
    static LineSources ofBuriedContours(const Surface& surface);
    /// An item is a triangle that a suggestive contour can cross. Each point takes three texels: its
    /// position, its normal and its curvature tensor.
    static LineSources ofSuggestiveContours(const Surface& surface, std::span<const Curvatures> ofPrototypes);

    /// As `ofLines`, placed by an instance that does not move. Takes no memory once it has held as much.
    void assign(const WorldLines& lines, LineKind kind, uint32_t stillInstance);

    /// Moves the points that lie on a deformed mesh, and gives their range: the first, and the count.
    glm::uvec2 setPose(const Surface& posed);

    std::vector<glm::vec4> points;
    std::vector<glm::uvec4> items;
    std::vector<uint32_t> itemSources;  ///< As in SurfaceVertex. Lines in world space have their members.
    std::vector<LineBatch> batches;
    /// Of each batch in its prototype, with the normals of the faces that decide whether its lines are found.
    std::vector<ClusterBounds> batchBounds;

private:
    static LineSources ofEdges(const Surface& surface, bool buried);
    /// Adds an item's points and normals to those of its batch.
    using Outliner = std::function<void(const glm::uvec4& item, std::vector<glm::vec3>& corners,
                                        std::vector<glm::vec3>& normals)>;

    /// Calls `add` for each prototype, and makes batches of the items that it has added.
    void build(const Surface& surface, const Outliner& outline,
               const std::function<void(uint32_t prototype)>& add);
    /// So that a batch holds neighbours.
    void sortItemsFrom(size_t firstItem);
    void addBatches(uint32_t instance, size_t firstItem, Solidity solidity);
    void addSegments(size_t firstPoint, size_t pointCount, LineKind kind, uint32_t number,
                     float featureSize = 0);
    void addPoint(const Surface& surface, uint32_t prototype, const MeshPoint& point);

    uint32_t firstMovingPoint_ = 0;
    uint32_t movingPrototype_ = 0;
    std::vector<MeshPoint> movingPoints_;
};

}  // namespace tamiss
