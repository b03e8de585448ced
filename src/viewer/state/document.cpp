#include "viewer/state/document.hpp"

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
    Document document{request.model, request.style, styledDefaults(request.style), request.settings};
    if (!request.viewGiven) document.settings.cameraZoom.reset();
    return document;
}

bool chooseStyle(Document& document, const std::string& style) {
    Document next{document.model, style, styledDefaults(style), document.settings};
    removeStyle(next.settings, document.styled);
    const bool hasView = setsView(applyStyle(next.settings, style));
    // As on the command line, a view that names no zoom is not framed automatically.
    if (hasView && !next.settings.cameraZoom) next.settings.cameraZoom = next.styled.cameraZoom;
    document = next;
    return hasView;
}

}  // namespace tamiss
