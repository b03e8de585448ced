// The user's work: the model, the style and the settings. It is what undo restores.
#pragma once

#include "app/request.hpp"

namespace tamiss {

struct Document {
    std::string model;  ///< A built-in name or a whole path.
    std::string style;  ///< The same.
    Settings styled;    ///< The defaults with the style on top: what a control is reset to.
    Settings settings;

    bool operator==(const Document&) const = default;
};

Document documentOf(const Request& request);
Request requestOf(const Document& document, const Canvas& canvas);

/// A name or a path. If it throws, nothing has changed. Returns whether the style sets a view.
bool chooseStyle(Document& document, const std::string& style);

/// Takes what has changed in the style's file. The view stays, and so does what else the user has set.
void rereadStyle(Document& document);

/// For a file that has been written from the document's own look, which therefore stays as it is.
void adoptStyle(Document& document, const std::string& style);

}  // namespace tamiss
