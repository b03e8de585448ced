// The panel's controls, made from the table of settings.
#pragma once

#include "settings/catalog.hpp"
#include "viewer/panels/file_browser.hpp"
#include "viewer/state/document.hpp"
#include "viewer/state/framing.hpp"

namespace tamiss {

class SettingRows {
public:
    SettingRows(Document& document, const Framing& framing, FileBrowser& browser)
        : document_(document), framing_(framing), browser_(browser) {}

    /// A label, the control that suits the setting's kind, a tooltip and a button that resets it.
    void show(const Setting& setting, std::string_view label) const;
    void showIfRelevant(const Setting& setting) const;

    /// The group's relevant settings.
    void showGroup(std::string_view group, bool withHeading) const;

    /// Whether `showGroup` would show anything.
    bool isRelevant(std::string_view group) const;

private:
    void editFile(const std::string& path, const Setting& setting) const;
    void edit(const Setting& setting) const;
    bool isShownIn(std::string_view group, const Setting& setting) const;

    Document& document_;
    const Framing& framing_;
    FileBrowser& browser_;
};

}  // namespace tamiss
