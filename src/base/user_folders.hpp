// Where the user's own files are kept, as the system has it. None of these folders need exist.
#pragma once

#include <cstdlib>
#include <filesystem>

namespace tamiss {

/// Empty unless the variable holds a whole path.
inline std::filesystem::path folderNamedBy(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && std::filesystem::path(value).is_absolute() ? value : "";
}

// Each of these is empty for a user without a home.

inline std::filesystem::path homeFolder() {
    const std::filesystem::path home = folderNamedBy("HOME");
    return home.empty() ? folderNamedBy("USERPROFILE") : home;
}

inline std::filesystem::path ownFolder(const char* xdgVariable, const char* windowsVariable,
                                       const char* inHome) {
    std::filesystem::path base = folderNamedBy(xdgVariable);
    if (base.empty()) base = folderNamedBy(windowsVariable);
    if (base.empty() && !homeFolder().empty()) base = homeFolder() / inHome;
    return base.empty() ? base : base / "tamiss";
}

/// For what the user has made.
inline std::filesystem::path configFolder() {
    return ownFolder("XDG_CONFIG_HOME", "APPDATA", ".config");
}

/// For what the viewer remembers.
inline std::filesystem::path stateFolder() {
    return ownFolder("XDG_STATE_HOME", "LOCALAPPDATA", ".local/state");
}

}  // namespace tamiss
