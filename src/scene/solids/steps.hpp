// The steps of findSolids. Each is in the file of its name.
#pragma once

#include "scene/solids/pieces.hpp"

namespace tamiss::solids {

/// Trims cut-outs and marks glass. With `guesses` it leaves out baked shadows, light shafts and the
/// invisible.
void resolveTransparency(Scene& scene, bool guesses, const Report& note);

// These return whether they changed the scene, which outdates its pieces.

/// Black shells, turned inside out, that a game draws round its models as their outline.
bool leaveOutToonHulls(Scene& scene, const Pieces& pieces, const Report& note);

/// A few far triangles, which would shrink the subject to a speck.
bool leaveOutStrays(Scene& scene, const Pieces& pieces, const Report& note);

/// A sky dome or a huge ground, which would do the same.
bool leaveOutBackdrops(Scene& scene, const Pieces& pieces, const Report& note);

/// Makes walls that face inwards, and hide what they hold, FrontOnly.
bool openRooms(Scene& scene, const Pieces& pieces, const Report& note);

/// Makes both sides of a sheet FrontOnly if they are modelled apart and differ in material.
bool splitTwoSidedSheets(Scene& scene, const Pieces& pieces, const Report& note);

/// Changes an up axis that is only customary if there is clear evidence of another.
void guessUpAxis(Scene& scene, const Report& note);

}  // namespace tamiss::solids
