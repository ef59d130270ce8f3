// The Kummer surface K of y² = x⁵ + h in P³, and the quintics φ that give [√5] on it.
// E. Ruiz Duarte and M. P. Noordman, "Kummer surfaces for primality testing", have them for h = 2.
#pragma once

#include <kummer/certificate.hpp>

namespace kummer::prover {

[[nodiscard]] Polynomials quintics(const mpz_class& h);

/// Whether v is a non-zero vector with K(v) ≡ 0 (mod N).
[[nodiscard]] bool is_on_surface(const Point& v, const mpz_class& h, const mpz_class& N);

} // namespace kummer::prover
