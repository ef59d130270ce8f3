// Take p = L·m + 1 with m odd. Then N + 1 is an L-th power exactly when (N+1)^m = 1, which holds
// for one p in L, and its root is a power of it. With p ≢ 1 (mod 5), so is the fifth root of 4h.
#include "prover/arithmetic/transform_primes.hpp"

#include "prover/arithmetic/kernel/kernel.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace kummer::prover {
namespace {

using Element = SmallModulus::Element;
constexpr std::uint64_t ceiling = std::uint64_t{1} << prime_bits;

/// Powers are taken this many at a time, because one alone waits on each of its products.
constexpr std::size_t batch = 6;
template <class T>
using Batch = std::array<T, batch>;

Batch<Element> powers(const Batch<SmallModulus>& moduli, const Batch<Element>& bases,
                      const Batch<std::uint64_t>& exponents) {
    Batch<Element> results = {};
    for (std::size_t i = 0; i < batch; ++i)
        results[i] = moduli[i].one();
    for (std::uint64_t bit = std::bit_floor(exponents[0]); bit != 0; bit >>= 1U) {
        for (std::size_t i = 0; i < batch; ++i)
            results[i] = moduli[i].product(results[i], results[i]);
        for (std::size_t i = 0; i < batch; ++i)
            if ((exponents[i] & bit) != 0)
                results[i] = moduli[i].product(results[i], bases[i]);
    }
    return results;
}

template <std::uint64_t... Primes>
bool is_prime_to(std::uint64_t p) {
    return (static_cast<unsigned>(p % Primes == 0) | ...) == 0;
}

/// x^(1/degree), where the order of x divides `order`, which is prime to the degree.
Element root(const SmallModulus& f, Element x, std::uint64_t degree, std::uint64_t order) {
    mpz_class exponent = degree;
    mpz_invert(exponent.get_mpz_t(), exponent.get_mpz_t(), mpz_class(order).get_mpz_t());
    return f.power(x, exponent.get_ui());
}

TransformPrime with_roots(const SmallModulus& f, Element N_plus_1, Element four_h,
                          std::size_t length) {
    const std::uint64_t m = (f.p() - 1) / length;
    Element omega = f.one();
    for (std::uint64_t g = 3; f.power(omega, length / 2) == f.one(); ++g)
        omega = f.power(f.from(g), m);
    return {f, omega, f.inverse(root(f, N_plus_1, length, m)), root(f, four_h, 5, f.p() - 1)};
}

} // namespace

std::uint64_t prime_floor(std::size_t length) {
    // Suitable primes are about 45·L² apart. The lanes need p > 2^52/17.
    return ceiling - std::min<std::uint64_t>(ceiling / 17, 16'384 * length * length);
}

std::vector<TransformPrime> find_primes(const Number& number, const Map& map, std::size_t length,
                                        std::size_t count) {
    const mpz_class four_h = map.kind == Map::Kind::kummer ? mpz_class(4 * map.h) : 1;
    std::vector<TransformPrime> primes;
    for (std::uint64_t p = ceiling + length + 1; primes.size() < count;) {
        Batch<SmallModulus> moduli;
        Batch<Element> bases = {};
        Batch<std::uint64_t> exponents = {};
        for (std::size_t i = 0; i < batch; ++i) {
            do
                p -= 2 * length;
            while (!is_prime_to<3, 7, 11, 13>(p) || p % 5 < 2 ||
                   !is_prime_to<17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83,
                                89, 97>(p));
            moduli[i] = SmallModulus(p);
            bases[i] = moduli[i].from(5);
            exponents[i] = number.n();
        }
        if (p <= prime_floor(length))
            throw Error("found too few primes for the transform; --backend gmp needs none");
        bases = powers(moduli, bases, exponents);
        for (std::size_t i = 0; i < batch; ++i) {
            bases[i] = moduli[i].product(bases[i], moduli[i].from(number.k().get_ui()));
            exponents[i] = moduli[i].p() / length;
        }
        const Batch<Element> results = powers(moduli, bases, exponents);
        for (std::size_t i = 0; i < batch && primes.size() < count; ++i) {
            const SmallModulus& f = moduli[i];
            if (results[i] == f.one() && f.from(four_h) != Element{} &&
                mpz_probab_prime_p(mpz_class(f.p()).get_mpz_t(), 1) != 0)
                primes.push_back(with_roots(f, bases[i], f.from(four_h), length));
        }
    }
    return primes;
}

} // namespace kummer::prover
