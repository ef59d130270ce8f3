// Arithmetic modulo an odd p in Montgomery's form: x is held as any word congruent to x·2^64.
//
// Nothing is ever brought into [0, p). Products shrink their factors, and sums are left to grow.
// Every result is exact all the same: a product cannot overflow, and a sum that would, throws.
#pragma once

#include <kummer/number.hpp>

namespace kummer::verifier {

using Word = std::int64_t;
using DoubleWord = __int128_t;

/// For `overflowed`, pass what one of the compiler's checked operations returned.
inline void refuse_overflow(bool overflowed) {
    if (overflowed) [[unlikely]]
        throw Error("the transform overflowed; --plain does without it");
}

inline Word add(Word x, Word y) {
    refuse_overflow(__builtin_add_overflow(x, y, &x));
    return x;
}

inline Word subtract(Word x, Word y) {
    refuse_overflow(__builtin_sub_overflow(x, y, &x));
    return x;
}

struct WordField {
    Word p;
    std::uint64_t p_inverse; // modulo 2^64

    explicit WordField(Word modulus) : p(modulus), p_inverse(static_cast<std::uint64_t>(modulus)) {
        for (int bits = 3; bits < 64; bits *= 2) // Newton's iteration, from p·p ≡ 1 (mod 8)
            p_inverse *= 2 - static_cast<std::uint64_t>(p) * p_inverse;
    }

    /// x·y/2^64 modulo p, of size at most |x·y|/2^64 + p/2: the two products have one low word.
    /// So a held value times a held value is held, and times a plain one is plain.
    [[nodiscard]] Word multiply(Word x, Word y) const {
        const DoubleWord product = DoubleWord{x} * y;
        const auto quotient = static_cast<Word>(static_cast<std::uint64_t>(product) * p_inverse);
        return static_cast<Word>(product >> 64) - static_cast<Word>(DoubleWord{quotient} * p >> 64);
    }

    [[nodiscard]] Word hold(Word x) const { return static_cast<Word>((DoubleWord{x} << 64) % p); }
    [[nodiscard]] bool equal(Word x, Word y) const { return subtract(x, y) % p == 0; }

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

    friend Residue operator+(Residue x, Residue y) { return {add(x.held, y.held), x.field}; }
    friend Residue operator-(Residue x, Residue y) { return {subtract(x.held, y.held), x.field}; }
    friend Residue operator*(Residue x, Residue y) {
        return {x.field.multiply(x.held, y.held), x.field};
    }
    friend Residue operator*(int factor, Residue x) {
        refuse_overflow(__builtin_mul_overflow(factor, x.held, &x.held));
        return x;
    }
};

} // namespace kummer::verifier
