// A step of [√5] as one exact number-theoretic transform. transform.cpp derives it.
#pragma once

#include "verifier/word_field.hpp"

#include <kummer/certificate.hpp>

#include <functional>
#include <optional>

namespace kummer::verifier {

class Transform {
public:
    /// Nothing if k or h is too large for the bound on the coefficients to be met cheaply.
    [[nodiscard]] static std::optional<Transform> plan(const Number& number, const mpz_class& h);

    /// Iterates v → k⁵·φ(v) modulo N, from coordinates in [0, N).
    [[nodiscard]] Point iterate(const Point& v, std::uint64_t steps,
                                const std::function<void()>& after_step) const;

    [[nodiscard]] std::size_t length() const { return radix_.size() / 2; }
    [[nodiscard]] std::size_t prime_count() const { return primes_.size(); }

private:
    using Words = std::array<Word, 4>; // one for each coordinate
    struct Prime {
        WordField field;
        Word h;
        std::vector<Word> weights, unweights, roots, inverse_roots;
        mpz_class cofactor; // the product of the other primes
    };

    Transform(const Number& number, const mpz_class& h, std::size_t length, std::size_t count);
    void evaluate(const Prime& prime, const std::vector<Words>& digits,
                  std::vector<Words>& values) const;
    void add_coefficient(mpz_class& sum, const std::vector<std::vector<Words>>& values,
                         std::size_t j, std::size_t i) const;
    void carry_round(mpz_class& carry, std::vector<Words>& digits, std::size_t half,
                     std::size_t i) const;

    mpz_class N_;
    std::vector<Word> radix_;
    std::vector<Prime> primes_;
    mpz_class prime_product_ = 1;
};

} // namespace kummer::verifier
