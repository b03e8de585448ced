// Decides what of a scene is solid, which is what a pen can draw. docs/solids.md gives the rules.
#pragma once

#include "base/error.hpp"
#include "scene/scene.hpp"

namespace tamiss {

struct SolidsOptions {
    bool transparency = true;  ///< Cut-outs and glass, as the materials declare them.
    bool guesses = true;       ///< Rooms, backdrops, strays and the like.
    bool guessesUp = true;
};

/// Whatever it leaves out goes into a hidden part, with a note. Something always remains to be drawn.
void findSolids(Scene& scene, const SolidsOptions& options, const Report& note);

}  // namespace tamiss
