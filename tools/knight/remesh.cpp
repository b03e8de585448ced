// Split, collapse, flip and relax (Botsch and Kobbelt, 2004), with lengths measured in a curvature metric.
#include "remesh.hpp"

#include "topology.hpp"

namespace tamiss::knight {
namespace {

using glm::mat3;

/// The quadratic form in which the ideal edge at `p` has unit length.
mat3 curvatureMetric(const Field& field, vec3 p, vec3 normal, const Fineness& fineness) {
    const vec3 u =
        glm::normalize(glm::cross(normal, std::abs(normal.x) < 0.7F ? vec3(1, 0, 0) : vec3(0, 1, 0)));
    const vec3 v = glm::cross(normal, u);
    const auto turn = [&](vec3 direction) {
        constexpr float reach = 0.2F;
        const vec3 ahead = glm::normalize(gradient(field, p + reach * direction));
        const vec3 behind = glm::normalize(gradient(field, p - reach * direction));
        return vec2(glm::dot(ahead - behind, u), glm::dot(ahead - behind, v)) / (2 * reach);
    };
    const vec2 alongU = turn(u);
    const vec2 alongV = turn(v);
    const float mean = (alongU.x + alongV.y) / 2;
    const vec2 deviation = vec2(alongU.x - alongV.y, alongU.y + alongV.x) / 2.0F;
    const float angle = std::atan2(deviation.y, deviation.x) / 2;
    const vec3 principal = std::cos(angle) * u + std::sin(angle) * v;

    const auto edgesPerUnit = [&](float curvature) {
        const float wanted = softAbs(curvature / fineness.turnPerEdge, 1 / fineness.longestEdge);
        return std::min(wanted, 1 / fineness.shortestEdge);
    };
    vec2 density(edgesPerUnit(mean + glm::length(deviation)), edgesPerUnit(mean - glm::length(deviation)));
    density = glm::max(density, vec2(density.y, density.x) / fineness.stretch);
    const auto term = [](vec3 axis) { return glm::outerProduct(axis, axis); };
    return term(density.x * principal) + term(density.y * glm::cross(normal, principal)) +
           term(std::min(density.x, density.y) * normal);
}

class Remesher {
public:
    Remesher(const Mesh& rough, const Field& field, const Fineness& fineness)
        : field_(field), fineness_(fineness), topology_(rough), at_(rough.positions) {
        normals_.resize(at_.size());
        metrics_.resize(at_.size(), mat3(1 / (fineness.shortestEdge * fineness.shortestEdge * 4)));
        forEachVertex([&](int v) { normals_[v] = normalAt(at_[v]); });
    }

    Mesh run() && {
        // Measuring curvature is slow, so the slivers go first.
        collapseShortEdges();
        for (int round = 0; round < 14; ++round) {
            if (round % 2 == 0) measureCurvature();
            splitLongEdges();
            collapseShortEdges();
            evenOutValences();
            relax();
            relax();
        }
        for (int round = 0; round < 4; ++round) {
            flipToBetterShapes();
            relax();
        }
        for (int round = 0; round < 10; ++round) {
            flipToBetterShapes();
            easeWorstTriangles();
        }
        return topology_.toMesh(at_);
    }

private:
    template <typename Visit>
    void forEachVertex(const Visit& visit) const {
        for (int v = 0; v < topology_.vertexCount(); ++v) {
            if (topology_.valence(v) > 0) visit(v);
        }
    }

    vec3 normalAt(vec3 p) const { return glm::normalize(gradient(field_, p)); }
    vec3 facing(int a, int b, int c) const { return faceNormal(at_[a], at_[b], at_[c]); }

    float metricLength(int a, int b) const {
        const vec3 edge = at_[b] - at_[a];
        return std::sqrt(glm::dot(edge, (metrics_[a] + metrics_[b]) * edge) / 2);
    }

    /// The cosine between a triangle and the surface it stands for.
    float fit(int a, int b, int c) const {
        return glm::dot(facing(a, b, c), glm::normalize(normals_[a] + normals_[b] + normals_[c]));
    }

    /// The worse of a triangle's narrowest corner and sharpest fold. Above 1 is too much.
    float flaw(int a, int b, int c) const {
        constexpr float narrowestSine = 0.34F;  // 20 degrees
        constexpr float sharpestChord = 0.47F;  // 27 degrees
        const vec3 normal = facing(a, b, c);
        float worst = 0;
        for (const auto& [p, q, r] : {Triangle{a, b, c}, Triangle{b, c, a}, Triangle{c, a, b}}) {
            const float cosine = glm::dot(glm::normalize(at_[q] - at_[p]), glm::normalize(at_[r] - at_[p]));
            const float sine = std::sqrt(std::max(1 - cosine * cosine, 1e-8F));
            const float chord = glm::distance(normal, facing(q, p, topology_.apex(q, p)));
            worst = std::max({worst, std::sqrt(narrowestSine / sine), chord / sharpestChord});
        }
        return worst;
    }

    float flawAround(int v) const {
        float worst = 0;
        for (const int b : topology_.ring(v)) worst = std::max(worst, flaw(v, b, topology_.apex(v, b)));
        return worst;
    }

