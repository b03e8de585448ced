#include "viewer/state/document.hpp"

#include "app/models.hpp"
#include "settings/settings_file.hpp"

namespace tamiss {
namespace {

Settings styledDefaults(const std::string& style) {
    Settings settings;
    if (!setsView(applyStyle(settings, style))) settings.cameraZoom.reset();
    return settings;
}

}  // namespace

Document documentOf(const Request& request) {
    Document document{request.model, {}, {}, request.settings};
    if (!isBuiltInModel(request.model))
        document.model = std::filesystem::absolute(request.model).lexically_normal().string();
    adoptStyle(document, request.style);
    if (!request.viewGiven) document.settings.cameraZoom.reset();
    return document;
}

Request requestOf(const Document& document, const Canvas& canvas) {
    return {
        .model = document.model, .style = document.style, .settings = document.settings, .canvas = canvas};
}

void adoptStyle(Document& document, const std::string& style) {
    document.styled = styledDefaults(style);
    document.style = findStyle(style).source;
}

bool chooseStyle(Document& document, const std::string& style) {
    Document next = document;
    adoptStyle(next, style);
    removeStyle(next.settings, document.styled);
    const bool hasView = setsView(applyStyle(next.settings, style));
    // As on the command line, a view that names no zoom is not framed automatically.
    if (hasView && !next.settings.cameraZoom) next.settings.cameraZoom = next.styled.cameraZoom;
    document = next;
    return hasView;
}

void rereadStyle(Document& document) {
    const Settings before = std::exchange(document.styled, styledDefaults(document.style));
    for (const Setting& setting : allSettings()) {
        if (setting.traits.scope != Scope::View && setting.kind != SettingKind::Rules &&
            !setting.same(before, document.styled))
            setting.copy(document.settings, document.styled);
    }
    if (before.partRules == document.styled.partRules) return;
    PartRules& rules = document.settings.partRules;
    for (const PartRule& rule : before.partRules) std::erase(rules, rule);
    rules.insert(rules.begin(), document.styled.partRules.begin(), document.styled.partRules.end());
}

}  // namespace tamiss
