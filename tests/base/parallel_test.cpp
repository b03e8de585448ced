#include "base/parallel.hpp"

#include <gtest/gtest.h>

#include <atomic>
#include <thread>

namespace tamiss {
namespace {

TEST(Parallel, RunsEveryJobOnceHoweverTheyNest) {
    std::vector<int> runs(size_t{7} * 1300);
    int others = 0;
    inParallel(
        [&] {
            forEachInParallel(7, [&](size_t outer) {
                forManyInParallel(1300, [&](size_t inner) { ++runs[1300 * outer + inner]; });
            });
        },
        [&] { ++others; });
    EXPECT_EQ(runs, std::vector<int>(runs.size(), 1));
    EXPECT_EQ(others, 1);
}

TEST(Parallel, PassesOnAFailureAndHasItsCoresBackAfterIt) {
    for (size_t failing = 0; failing < 40; ++failing) {
        const auto job = [&](size_t index) {
            if (index == failing) throw std::range_error("failed");
        };
        EXPECT_THROW(forEachInParallel(40, job), std::range_error);
    }
    if (std::thread::hardware_concurrency() < 2) return;
    // Each of these ends only once the other has begun.
    std::atomic<int> begun = 0;
    forEachInParallel(2, [&](size_t) {
        for (++begun; begun < 2;) std::this_thread::yield();
    });
}

}  // namespace
}  // namespace tamiss
