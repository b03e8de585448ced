// A list of a few values that takes no memory from the heap, for use in every frame.
#pragma once

#include <array>
#include <cstddef>
#include <initializer_list>

namespace tamiss {

template <typename T, size_t Capacity>
class SmallList {
public:
    SmallList() = default;
    SmallList(std::initializer_list<T> items) {
        for (const T& item : items) add(item);
    }

    /// Throws std::out_of_range when it is full.
    void add(const T& item) {
        items_.at(size_) = item;
        ++size_;
    }

    void clear() { size_ = 0; }

    size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    const T* begin() const { return items_.data(); }
    const T* end() const { return items_.data() + size_; }
    const T& operator[](size_t index) const { return items_[index]; }
    T& operator[](size_t index) { return items_[index]; }

private:
    std::array<T, Capacity> items_{};
    size_t size_ = 0;
};

}  // namespace tamiss
