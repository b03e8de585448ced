// The user's work: the model, the style and the settings. It is what undo restores.
#pragma once

#include "app/request.hpp"

namespace tamiss {

struct Document {
    std::string model;
    std::string style;
    Settings styled;  ///< The defaults with the style on top: what a control is reset to.
    Settings settings;

    bool operator==(const Document&) const = default;
};

Document documentOf(const Request& request);

/// A built-in name or a path. If it throws, nothing has changed. Returns whether the style sets a view.
bool chooseStyle(Document& document, const std::string& style);

}  // namespace tamiss
