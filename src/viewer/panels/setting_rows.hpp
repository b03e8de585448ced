// The panel's controls, made from the table of settings.
#pragma once

#include "settings/catalog.hpp"
#include "viewer/panels/file_dialogs.hpp"
#include "viewer/state/document.hpp"
#include "viewer/state/framing.hpp"

namespace tamiss {

class Label;

/// "wave_shape" gives "Wave shape", and "angle2" gives "Angle 2".
Label labelOf(std::string_view name);

class SettingRows {
public:
    struct Row {
        const Setting& setting;
        std::string_view label;
        const Settings& shown;
        const Settings* resetTo;  ///< Null if there is nothing to reset.
        bool isActive;
    };

    struct Outcome {
        std::optional<SettingValue> edited;
        bool isReset = false;
    };

    SettingRows(Document& document, const Framing& framing, FileDialogs& dialogs)
        : document_(document), framing_(framing), dialogs_(dialogs) {}

    /// A label, the control that suits the setting's kind, a tooltip and a button that resets it.
    Outcome showRow(const Row& row) const;

    /// Such a row for the document's own value, which it changes.
    void show(const Setting& setting, std::string_view label) const;
    void showIfRelevant(const Setting& setting) const;
    /// Away from its group: with its key and its meaning, and even if it has no effect.
    void showExplained(const Setting& setting) const;

    /// The group's relevant settings.
    void showGroup(std::string_view group, bool withHeading) const;

    /// Whether `showGroup` would show anything.
    bool isRelevant(std::string_view group) const;

private:
    void editFile(const std::string& path, const Setting& setting) const;
    std::optional<SettingValue> edit(const Setting& setting, const Settings& shown) const;
    bool isShownIn(std::string_view group, const Setting& setting) const;

    Document& document_;
    const Framing& framing_;
    FileDialogs& dialogs_;
};

}  // namespace tamiss
