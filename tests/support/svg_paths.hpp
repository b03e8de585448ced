// Reads the paths of an SVG back as polylines, without the code that wrote them.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>

#include <cmath>
#include <cstdlib>
#include <string>
#include <vector>

namespace tamiss::test {

using Path = std::vector<glm::vec2>;

/// A first point and three for each cubic, as points on the curves.
inline Path flattened(const Path& controls) {
    constexpr int kSteps = 16;
    Path path{controls.front()};
    for (size_t i = 0; i + 3 < controls.size(); i += 3) {
        for (int step = 1; step <= kSteps; ++step) {
            Path level(&controls[i], &controls[i] + 4);
            for (; level.size() > 1; level.pop_back()) {
                for (size_t k = 0; k + 1 < level.size(); ++k)
                    level[k] += (level[k + 1] - level[k]) * (step / float{kSteps});
            }
            path.push_back(level.front());
        }
    }
    return path;
}

inline std::vector<Path> pathsOf(const std::string& svg) {
    std::vector<Path> paths;
    for (size_t at = svg.find(" d=\""); at != std::string::npos; at = svg.find(" d=\"", at + 1)) {
        Path controls;
        char* next = const_cast<char*>(&svg[at + 4]);
        while (*next == 'M' || *next == 'C' || *next == ' ') {
            const float x = std::strtof(next + 1, &next);
            controls.emplace_back(x, std::strtof(next, &next));
        }
        paths.push_back(flattened(controls));
    }
    return paths;
}

/// Empty if there is none of that name.
inline std::string layerOf(const std::string& svg, const std::string& name) {
    const size_t start = svg.find("label=\"" + name + '"');
    return start == std::string::npos ? "" : svg.substr(start, svg.find("</g>", start) - start);
}

/// Of the box round them.
inline glm::vec2 sizeOf(const std::vector<Path>& paths) {
    glm::vec2 low(HUGE_VALF);
    glm::vec2 high(-HUGE_VALF);
    for (const Path& path : paths) {
        for (const glm::vec2 point : path) {
            low = glm::min(low, point);
            high = glm::max(high, point);
        }
    }
    return high - low;
}

inline float drawnLength(const std::vector<Path>& paths) {
    float length = 0;
    for (const Path& path : paths) {
        for (size_t i = 1; i < path.size(); ++i) length += glm::distance(path[i - 1], path[i]);
    }
    return length;
}

/// From the origin.
inline float travelledLength(const std::vector<Path>& paths) {
    float length = 0;
    glm::vec2 pen(0);
    for (const Path& path : paths) {
        length += glm::distance(pen, path.front());
        pen = path.back();
    }
    return length;
}

inline bool allWithin(const std::vector<Path>& paths, glm::vec2 low, glm::vec2 high) {
    for (const Path& path : paths) {
        for (const glm::vec2 point : path) {
            if (point != glm::clamp(point, low, high)) return false;
        }
    }
    return true;
}

}  // namespace tamiss::test
