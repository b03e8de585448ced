// What a run is asked to draw and write, whether by the command line or by the viewer.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "render/frame.hpp"

namespace tamiss {

/// Of any picture, in pixels.
constexpr int kLongestSide = 16384;
constexpr int kMostFrames = 1000000;

/// Counted from 0, with both ends included.
struct FrameRange {
    int first = 0;
    int last = 0;
};

struct Request {
    std::string model = "knight";
    std::string style = "ink";
    Settings settings;
    std::vector<std::string_view> definedKeys;  ///< Those given with -D.
    bool viewGiven = false;      ///< A flag, the style or a config turns, pans or zooms the camera.
    bool clipFromStyle = false;  ///< A model that lacks the clip is then drawn all the same.
    Canvas canvas;
    bool sizeGiven = false;
    bool sizeFromScene = false;  ///< A window then takes that size only as far as the screen allows.
    std::vector<std::string> outputs;
    std::optional<int> frames;
    std::optional<FrameRange> range;
    std::optional<float> turntable;
    std::optional<float> zoomTo;
    int benchFrames = 0;
    std::string tamSheet;
    std::string device;  ///< As gl::HeadlessContext takes it.

    bool drawsUnseen() const { return !outputs.empty() || benchFrames > 0; }
};

}  // namespace tamiss
