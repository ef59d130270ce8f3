// Carrying in base 5 without ever leaving the residues.
//
// A coefficient c is known modulo each prime, and |c| < M/2 for their product M. With
// y = c·p/M mod p, it is c = Σ y·M/p − q·M, where q is the integer nearest to Σ y/p. Only c modulo
// the radix B is wanted, so that sum is taken with M/p and M reduced modulo B: a fifth of the work
// of forming c. Residues carry the weight of their row, so the carry is just c minus its digit.
#pragma once

#include "prover/arithmetic/kernel/kernel.hpp"

namespace kummer::prover {

// NOLINTBEGIN(modernize-avoid-c-arrays): see kernel.hpp

template <class Lanes, std::size_t Coordinates>
class Carry {
public:
    static void carry(const Layout& layout, Cell* carries, std::size_t begin, std::size_t end) {
        constexpr decltype(&carry_rows<1>) by_limbs[most_limbs] = {carry_rows<1>, carry_rows<2>,
                                                                   carry_rows<3>, carry_rows<4>};
        by_limbs[layout.limbs - 1](layout, reinterpret_cast<Vector*>(carries), begin, end);
    }

    /// The carry C out of the top lane is worth C·5^n. With C = qk + r, that is q + r·5^n modulo N.
    static void wrap(const Layout& layout, Cell* cells) {
        auto* carries = reinterpret_cast<Vector*>(cells);
        Vector remainders[Coordinates];
        for (std::size_t c = 0; c < Coordinates; ++c)
            remainders[c] = Lanes::in_top_lane(top_carry_mod_k(layout, carries + c));
        for (std::size_t p = 0; p < layout.primes; ++p, carries += Coordinates) {
            const Lanes lanes(layout.constants[p]);
            const Vector weight = Lanes::broadcast(layout.constants[p].top_weight);
            const auto unweight =
                lanes.twiddle(reinterpret_cast<const Vector*>(layout.lane_unweights)[p]);
            Vector* top = row_of(layout, p, layout.rows - 1);
            for (std::size_t c = 0; c < Coordinates; ++c) {
                const Vector kept = lanes.finish(lanes.product(remainders[c], weight), 1);
                top[c] = lanes.reduce(top[c] + kept);
                carries[c] =
                    Lanes::rotate(lanes.scale(lanes.raise(carries[c], 2) - kept, unweight));
            }
        }
    }

    static void absorb(const Layout& layout, const Cell* cells, std::size_t row) {
        const auto* carries = reinterpret_cast<const Vector*>(cells);
        for (std::size_t p = 0; p < layout.primes; ++p, carries += Coordinates) {
            const Lanes lanes(layout.constants[p]);
            Vector* digits = row_of(layout, p, row);
            for (std::size_t c = 0; c < Coordinates; ++c)
                digits[c] = lanes.reduce(digits[c] + carries[c]);
        }
    }

private:
    using Vector = typename Lanes::Vector;
    using Words = typename Lanes::Words;
    static constexpr std::uint64_t one_half = std::uint64_t{1} << (fraction_bits - 1);

    [[gnu::always_inline]] static Vector* row_of(const Layout& layout, std::size_t p,
                                                 std::size_t row) {
        return reinterpret_cast<Vector*>(layout.data) + p * layout.data_stride + row * Coordinates;
    }

    /// Σ y·(2^104·M/p mod B) in columns of 52 bits, and Σ y/p.
    template <std::size_t Limbs>
    struct Sums {
        Words low[Limbs] = {}, high[Limbs] = {}, fraction = {};
    };

    /// A number congruent to c modulo B, in [0, B(1 + 2^−40)). Two rounds of Montgomery's
    /// reduction take out the factor 2^104.
    template <std::size_t Limbs>
    [[gnu::always_inline]] static void to_digit(Sums<Limbs> sums, const RadixConstants& radix,
                                                Vector* digit) {
        const Vector q = Lanes::limb((sums.fraction + one_half) >> fraction_bits);
        Words column[Limbs + 2] = {};
#pragma GCC unroll 4
        for (std::size_t m = 0; m < Limbs; ++m) {
            Lanes::multiply_add(sums.low[m], sums.high[m], q,
                                Lanes::broadcast(radix.minus_product[m]));
            column[m] += sums.low[m];
            column[m + 1] += sums.high[m];
        }
#pragma GCC unroll 2
        for (std::size_t round = 0; round < 2; ++round) {
            Words low = {}, unused = {};
            Lanes::multiply_add(low, unused, Lanes::limb(column[round]),
                                Lanes::broadcast(radix.minus_inverse));
            const Vector multiple = Lanes::limb(low);
#pragma GCC unroll 4
            for (std::size_t m = 0; m < Limbs; ++m)
                Lanes::multiply_add(column[round + m], column[round + m + 1], multiple,
                                    Lanes::broadcast(radix.limbs[m]));
            column[round + 1] += column[round] >> limb_bits;
        }
#pragma GCC unroll 4
        for (std::size_t m = 0; m < Limbs; ++m) {
            digit[m] = Lanes::limb(column[m + 2]);
            if (m + 1 < Limbs)
                column[m + 3] += column[m + 2] >> limb_bits;
        }
    }

