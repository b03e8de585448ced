// The sheet of paper that the svg.* settings describe, and a view's place and scale on it.
#pragma once

#include "app/request.hpp"
#include "app/stage.hpp"
#include "output/page.hpp"

namespace tamiss {

/// Throws a UsageError for what is wrong with the page or the scale, whatever the model.
void checkSheet(const Settings& settings);

/// The page for a drawing of this size, with the scale that is stated. Throws a UsageError if the view cannot
/// be drawn at that scale.
Page pageFor(const Settings& settings, const ModelSpace& space, glm::ivec2 size);

/// Whether the framing is left to the sheet: it is automatic, or a scale is stated and no crop.
bool isFramedBySheet(const Settings& settings);

/// Gives the picture the shape of what all the frames show, and crops it closely, so that this fills the
/// sheet. A page that the picture's own shape would have turned one way stays so.
void frameForSheet(Request& request, Stage& stage);

}  // namespace tamiss
