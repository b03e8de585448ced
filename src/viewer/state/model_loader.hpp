// Loads and prepares a model on another thread, while the window goes on.
#pragma once

#include <atomic>
#include <future>
#include <mutex>
#include <optional>

#include "app/models.hpp"
#include "settings/changes.hpp"
#include "viewer/desktop/file_watcher.hpp"

namespace tamiss {

struct LoadOrder {
    std::string model;
    Settings settings;
    bool clipIsOptional = false;

    bool givesSameSurface(const std::string& otherModel, const Settings& otherSettings) const {
        return model == otherModel && sameSurface(settings, otherSettings);
    }
};

struct LoadedModel {
    Surface surface;
    std::vector<std::string> warnings;
    std::string droppedClip;       ///< The warning, if an optional clip is not there.
    std::vector<FileStamp> files;  ///< As they were when the reading began.
    bool isWhole = true;           ///< None of them was written meanwhile.
};

/// One load. Its end waits for the thread, which gives up at its next step.
class ModelLoader {
public:
    explicit ModelLoader(LoadOrder order);
    ModelLoader(const ModelLoader&) = delete;
    ModelLoader& operator=(const ModelLoader&) = delete;
    ~ModelLoader() { cancel(); }

    const LoadOrder& order() const { return order_; }

    /// Such as "laying out charts".
    std::string step() const;

    void cancel() { cancelled_ = true; }
    bool cancelled() const { return cancelled_; }
    bool finished() const { return result_.wait_for(std::chrono::seconds(0)) == std::future_status::ready; }

    /// Waits if it must, and throws what the loading threw. Only once.
    LoadedModel take() { return result_.get(); }

private:
    LoadedModel load();

    LoadOrder order_;
    std::atomic<bool> cancelled_ = false;
    mutable std::mutex stepGuard_;
    std::string step_;
    std::future<LoadedModel> result_;  // Last, because the thread uses the others.
};

}  // namespace tamiss
