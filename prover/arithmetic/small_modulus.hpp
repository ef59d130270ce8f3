// Arithmetic modulo one odd word, for tables and sieves.
#pragma once

#include <gmpxx.h>

#include <cstdint>

namespace kummer::prover {

/// The inverse of an odd number modulo 2^64.
constexpr std::uint64_t inverse_mod_word(std::uint64_t odd) {
    std::uint64_t inverse = (3 * odd) ^ 2U; // right to 5 bits, and each round doubles that
    for (int round = 0; round < 4; ++round)
        inverse *= 2 - odd * inverse;
    return inverse;
}

/// Z/p for an odd p < 2^63.
class SmallModulus {
public:
    /// x·2^64 mod p, which multiplies without a division.
    enum class Element : std::uint64_t {};

    SmallModulus() = default;
    explicit SmallModulus(std::uint64_t p) : p_(p), inverse_(inverse_mod_word(p)), one_(-p % p) {}

    [[nodiscard]] std::uint64_t p() const { return p_; }
    /// 1/p modulo 2^64.
    [[nodiscard]] std::uint64_t word_inverse() const { return inverse_; }
    [[nodiscard]] Element one() const { return Element{one_}; }
    [[nodiscard]] Element from(std::uint64_t x) const {
        return Element{static_cast<std::uint64_t>(__uint128_t{x} * one_ % p_)};
    }
    [[nodiscard]] Element from(const mpz_class& x) const {
        return from(mpz_fdiv_ui(x.get_mpz_t(), p_));
    }
    [[nodiscard]] std::uint64_t value(Element x) const { return times(1, x); }

    /// The product of any word and an element, as an ordinary residue in [0, p).
    [[nodiscard]] std::uint64_t times(std::uint64_t word, Element x) const {
        const __uint128_t product = __uint128_t{word} * static_cast<std::uint64_t>(x);
        const std::uint64_t quotient = static_cast<std::uint64_t>(product) * inverse_;
        const auto high = static_cast<std::uint64_t>(product >> 64U);
        const auto excess = static_cast<std::uint64_t>(__uint128_t{quotient} * p_ >> 64U);
        return high - excess + (high < excess ? p_ : 0);
    }

    template <class... More>
    [[nodiscard]] Element product(Element x, More... more) const {
        ((x = Element{times(static_cast<std::uint64_t>(x), more)}), ...);
        return x;
    }

    [[nodiscard]] Element power(Element x, std::uint64_t exponent) const {
        Element result = one();
        for (; exponent != 0; exponent >>= 1U, x = product(x, x))
            result = (exponent & 1U) != 0 ? product(result, x) : result;
        return result;
    }

    /// For a prime p.
    [[nodiscard]] Element inverse(Element x) const { return power(x, p_ - 2); }

private:
    std::uint64_t p_ = 1, inverse_ = 1, one_ = 0;
};

} // namespace kummer::prover
