#include "viewer/state/document.hpp"

#include "settings/settings_file.hpp"

namespace tamiss {

Document documentOf(const Request& request) {
    Document document{.model = request.model, .style = request.style, .settings = request.settings};
    applyStyle(document.styled, request.style);
    return document;
}

void chooseStyle(Document& document, const std::string& style) {
    Document next{.model = document.model, .style = style, .settings = document.settings};
    removeStyle(next.settings, document.styled);
    applyStyle(next.styled, style);
    applyStyle(next.settings, style);
    document = next;
}

}  // namespace tamiss
