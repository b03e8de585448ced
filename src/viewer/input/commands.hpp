// What the viewer can be told to do. One table feeds the keys, the panel's buttons, the list of keys and the
// search.
#pragma once

#include <span>
#include <string_view>

#include "viewer/window.hpp"

namespace tamiss {

struct ViewerState;

struct Command {
    std::string_view group;
    std::string_view
        keys;  ///< Such as "Ctrl+Y, Ctrl+Shift+Z". This very text is what binds them. It may be empty.
    std::string_view name;
    void (*run)(ViewerState&);
    std::string_view meaning;  ///< Where the name does not say it all.
    bool repeats = false;      ///< While the key is held.
};

std::span<const Command> allCommands();

/// Throws unless the table has this name.
const Command& findCommand(std::string_view name);

/// A key with its modifiers, as the table writes it.
std::string chordOf(const Event& key);

/// Lets a panel run commands without seeing the state that they change. What they throw becomes a notice.
class CommandRunner {
public:
    explicit CommandRunner(ViewerState& state) : state_(state) {}

    void run(std::string_view name) const;
    void runShortcut(const Event& key) const;

private:
    ViewerState& state_;
};

}  // namespace tamiss
