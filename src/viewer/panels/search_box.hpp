// The box that finds any setting or command, and what it has found.
#pragma once

#include "viewer/input/search.hpp"
#include "viewer/panels/setting_rows.hpp"

namespace tamiss {

class SearchBox {
public:
    void focus() { wantsFocus_ = true; }
    void clear();

    bool hasQuery() const { return !query_.empty(); }
    /// Unlike other controls, it may stay in use for long.
    bool isInUse() const { return inUse_; }

    /// Enter runs the first result, if that is a command.
    void showField(const CommandRunner& commands);
    void showResults(const SettingRows& rows, const CommandRunner& commands);

private:
    void run(const Command& command, const CommandRunner& commands);

    std::string query_;
    std::string searched_;
    std::vector<Found> found_;
    bool wantsFocus_ = false;
    bool inUse_ = false;
};

}  // namespace tamiss
