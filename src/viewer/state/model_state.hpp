// Which model is shown and which is on its way. It keeps the viewport's surface as the document asks.
#pragma once

#include "viewer/state/document.hpp"
#include "viewer/state/model_loader.hpp"
#include "viewer/state/notices.hpp"
#include "viewer/state/viewport.hpp"

namespace tamiss {

class ModelState {
public:
    ModelState(Document& document, Viewport& viewport, Notices& notices)
        : document_(document), viewport_(viewport), notices_(notices), first_(document) {}

    /// A built-in name or a path. It loads in the background.
    void open(const std::string& model);

    /// Starts, replaces and finishes loads until the viewport holds what the document asks for. A failure
    /// becomes a notice and turns the document back to what is shown; that of the first model is thrown.
    void keepCurrent();

    /// Turns the document back to the model that is shown.
    void abandonLoad();

    /// The model that is on its way is not to be framed anew.
    void keepView() { mustReframe_ = false; }

    /// What the viewport holds; nothing until the first load ends.
    const std::optional<LoadOrder>& shown() const { return shown_; }
    bool showsDocument() const {
        return shown_ && shown_->givesSameSurface(document_.model, document_.settings);
    }

    /// Null while nothing loads.
    const ModelLoader* loader() const { return loader_ ? &*loader_ : nullptr; }
    bool loading() const { return loader_.has_value(); }

private:
    void showLoaded(ModelLoader& loader);
    void finishLoad(ModelLoader& loader);

    Document& document_;
    Viewport& viewport_;
    Notices& notices_;
    Document first_;  ///< To go back to if a file that interrupts the first load fails.
    std::optional<LoadOrder> shown_;
    std::optional<ModelLoader> loader_;
    bool mustRead_ = false;     ///< The file was opened, and may have changed since it was last read.
    bool mustReframe_ = false;  ///< The view is still that of the model before.
};

}  // namespace tamiss
