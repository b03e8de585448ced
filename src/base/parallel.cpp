#include "base/parallel.hpp"

#include <atomic>
#include <future>
#include <mutex>
#include <thread>
#include <vector>

namespace tamiss {
namespace {

std::atomic<int>& spareCores() {
    static std::atomic<int> count = static_cast<int>(std::thread::hardware_concurrency()) - 1;
    return count;
}

}  // namespace

void forEachInParallel(size_t count, const std::function<void(size_t)>& job, size_t mostAtOnce) {
    std::atomic<size_t> next = 0;
    std::atomic<size_t> working = 1;
    std::mutex guard;
    std::exception_ptr failure;
    std::vector<std::future<void>> helpers;

    // The last thread to finish keeps its core for the caller, and the others give theirs back.
    const std::function<void()> work = [&] {
        for (size_t index = next++; index < count; index = next++) {
            try {
                if (next < count && working < mostAtOnce && spareCores() > 0) {
                    const std::scoped_lock lock(guard);
                    helpers.reserve(helpers.size() + 1);
                    --spareCores();
                    ++working;
                    helpers.push_back(std::async(work));
                }
                job(index);
            } catch (...) {
                next = count;
                const std::scoped_lock lock(guard);
                if (!failure) failure = std::current_exception();
            }
        }
        if (--working > 0) ++spareCores();
    };
    work();
    for (std::unique_lock lock(guard); !helpers.empty(); lock.lock()) {
        std::future<void> helper = std::move(helpers.back());
        helpers.pop_back();
        lock.unlock();
        helper.get();
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace tamiss