    float flawBeside(int a, int b) const {
        return std::max(flaw(a, b, topology_.apex(a, b)), flaw(b, a, topology_.apex(b, a)));
    }

    void place(int v, vec3 near) {
        at_[v] = projectOntoSurface(field_, near);
        normals_[v] = normalAt(at_[v]);
    }

    void measureCurvature() {
        forEachVertex([&](int v) { metrics_[v] = curvatureMetric(field_, at_[v], normals_[v], fineness_); });
        // Blurred, so that triangles change size gradually.
        for (int pass = 0; pass < 2; ++pass) {
            const std::vector<mat3> before = metrics_;
            forEachVertex([&](int v) {
                mat3 sum(0);
                for (const int neighbour : topology_.ring(v)) sum += before[neighbour];
                metrics_[v] = 0.5F * (before[v] + sum / static_cast<float>(topology_.valence(v)));
            });
        }
    }

    void splitLongEdges() {
        for (const auto& [a, b] : topology_.edges()) {
            if (metricLength(a, b) < tooLong) continue;
            topology_.split(a, b);
            at_.push_back(projectOntoSurface(field_, 0.5F * (at_[a] + at_[b])));
            normals_.push_back(normalAt(at_.back()));
            metrics_.push_back(0.5F * (metrics_[a] + metrics_[b]));
        }
    }

    /// Whether the triangles around `v` stay short and face outwards if it moves to `p` and loses `other`.
    bool survivesMerge(int v, int other, vec3 p) const {
        return std::ranges::all_of(topology_.ring(v), [&](int b) {
            const int c = topology_.apex(v, b);
            if (b == other || c == other) return true;
            const vec3 edge = at_[b] - p;
            const float newFit = glm::dot(faceNormal(p, at_[b], at_[c]), normals_[v]);
            return glm::dot(edge, (metrics_[v] + metrics_[b]) * edge) / 2 < tooLong * tooLong &&
                   newFit > std::min(0.6F, fit(v, b, c));
        });
    }

    void collapseShortEdges() {
        for (const auto& [a, b] : topology_.edges()) {
            if (metricLength(a, b) > tooShort || !topology_.canCollapse(a, b)) continue;
            const vec3 middle = 0.5F * (at_[a] + at_[b]);
            if (!survivesMerge(a, b, middle) || !survivesMerge(b, a, middle)) continue;
            topology_.collapse(a, b);
            at_[a] = middle;
            metrics_[a] = 0.5F * (metrics_[a] + metrics_[b]);
        }
    }

    void evenOutValences() {
        for (const auto& [a, b] : topology_.edges()) {
            if (!topology_.canFlip(a, b)) continue;
            const int c = topology_.apex(a, b);
            const int d = topology_.apex(b, a);
            const int gain =
                topology_.valence(a) + topology_.valence(b) - topology_.valence(c) - topology_.valence(d);
            const float oldFit = std::min(fit(a, b, c), fit(b, a, d));
            const float newFit = std::min(fit(a, d, c), fit(b, c, d));
            const bool unfolds = oldFit < 0.7F && newFit > oldFit;
            if (unfolds || (gain > 2 && newFit > std::min(0.9F, oldFit))) topology_.flip(a, b);
        }
    }

    void flipToBetterShapes() {
        for (const auto& [a, b] : topology_.edges()) {
            if (!topology_.canFlip(a, b)) continue;
            const float before = flawBeside(a, b);
            if (before < 0.9F) continue;
            const int c = topology_.apex(a, b);
            const int d = topology_.apex(b, a);
            topology_.flip(a, b);
            if (flawBeside(c, d) >= before) topology_.flip(c, d);
        }
    }

    /// Slides each vertex towards its neighbours, the harder the farther they are in the metric.
    void relax() {
        forEachVertex([&](int v) {
            vec3 pull(0);
            float total = 0;
            for (const int neighbour : topology_.ring(v)) {
                const float weight = metricLength(v, neighbour);
                pull += weight * (at_[neighbour] - at_[v]);
                total += weight;
            }
            pull *= 0.7F / total;
            place(v, at_[v] + pull - normals_[v] * glm::dot(pull, normals_[v]));
        });
    }

    /// Tries small moves of the few vertices that relaxing leaves on a sliver or a sharp fold.
    void easeWorstTriangles() {
        forEachVertex([&](int v) {
            float least = flawAround(v);
            if (least < 1) return;
            vec3 best = at_[v];
            for (const float step : {0.15F, 0.05F}) {
                for (const int neighbour : topology_.ring(v)) {
                    at_[v] = projectOntoSurface(field_, glm::mix(best, at_[neighbour], step));
                    const float candidate = flawAround(v);
                    if (candidate >= least) continue;
                    least = candidate;
                    best = at_[v];
                }
            }
            place(v, best);
        });
    }

    static constexpr float tooLong = 1.4F;
    static constexpr float tooShort = 0.75F;

    const Field& field_;
    Fineness fineness_;
    Topology topology_;
    std::vector<vec3> at_;
    std::vector<vec3> normals_;
    std::vector<mat3> metrics_;
};

}  // namespace

Mesh remesh(const Mesh& rough, const Field& field, const Fineness& fineness) {
    return Remesher(rough, field, fineness).run();
}

}  // namespace tamiss::knight
