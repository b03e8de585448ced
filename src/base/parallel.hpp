// Spreads independent jobs over a few threads.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>
#include <vector>

namespace tamiss {

/// Calls job(index) for each index below `count`, and passes on what any of them throws.
template <typename Job>
void forEachInParallel(size_t count, const Job& job) {
    // Each job may hold a whole image.
    constexpr size_t kMostThreads = 6;
    std::atomic<size_t> next = 0;
    const auto work = [&] {
        for (size_t index = next++; index < count; index = next++) job(index);
    };
    std::vector<std::future<void>> helpers;
    for (size_t i = 1; i < std::min({count, kMostThreads, size_t{std::thread::hardware_concurrency()}}); ++i)
        helpers.push_back(std::async(work));
    work();
    for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace tamiss
