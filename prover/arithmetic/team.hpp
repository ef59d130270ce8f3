// Threads that work in lockstep, on phases too short to sleep between.
#pragma once

#include <atomic>
#include <functional>

namespace kummer::prover {

/// The cores that this process may use, or `requested` if that is not 0.
[[nodiscard]] unsigned thread_count(unsigned requested);

/// Runs work(0), …, work(threads − 1) at once, the first on the calling thread. None may throw.
void run_together(unsigned threads, const std::function<void(unsigned)>& work);

class SpinBarrier {
public:
    explicit SpinBarrier(unsigned threads) : threads_(threads) {}
    void arrive_and_wait();

private:
    unsigned threads_;
    alignas(64) std::atomic<std::size_t> arrivals_ = 0;
};

} // namespace kummer::prover
