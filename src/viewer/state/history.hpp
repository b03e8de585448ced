// Undo and redo, by keeping whole states.
#pragma once

#include <deque>

namespace tamiss {

template <typename State>
class History {
public:
    explicit History(const State& first) : states_{first} {}

    /// Makes one step of all that has changed since the last call, if anything has.
    void commit(const State& state) {
        if (state == states_[current_]) return;
        states_.resize(current_ + 1);
        states_.push_back(state);
        if (states_.size() > kMostStates) states_.pop_front();
        current_ = states_.size() - 1;
    }

    const State& current() const { return states_[current_]; }

    bool canUndo(const State& state) const { return current_ > 0 || state != states_[current_]; }
    bool canRedo(const State& state) const {
        return current_ + 1 < states_.size() && state == states_[current_];
    }

    void undo(State& state) {
        commit(state);
        if (current_ > 0) state = states_[--current_];
    }

    void redo(State& state) {
        if (canRedo(state)) state = states_[++current_];
    }

private:
    static constexpr size_t kMostStates = 1000;

    std::deque<State> states_;
    size_t current_ = 0;
};

}  // namespace tamiss
