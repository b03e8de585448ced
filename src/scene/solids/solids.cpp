#include "scene/solids/solids.hpp"

#include <optional>

#include "scene/solids/steps.hpp"

namespace tamiss {

void findSolids(Scene& scene, const SolidsOptions& options, const Report& note) {
    using namespace solids;
    if (options.transparency) resolveTransparency(scene, options.guesses, note);
    if (options.guesses) {
        std::optional<Pieces> pieces;
        // Strays may lie beyond a backdrop or within it.
        for (const auto step : {leaveOutToonHulls, leaveOutStrays, leaveOutBackdrops, leaveOutStrays,
                                openRooms, splitTwoSidedSheets}) {
            if (!pieces) pieces.emplace(scene);
            if (step(scene, *pieces, note)) pieces.reset();
        }
    }
    dropUnusedMeshes(scene);
    if (options.guessesUp) guessUpAxis(scene, note);
}

}  // namespace tamiss
