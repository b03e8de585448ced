// Union-find.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

namespace tamiss {

class DisjointSets {
public:
    explicit DisjointSets(size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

    /// The lowest member of the item's set.
    uint32_t find(uint32_t item) {
        while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
        return item;
    }

    void join(uint32_t a, uint32_t b) {
        a = find(a);
        b = find(b);
        parents_[std::max(a, b)] = std::min(a, b);
    }

    struct Numbering {
        std::vector<uint32_t> setOf;
        uint32_t count = 0;
    };

    /// Numbers the sets from 0, in the order of their lowest members.
    Numbering number() {
        Numbering sets{.setOf = std::vector<uint32_t>(parents_.size())};
        for (uint32_t item = 0; item < parents_.size(); ++item) {
            sets.setOf[item] = parents_[item] == item ? sets.count++ : sets.setOf[parents_[item]];
        }
        return sets;
    }

private:
    std::vector<uint32_t> parents_;
};

}  // namespace tamiss
