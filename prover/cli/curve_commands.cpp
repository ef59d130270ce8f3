#include "prover/cli/commands.hpp"

#include "prover/curve/derive.hpp"
#include "prover/curve/start_point.hpp"
#include "prover/storage/write_certificate.hpp"

#include <iostream>

namespace kummer::cli {
namespace {

/// Such as "320*x0^3*x1^2 - x2^5", which computer algebra systems read.
std::string to_text(const std::vector<Term>& polynomial) {
    std::string text;
    for (const auto& [coefficient, exponents] : polynomial) {
        std::string product = abs(coefficient) == 1 ? "" : mpz_class(abs(coefficient)).get_str();
        for (std::size_t i = 0; i < exponents.size(); ++i)
            if (exponents[i] > 0)
                product += (product.empty() ? "x" : "*x") + std::to_string(i) +
                           (exponents[i] > 1 ? "^" + std::to_string(exponents[i]) : "");
        text += (coefficient < 0 ? " - " : text.empty() ? " " : " + ") + product;
    }
    return text;
}

} // namespace

int run_derive(const mpz_class& h, bool json) {
    const Polynomials polynomials = prover::derive_quintics(h);
    if (json)
        std::cout << prover::polynomials_json(polynomials) << '\n';
    else
        for (std::size_t i = 0; i < polynomials.size(); ++i)
            std::cout << "phi" << i << " =" << to_text(polynomials[i]) << '\n';
    return 0;
}

int run_start_vector(const mpz_class& m, const CurvePoint& point, bool json) {
    const Point v = prover::start_vector(m, point);
    if (json)
        std::cout << prover::point_json(v) << '\n';
    else
        std::cout << '(' << v[0] << " : " << v[1] << " : " << v[2] << " : " << v[3] << ")\n";
    return 0;
}

} // namespace kummer::cli
