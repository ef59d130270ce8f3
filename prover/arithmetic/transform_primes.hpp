// The primes p modulo which t^L − 1/(N+1) splits into linear factors.
#pragma once

#include "prover/arithmetic/engine.hpp"
#include "prover/arithmetic/small_modulus.hpp"

#include <vector>

namespace kummer::prover {

/// A longer transform has too few primes close enough to 2^48.
constexpr std::size_t longest_transform = std::size_t{1} << 16U;

struct TransformPrime {
    SmallModulus modulus;
    SmallModulus::Element omega;  ///< of order L
    SmallModulus::Element rho;    ///< ρ^L = 1/(N+1)
    SmallModulus::Element lambda; ///< λ⁵ = 4h for the Kummer map, and 1 for the others
};

/// All primes for this length lie between this floor and 2^48.
[[nodiscard]] std::uint64_t prime_floor(std::size_t length);

/// The largest `count` such primes. Throws Error if there are not as many above the floor.
[[nodiscard]] std::vector<TransformPrime> find_primes(const Number& number, const Map& map,
                                                      std::size_t length, std::size_t count);

} // namespace kummer::prover
