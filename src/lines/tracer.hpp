// Traces a surface's outlines for one view. Once warm, it allocates nothing.
#pragma once

#include <optional>

#include "lines/contours.hpp"
#include "lines/feature_lines.hpp"
#include "lines/folds.hpp"
#include "lines/samples.hpp"
#include "scene/camera.hpp"

namespace tamiss {

class OutlineTracer {
public:
    /// Keeps what it needs of the surface.
    explicit OutlineTracer(const Surface& surface);

    void setPose(const Surface& surface);

    /// Hidden lines too, except those that the shape alone shows to be hidden.
    const OutlineSamples& trace(const View& view, bool withFolds);
    const OutlineSamples& lastTrace() const { return samples_; }

private:
    struct TracedPrototype {
        OutlineMesh mesh;
        bool closed = false;
        bool moved = true;
        std::vector<uint32_t> regions;  ///< For each point, a random number that its neighbours share.
        std::vector<FeatureLine> lines;
        std::vector<glm::vec3> firstPose;  ///< Empty until the mesh leaves it.
        std::optional<std::vector<FoldLine>> folds;
        std::vector<glm::vec3> foldPlaces;
        bool foldsMoved = true;
        ContourFinder contours;
    };

    /// One instance, as this view sees it.
    struct Placement {
        glm::mat4 worldFromPrototype;
        glm::dmat4 clipFromPrototype;
        glm::dvec2 pictureSize;
        glm::vec4 eye;
        float pixelsPerUnit;
        bool mirrored;
        uint64_t seed;

        LinePoint project(const glm::vec3& point) const;
    };

    static void prepare(TracedPrototype& prototype);
    void addFeatureLines(const TracedPrototype& prototype, const Placement& placement);
    void addFolds(TracedPrototype& prototype, const Placement& placement);
    void addContour(const TracedPrototype& prototype, const Placement& placement, std::span<uint32_t> chain);
    size_t collectRun(size_t start, double direction);

    std::vector<TracedPrototype> prototypes_;
    std::vector<PrototypeInstance> instances_;
    OutlineSamples samples_;
    std::vector<LinePoint> points_;
    std::vector<double> progress_;
    std::vector<LinePoint> run_;
};

}  // namespace tamiss
