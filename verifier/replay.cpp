#include "verifier/replay.hpp"

#include "common/integers.hpp"
#include "verifier/surface.hpp"
#include "verifier/transform.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <mutex>
#include <thread>

namespace kummer::verifier {

Point plain_step(const Point& v, const mpz_class& h, const mpz_class& N) {
    return sqrt5_map(v, h, [&](mpz_class x) { return mod(std::move(x), N); });
}

Point replay(const Number& number, const mpz_class& h, const std::vector<Checkpoint>& stops,
             const VerifyOptions& options, const SegmentCheck& check) {
    constexpr std::uint64_t crossover = 600; // for smaller n, GMP is the faster
    const std::optional<Transform> transform =
        options.plain || number.n() < crossover ? std::nullopt : Transform::plan(number, h);
    const mpz_class N = number.value();
    const std::size_t segments = stops.size() - 1;

    std::mutex mutex;
    std::uint64_t steps_done = 0;
    std::size_t failed_segment = segments;
    std::exception_ptr failure;
    Point before_last;

    // Counts a step. Once a segment has failed, the later ones are abandoned.
    const auto note_step = [&](std::size_t segment) {
        const std::scoped_lock lock(mutex);
        if (failed_segment < segment)
            std::rethrow_exception(failure);
        if (options.on_progress)
            options.on_progress(++steps_done, stops.back().step);
    };
    const auto run_segment = [&](std::size_t segment) {
        Point v = stops[segment].point;
        const std::uint64_t all_but_one = stops[segment + 1].step - stops[segment].step - 1;
        note_step(segment);
        if (transform) {
            v = transform->iterate(v, all_but_one, [&] { note_step(segment); });
        } else {
            for (std::uint64_t step = 0; step < all_but_one; ++step, note_step(segment))
                v = plain_step(v, h, N);
        }
        if (segment + 1 == segments)
            before_last = v;
        check(plain_step(v, h, N), stops[segment + 1]);
    };
    std::atomic<std::size_t> next_segment = 0;
    const auto work = [&] {
        for (std::size_t segment = next_segment++; segment < segments; segment = next_segment++)
            try {
                run_segment(segment);
            } catch (...) {
                const std::scoped_lock lock(mutex);
                if (segment < failed_segment) {
                    failed_segment = segment;
                    failure = std::current_exception();
                }
            }
    };

    const std::size_t threads =
        options.threads > 0 ? options.threads : std::thread::hardware_concurrency();
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min(threads, segments))
        helpers.push_back(std::async(work)); // on a thread, unless the system has none to give
    work();
    for (std::future<void>& helper : helpers)
        helper.get();
    if (failure)
        std::rethrow_exception(failure);
    return before_last;
}

} // namespace kummer::verifier
