// The files that the viewer writes. All but scenes and styles get a name that is not yet in use.
#pragma once

#include <array>

#include "app/flight.hpp"
#include "app/recording.hpp"
#include "viewer/state/model_state.hpp"

namespace tamiss {

constexpr auto kExportSizes = std::to_array<std::string_view>(
    {"As on screen", "Twice that", "Four times that", "1920 x 1080", "3840 x 2160", "1080 x 1080"});
constexpr auto kRecordingFormats =
    std::to_array<std::string_view>({"MP4", "GIF", "Numbered PNG", "Numbered SVG", "Numbered JSON"});

/// Such as folder/stem-003.png, with the lowest number that is free.
std::filesystem::path unusedPath(const std::filesystem::path& folder, std::string_view stem,
                                 std::string_view extension);

/// The panel's choices for the files that are written.
struct ExportChoices {
    std::string folder;
    int size = 0;  ///< An index of kExportSizes.
    bool transparent = false;
    int format = 0;  ///< An index of kRecordingFormats.
    float seconds = kUsualVideoSeconds;
    float turntable = 360;
    float zoomFactor = 1;
    bool flies = true;  ///< Through the keyframes, if there are any, in place of those three.
    float suitedClipSeconds = 0;

    /// How long the next recording's flight is, or 0 if it has none.
    float secondsOfFlight(const Settings& settings) const { return flies ? flightSeconds(settings) : 0; }

    /// A recording shows the whole clip from one side, or without a clip a full turn. Only a change of clip
    /// overrides the user.
    void suitToClip(float clipSeconds);
};

class Exporter {
public:
    Exporter(Document& document, const ModelState& model, Viewport& viewport, Notices& notices)
        : document_(document), model_(model), viewport_(viewport), notices_(notices) {}

    /// The drawing exactly as the window shows it.
    void saveScreenshot();

    /// The comparison that is shown, or else one of TAM, RPTAM and TAMISS.
    void saveComparison();

    /// At the size chosen in the panel. While the plot is shown, SVG and PDF hold that.
    void exportAs(std::string_view extension);
    bool hasStrokes() const;
    Canvas chosenCanvas() const;

    /// What the formats of a plotter would draw. Throws if they could not.
    Request plotRequest() const;

    void saveImage(const Image& image, std::string_view stem);
    void saveScene(const std::filesystem::path& path);
    /// The look alone. That file is then the document's style.
    void saveStyle(const std::filesystem::path& path);

    void startRecording();
    /// Writes one frame, if a recording is under way.
    void continueRecording();
    void cancelRecording() { recording_.reset(); }
    const std::optional<Recording>& recording() const { return recording_; }
    const std::string& recordingPath() const { return recordingPath_; }

    ExportChoices choices;

private:
    const std::string& shownModel() const;
    std::filesystem::path unusedPathFor(const Settings& settings, std::string_view extension) const;
    Canvas exportCanvas() const;
    Request framedFor(const std::filesystem::path& path, const Settings& settings,
                      const Canvas& canvas) const;
    void save(const Settings& settings, const Canvas& canvas, std::string_view extension);

    Document& document_;
    const ModelState& model_;
    Viewport& viewport_;
    Notices& notices_;
    std::optional<Recording> recording_;
    std::string recordingPath_;
};

}  // namespace tamiss
