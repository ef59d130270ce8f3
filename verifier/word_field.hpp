// Arithmetic modulo an odd p < 2^63, in Montgomery's form: x is held as x·2^64 mod p, in [0, p).
#pragma once

#include <algorithm>
#include <cstdint>

namespace kummer::verifier {

using Word = std::uint64_t;
using DoubleWord = __uint128_t;

struct WordField {
    Word p;
    Word p_inverse; // modulo 2^64

    explicit WordField(Word modulus) : p(modulus), p_inverse(modulus) {
        for (int bits = 3; bits < 64; bits *= 2) // Newton's iteration, from p·p ≡ 1 (mod 8)
            p_inverse *= 2 - p * p_inverse;
    }

    // Of the two candidates, the wrong one is at least p, or has wrapped round to over 2^63.
    [[nodiscard]] Word add(Word x, Word y) const { return std::min(x + y, x + y - p); }
    [[nodiscard]] Word subtract(Word x, Word y) const { return std::min(x - y, x - y + p); }

    /// x·y/2^64 mod p, for y < p and any x. Both products have the same low word, and are below
    /// p·2^64. So a held value times a held value is held, and times a plain one is plain.
    [[nodiscard]] Word multiply(Word x, Word y) const {
        const DoubleWord product = DoubleWord{x} * y;
        const Word quotient = static_cast<Word>(product) * p_inverse;
        const DoubleWord multiple = DoubleWord{quotient} * p;
        return subtract(static_cast<Word>(product >> 64U), static_cast<Word>(multiple >> 64U));
    }

    [[nodiscard]] Word hold(Word x) const { return static_cast<Word>((DoubleWord{x} << 64U) % p); }

    [[nodiscard]] Word power(Word x, Word exponent) const {
        Word result = hold(1);
        for (; exponent > 0; exponent /= 2, x = multiply(x, x))
            result = exponent % 2 == 1 ? multiply(result, x) : result;
        return result;
    }

    /// For a prime p and x ≠ 0.
    [[nodiscard]] Word inverse(Word x) const { return power(x, p - 2); }
};

/// An element that knows its field, so that formulas can be written with operators.
struct Residue {
    Word held;
    const WordField& field;

    friend Residue operator+(Residue x, Residue y) {
        return {x.field.add(x.held, y.held), x.field};
    }
    friend Residue operator-(Residue x, Residue y) {
        return {x.field.subtract(x.held, y.held), x.field};
    }
    friend Residue operator*(Residue x, Residue y) {
        return {x.field.multiply(x.held, y.held), x.field};
    }
    /// For 0 < factor < 64. The loop unrolls to a few additions.
    friend Residue operator*(int factor, Residue x) {
        Word sum = x.held;
#pragma GCC unroll 5
        for (int bit = 16; bit > 0; bit /= 2)
            if (factor >= 2 * bit) {
                sum = x.field.add(sum, sum);
                sum = (factor & bit) != 0 ? x.field.add(sum, x.held) : sum;
            }
        return {sum, x.field};
    }
};

} // namespace kummer::verifier
