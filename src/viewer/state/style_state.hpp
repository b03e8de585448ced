// Which styles there are to choose from. It keeps the document's look as its style's file says.
#pragma once

#include "settings/styles.hpp"
#include "viewer/desktop/file_watcher.hpp"
#include "viewer/state/document.hpp"
#include "viewer/state/notices.hpp"

namespace tamiss {

class StyleState {
public:
    StyleState(Document& document, Notices& notices);

    /// Those with names, as the config folder has them now, and then the other files that have been used.
    std::vector<NamedStyle> list();

    /// Chooses the next one of those, or with -1 the one before. One that cannot be read is passed over.
    void step(int way);

    /// Call once a frame. A file that cannot be read gets a notice, and the look stays.
    void keepCurrent();

private:
    void noteStyle();

    Document& document_;
    Notices& notices_;
    std::vector<std::string> usedFiles_;
    std::string watched_;
    FileWatcher watcher_;
};

}  // namespace tamiss
