// The numbers that this project is about: N = k·5^n − 1.
#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace kummer {

/// Bad input, a limit, or a failure of the machine. The message is one line, safe to print.
struct Error : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// N = k·5^n − 1 with k ≥ 1, 5 ∤ k, n ≥ 1, and N of at most 2^26 bits.
class Number {
public:
    /// Moves factors of 5 from k into n. Throws Error if the result is not as above.
    Number(mpz_class k, std::uint64_t n);

    [[nodiscard]] const mpz_class& k() const { return k_; }
    [[nodiscard]] std::uint64_t n() const { return n_; }
    /// Computes N.
    [[nodiscard]] mpz_class value() const;
    /// For example "4*5^339-1".
    [[nodiscard]] std::string to_string() const;

    friend bool operator==(const Number& x, const Number& y) {
        return x.n_ == y.n_ && x.k_ == y.k_;
    }

private:
    mpz_class k_;
    std::uint64_t n_;
};

/// Reads "4*5^339-1", "4*3^2*5**39 - 1", "4·5^339−1", or all the digits of N. Throws Error.
[[nodiscard]] Number parse_number(std::string_view text);

} // namespace kummer
