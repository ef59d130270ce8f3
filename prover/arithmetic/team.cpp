#include "prover/arithmetic/team.hpp"

#include <sched.h>

#include <algorithm>
#include <future>
#include <thread>
#include <vector>

namespace kummer::prover {

unsigned thread_count(unsigned requested) {
    if (requested != 0)
        return requested;
#ifdef CPU_COUNT
    cpu_set_t allowed; // a scheduler may have granted only some of the machine's cores
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

void run_together(unsigned threads, const std::function<void(unsigned)>& work) {
    if (threads == 1)
        return work(0);
    // Nobody starts until everybody exists, or a failure to create one would strand the others.
    std::promise<bool> promise;
    const std::shared_future<bool> all_exist = promise.get_future();
    std::vector<std::jthread> helpers;
    try {
        for (unsigned index = 1; index < threads; ++index)
            helpers.emplace_back([&work, all_exist, index] {
                if (all_exist.get())
                    work(index);
            });
    } catch (...) {
        promise.set_value(false);
        throw;
    }
    promise.set_value(true);
    work(0);
}

void SpinBarrier::arrive_and_wait() {
    const std::size_t before = arrivals_.fetch_add(1, std::memory_order_acq_rel);
    const std::size_t target = (before / threads_ + 1) * threads_;
    for (unsigned spins = 0; arrivals_.load(std::memory_order_acquire) < target; ++spins)
        if (spins > 20'000) // the others may be waiting for this core
            std::this_thread::yield();
}

} // namespace kummer::prover
