// Several techniques in one picture: as labelled panels, or on the two sides of a split.
#pragma once

#include "app/stage.hpp"
#include "base/small_list.hpp"
#include "output/label.hpp"

namespace tamiss {

/// As the papers write it, such as "RPTAM".
std::string_view titleOf(Technique technique);

/// As the command line takes it, such as "stroke-map".
std::string_view nameOf(Technique technique);

/// One for each technique; Shaded is the last.
constexpr size_t kMostPanes = static_cast<size_t>(Technique::Shaded) + 1;
using Techniques = SmallList<Technique, kMostPanes>;

/// The paper's comparison.
inline const Techniques kUsualComparison{Technique::Tam, Technique::Rptam, Technique::Tamiss};

/// Empty when nothing is compared.
Techniques comparedTechniques(const Settings& settings);
void setComparedTechniques(Settings& settings, const Techniques& techniques);
bool isSplit(const Settings& settings);

/// One technique's share of the picture, in pixels before scaling.
struct Pane {
    Technique technique;
    Rect drawn;
    Rect shown;    ///< The part of that which is seen.
    Rect caption;  ///< Empty when nothing is compared.
};

using Panes = SmallList<Pane, kMostPanes>;

/// One pane that fills the picture when nothing is compared.
Panes layOutPanes(const Settings& settings, glm::ivec2 size);

/// For a comparison whose size nobody chose: each pane is a square.
glm::ivec2 usualComparisonSize(const Settings& settings);

/// What the renderer is asked for to fill a pane.
void narrowTo(const Pane& pane, Settings& settings);
Canvas canvasOf(const Pane& pane, Canvas canvas);

/// The height of a caption's text as a share of the caption's.
constexpr float kCaptionText = 0.62F;

glm::u8vec4 toPixel(Color color);

/// The drawing, or the comparison if the settings ask for one.
Image wholePicture(Stage& stage, const Settings& settings, const Canvas& canvas);

}  // namespace tamiss
