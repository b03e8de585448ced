// Spreads independent jobs over the cores. Each job writes only its own results, so those are the same on any
// number of them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>

namespace tamiss {

/// For jobs that each hold a whole image.
constexpr size_t kMostImagesAtOnce = 6;

/// Calls job(index) for each index below `count`, and passes on what any of them throws. Jobs may call it
/// again: all calls share the cores, and one that is under way takes up those that come free.
void forEachInParallel(size_t count, const std::function<void(size_t)>& job, size_t mostAtOnce = SIZE_MAX);

/// The same for jobs that are too small to hand out one by one.
template <typename Job>
void forManyInParallel(size_t count, const Job& job) {
    constexpr size_t kAtATime = 512;
    forEachInParallel((count + kAtATime - 1) / kAtATime, [&](size_t part) {
        for (size_t index = part * kAtATime; index < std::min((part + 1) * kAtATime, count); ++index)
            job(index);
    });
}

/// The longest should come first.
template <typename... Jobs>
void inParallel(const Jobs&... jobs) {
    forEachInParallel(sizeof...(jobs), [&](size_t index) { ((index-- == 0 ? jobs() : void()), ...); });
}

}  // namespace tamiss
