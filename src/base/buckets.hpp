// Many short lists in two flat arrays.
#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace tamiss {

template <typename Item>
class Buckets {
public:
    Buckets() = default;

    /// `fill` is called twice with a function add(bucket, item), and must add the same items both times.
    template <typename Fill>
    Buckets(size_t count, const Fill& fill) : starts_(count + 2, 0) {
        fill([&](size_t bucket, const Item&) { ++starts_[bucket + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        items_.resize(starts_.back());
        fill([&](size_t bucket, const Item& item) { items_[starts_[bucket + 1]++] = item; });
        starts_.pop_back();
    }

    size_t size() const { return starts_.size() - 1; }
    std::span<Item> operator[](size_t bucket) {
        return {items_.data() + starts_[bucket], items_.data() + starts_[bucket + 1]};
    }
    std::span<const Item> operator[](size_t bucket) const {
        return {items_.data() + starts_[bucket], items_.data() + starts_[bucket + 1]};
    }

private:
    std::vector<uint32_t> starts_{0};
    std::vector<Item> items_;
};

}  // namespace tamiss
