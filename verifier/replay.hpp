// Iterates [√5] along the segments of an orbit, on several threads. It judges nothing itself.
#pragma once

#include <kummer/verify.hpp>

namespace kummer::verifier {

using SegmentCheck = std::function<void(const Point& reached, const Checkpoint& target)>;

/// One step, with GMP alone.
[[nodiscard]] Point plain_step(const Point& v, const mpz_class& h, const mpz_class& N);

/// Runs from each of `stops` to the step of the next, and hands the iterate there to `check`.
/// Iterates are in [0, N), and right up to a unit. Returns the one a step before the last stop.
/// If any check throws, so does this, with the exception of the earliest such segment.
[[nodiscard]] Point replay(const Number& number, const mpz_class& h,
                           const std::vector<Checkpoint>& stops, const VerifyOptions& options,
                           const SegmentCheck& check);

} // namespace kummer::verifier
