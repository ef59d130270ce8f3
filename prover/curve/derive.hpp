// Section 2.2 of the paper: the quintics of [√5], found by interpolation from the group law.
#pragma once

#include <kummer/certificate.hpp>

namespace kummer::prover {

/// The normal form has no multiple of a³d, the leading monomial of K, and coprime coefficients
/// with a positive one at d⁵ in φ3. Throws Error if h is 0 or has more than 200 digits.
[[nodiscard]] Polynomials derive_quintics(const mpz_class& h);

} // namespace kummer::prover
