// The checks that no whole certificate can probe from every side, open to the tests.
#pragma once

#include <kummer/verify.hpp>

namespace kummer::verifier {

/// A check that failed. Being an exception, it cannot be dropped on the way to the verdict.
struct Rejection : std::runtime_error {
    Rejection(const char* name, const std::string& reason) : runtime_error(reason), check(name) {}
    const char* check;
};

[[nodiscard]] bool exceeds_bound(const mpz_class& N, std::uint64_t r);
void check_segment(const mpz_class& N, const Point& reached, const Checkpoint& target);
void check_order(const mpz_class& N, const Point& before_last);

} // namespace kummer::verifier
