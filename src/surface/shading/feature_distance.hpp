// How far each point is from anything worth drawing, so that hatching can be left out there (Winkenbach and
// Salesin 1994 call this indication).
#pragma once

#include "surface/charts/atlas.hpp"
#include "surface/field/proxy.hpp"

namespace tamiss {

/// Goes by the creases, borders and tight bends of the point's own region, since others may be hidden behind
/// it.
void addFeatureDistance(const WeldedMesh& welded, const Features& features, const Proxy& proxy,
                        RegionMesh& mesh, Atlas& atlas);

}  // namespace tamiss
