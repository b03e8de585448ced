// How calm strokes are over a few frames of steady motion.
#pragma once

#include <algorithm>
#include <map>

#include "render/test_scenes.hpp"

namespace tamiss::test {

inline float percentile(std::vector<float> values, size_t percent) {
    std::ranges::sort(values);
    return values.at(values.size() * percent / 100);
}

class Steadiness {
public:
    void addFrame(const std::vector<DrawnStroke>& strokes) {
        Frame& frame = frames_.emplace_back();
        for (const DrawnStroke& stroke : strokes) {
            if (stroke.kind == StrokeKind::Hatch) frame[stroke.id].push_back(stroke);
        }
    }

    /// The share of the ink that is there, or missing, for one frame only.
    double blinking() const {
        double blinked = 0;
        double all = 0;
        for (size_t now = 1; now + 1 < frames_.size(); ++now) {
            for (const auto& [id, segments] : frames_[now]) {
                all += inkIn(segments);
                if (!frames_[now - 1].contains(id) && !frames_[now + 1].contains(id))
                    blinked += inkIn(segments);
            }
            for (const auto& [id, segments] : frames_[now - 1]) {
                if (!frames_[now].contains(id) && frames_[now + 1].contains(id)) blinked += inkIn(segments);
            }
        }
        return blinked / all;
    }

    /// Second differences in pixels, which steady motion does not have.
    struct Jitter {
        std::vector<float> sideways;
        std::vector<float> ends;
    };

    /// Of the strokes of 10 pixels or more that are in one piece in three frames running.
    Jitter jitter() const {
        Jitter found;
        for (size_t now = 1; now + 1 < frames_.size(); ++now) {
            for (const auto& [id, segments] : frames_[now]) {
                const Line* before = wholeLine(now - 1, id);
                const Line* after = wholeLine(now + 1, id);
                if (before == nullptr || after == nullptr || segments.size() > 1 ||
                    lengthOf(segments[0]) < 10)
                    continue;
                const Line& line = segments[0].points;
                const glm::vec2 middle =
                    (line[(line.size() - 1) / 2].position + line[line.size() / 2].position) / 2.0F;
                found.sideways.push_back(glm::length(wayTo(*before, middle) + wayTo(*after, middle)));
                found.ends.push_back(glm::length(before->front().position - 2.0F * line.front().position +
                                                 after->front().position));
                found.ends.push_back(glm::length(before->back().position - 2.0F * line.back().position +
                                                 after->back().position));
            }
        }
        return found;
    }

private:
    using Frame = std::map<uint64_t, std::vector<DrawnStroke>>;
    using Line = std::vector<StrokePoint>;

    static double inkIn(const std::vector<DrawnStroke>& segments) {
        double ink = 0;
        for (const DrawnStroke& segment : segments) ink += inkOf(segment);
        return ink;
    }

    const Line* wholeLine(size_t frame, uint64_t id) const {
        const auto entry = frames_[frame].find(id);
        return entry != frames_[frame].end() && entry->second.size() == 1 ? &entry->second[0].points
                                                                          : nullptr;
    }

    /// At right angles to the span whose middle is nearest.
    static glm::vec2 wayTo(const Line& line, glm::vec2 point) {
        const auto away = [&](size_t i) { return (line[i].position + line[i + 1].position) / 2.0F - point; };
        size_t nearest = 0;
        for (size_t i = 1; i + 1 < line.size(); ++i) {
            if (glm::length(away(i)) < glm::length(away(nearest))) nearest = i;
        }
        const glm::vec2 along = glm::normalize(line[nearest + 1].position - line[nearest].position + 1e-6F);
        return away(nearest) - along * glm::dot(away(nearest), along);
    }

    std::vector<Frame> frames_;
};

}  // namespace tamiss::test