    /// The digit of one coordinate's coefficient plus its carry.
    template <std::size_t Limbs>
    [[gnu::always_inline]] static void find_digit(const Layout& layout, const Vector* row,
                                                  const Vector* carries, const Cell* weights,
                                                  std::size_t wide, Vector* digit) {
        Sums<Limbs> sums;
        const std::size_t stride = layout.data_stride;
        for (const PrimeConstants *prime = layout.constants, *end = prime + layout.primes;
             prime != end; ++prime, row += stride, carries += Coordinates, weights += 1 + Limbs) {
            __builtin_prefetch(row + 2 * Coordinates, 1);
            const Lanes lanes(*prime);
            const auto unweight = lanes.twiddle(Lanes::broadcast(weights[0]));
            const Vector y = lanes.nonnegative(lanes.scale(*carries + *row, unweight));
            Words unused = {};
            Lanes::multiply_add(unused, sums.fraction, y, Lanes::broadcast(prime->reciprocal));
#pragma GCC unroll 4
            for (std::size_t m = 0; m < Limbs; ++m)
                Lanes::multiply_add(sums.low[m], sums.high[m], y,
                                    Lanes::broadcast(prime->cofactor[wide][m]));
        }
        to_digit(sums, layout.radix[wide], digit);
    }

    /// Puts the digits' weighted residues in the row, and takes them off the carries. Their bound
    /// is 1 + Limbs on integer lanes, and 2.6·Limbs on floating ones.
    template <std::size_t Limbs>
    [[gnu::always_inline]] static void store_digits(const Layout& layout, Vector* row,
                                                    Vector* carries, const Cell* weights,
                                                    const Vector (*digits)[Limbs]) {
        const std::size_t stride = layout.data_stride;
        for (const PrimeConstants *prime = layout.constants, *end = prime + layout.primes;
             prime != end; ++prime, row += stride, carries += Coordinates, weights += 1 + Limbs) {
            const Lanes lanes(*prime);
            const Vector room = lanes.raise(Vector{}, 1 + Limbs);
            Vector weight[Limbs];
#pragma GCC unroll 4
            for (std::size_t m = 0; m < Limbs; ++m)
                weight[m] = Lanes::broadcast(weights[1 + m]);
#pragma GCC unroll 4
            for (std::size_t c = 0; c < Coordinates; ++c) {
                auto sum = lanes.product(digits[c][0], weight[0]);
#pragma GCC unroll 4
                for (std::size_t m = 1; m < Limbs; ++m)
                    sum = lanes.add_product(sum, digits[c][m], weight[m]);
                const Vector digit = lanes.finish(sum, Limbs);
                carries[c] = lanes.reduce(carries[c] + row[c] + room - digit);
                row[c] = digit;
            }
        }
    }

    template <std::size_t Limbs>
    static void carry_rows(const Layout& layout, Vector* carries, std::size_t begin,
                           std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            Vector* row = row_of(layout, 0, i);
            const Cell* weights = layout.row_weights + i * layout.primes * (1 + Limbs);
            Vector digits[Coordinates][Limbs];
            for (std::size_t c = 0; c < Coordinates; ++c)
                find_digit<Limbs>(layout, row + c, carries + c, weights, layout.row_is_wide[i],
                                  digits[c]);
            store_digits<Limbs>(layout, row, carries, weights, digits);
        }
    }

    static std::uint64_t top_carry_mod_k(const Layout& layout, const Vector* carries) {
        __uint128_t sum = 0;
        Words fraction = {}, unused = {};
        for (std::size_t p = 0; p < layout.primes; ++p, carries += Coordinates) {
            const PrimeConstants& prime = layout.constants[p];
            const Lanes lanes(prime);
            const auto unweight = lanes.twiddle(Lanes::broadcast(prime.top_unweight));
            const Vector y = lanes.nonnegative(lanes.scale(*carries, unweight));
            Lanes::multiply_add(unused, fraction, y, Lanes::broadcast(prime.reciprocal));
            sum += __uint128_t{Lanes::top_lane(y)} * prime.cofactor_mod_k;
        }
        const std::uint64_t q =
            Lanes::top_lane(Lanes::limb((fraction + one_half) >> fraction_bits));
        return static_cast<std::uint64_t>((sum + __uint128_t{q} * layout.minus_product_mod_k) %
                                          layout.k);
    }
};

// NOLINTEND(modernize-avoid-c-arrays)

} // namespace kummer::prover
