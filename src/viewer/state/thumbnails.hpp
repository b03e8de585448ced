// A small picture of the model in each style.
#pragma once

#include "app/stage.hpp"
#include "settings/styles.hpp"
#include "viewer/state/document.hpp"

namespace tamiss {

struct Thumbnail {
    NamedStyle style;
    Settings settings;
    gl::Texture picture;  ///< Bottom row first. Empty until it is drawn.
    std::string failure;
    bool isDue = true;
};

class Thumbnails {
public:
    /// As choosing each of these styles would leave the document. A picture stays until it is drawn anew.
    void plan(const std::vector<NamedStyle>& styles, const Document& document, int surfaceNumber, int scale);

    bool anyIsDue() const;
    /// Only one at a time, since a style may take a while to compile its shaders.
    void drawNext(Stage& stage);

    const std::vector<Thumbnail>& all() const { return all_; }

private:
    std::vector<Thumbnail> all_;
    int surfaceNumber_ = 0;
    int scale_ = 1;
};

}  // namespace tamiss
