// Finds the sorts of line sources that are asked for, side by side and in the background.
#pragma once

#include <future>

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

class LineSearch {
public:
    /// Keeps what it needs of the surface.
    explicit LineSearch(const Surface& surface);

    /// Lines are found in it, so that a frame does not depend on those before it.
    const Surface& firstPose() const { return firstPose_; }

    /// Starts on those that have not been asked for before.
    void start(const LineSorts& wanted);

    /// These wait for the search. A sort that has been started can be taken once.
    LineSources take(LineSort sort);
    std::optional<IntersectionFinder>& intersections();

private:
    void wait();
    void findAll(const LineSorts& sorts);
    LineSources find(LineSort sort, std::span<const Curvatures> curvatures) const;

    Surface firstPose_;
    std::array<bool, kLineSorts> isStarted_{};
    std::array<LineSources, kLineSorts> found_;
    std::optional<IntersectionFinder> intersections_;
    std::future<void> running_;  ///< It comes last, so that it ends before what it uses.
};

}  // namespace tamiss
