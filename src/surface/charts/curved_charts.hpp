// Maps the curved regions: from the proxy by way of a direction field to lapped charts.
#pragma once

#include "base/error.hpp"
#include "surface/charts/atlas.hpp"
#include "surface/field/proxy.hpp"

namespace tamiss {

struct CurvedCharts {
    Atlas atlas;
    Proxy proxy;
};

/// `refined` is `cut` with more triangles. `featureSize` is the setting surface.feature_size.
CurvedCharts mapCurvedRegions(const WeldedMesh& mesh, const Features& features, const RegionMesh& cut,
                              const RegionMesh& refined, float featureSize, const Report& progress);

}  // namespace tamiss
