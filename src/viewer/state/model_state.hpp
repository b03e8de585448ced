// Which model is shown and which is on its way. It keeps the viewport's surface as the document asks, and as
// the model's files say.
#pragma once

#include "viewer/state/document.hpp"
#include "viewer/state/model_loader.hpp"
#include "viewer/state/notices.hpp"
#include "viewer/state/viewport.hpp"

namespace tamiss {

class ModelState {
public:
    ModelState(Document& document, Viewport& viewport, Notices& notices);

    /// A built-in name or a whole path. It loads in the background.
    void open(const std::string& model);

    /// Replaces the document by a scene, whose view stays. If its model fails, the document comes back.
    void open(const Document& scene);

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
    /// Why a model is to be read even if it is the one that is shown.
    enum class Reading { Needless, Opened, Changed };

    void read(Reading reason);
    void startLoad();
    void warn(std::string_view text);
    void followSettings();
    void showLoaded(ModelLoader& loader);
    void finishLoad(ModelLoader& loader);

    Document& document_;
    Viewport& viewport_;
    Notices& notices_;
    Document first_;  ///< To go back to if a file that interrupts the first load fails.
    std::optional<Document> beforeScene_;
    std::optional<LoadOrder> shown_;
    std::optional<ModelLoader> loader_;
    std::vector<std::string> warnings_;  ///< Those already given about the model that is shown.
    FileWatcher watcher_;
    Reading reading_ = Reading::Needless;
    bool mustReframe_ = false;  ///< The view is still that of the model before.
};

}  // namespace tamiss
