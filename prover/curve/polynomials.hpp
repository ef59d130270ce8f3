// Polynomials in one variable over a ring of rings.hpp.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

namespace kummer::prover {

template <class Ring>
class PolynomialsOver {
public:
    using Element = typename Ring::Element;
    /// Normalised coefficients, from the constant up to the last that is not 0.
    using Polynomial = std::vector<Element>;

    explicit PolynomialsOver(Ring ring) : ring_(std::move(ring)) {}

    [[nodiscard]] const Ring& ring() const { return ring_; }

    [[nodiscard]] Polynomial make(Polynomial f) const {
        for (Element& coefficient : f)
            coefficient = ring_.normalise(std::move(coefficient));
        while (!f.empty() && f.back() == Element(0))
            f.pop_back();
        return f;
    }

    /// f + sign·g·h, for a sign of 1 or −1.
    [[nodiscard]] Polynomial add_product(Polynomial f, int sign, const Polynomial& g,
                                         const Polynomial& h) const {
        f.resize(std::max(f.size(), g.size() + h.size()), Element(0));
        for (std::size_t i = 0; i < g.size(); ++i)
            for (std::size_t j = 0; j < h.size(); ++j)
                f[i + j] =
                    sign > 0 ? Element(f[i + j] + g[i] * h[j]) : Element(f[i + j] - g[i] * h[j]);
        return make(std::move(f));
    }

    [[nodiscard]] Polynomial one() const { return {Element(1)}; }
    [[nodiscard]] Polynomial sum(const Polynomial& f, const Polynomial& g) const {
        return add_product(f, 1, g, one());
    }
    [[nodiscard]] Polynomial difference(const Polynomial& f, const Polynomial& g) const {
        return add_product(f, -1, g, one());
    }
    [[nodiscard]] Polynomial product(const Polynomial& f, const Polynomial& g) const {
        return add_product({}, 1, f, g);
    }
    [[nodiscard]] Polynomial over_lead(const Polynomial& f) const {
        return {ring_.invert(f.back())};
    }

    struct Division {
        Polynomial quotient, remainder;
    };

    [[nodiscard]] Division divide(Polynomial f, const Polynomial& monic) const {
        Polynomial quotient(f.size() < monic.size() ? 0 : f.size() - monic.size() + 1, Element(0));
        for (std::size_t shift = quotient.size(); shift-- > 0; f.pop_back()) {
            quotient[shift] = ring_.normalise(f.back());
            for (std::size_t i = 0; i + 1 < monic.size(); ++i)
                f[shift + i] = f[shift + i] - quotient[shift] * monic[i];
        }
        return {std::move(quotient), make(std::move(f))};
    }

    /// The monic gcd, and an s with s·g ≡ gcd modulo f.
    struct Bezout {
        Polynomial gcd, s;
    };

    [[nodiscard]] Bezout gcd(const Polynomial& monic_f, const Polynomial& g) const {
        Bezout previous{monic_f, {}}, current{divide(g, monic_f).remainder, one()};
        while (!current.gcd.empty()) {
            const Polynomial scale = over_lead(current.gcd);
            current = {product(current.gcd, scale), product(current.s, scale)};
            if (current.gcd.size() == 1)
                return current;
            auto [quotient, remainder] = divide(previous.gcd, current.gcd);
            Bezout next{std::move(remainder), add_product(previous.s, -1, quotient, current.s)};
            previous = std::exchange(current, std::move(next));
        }
        return previous;
    }

private:
    Ring ring_;
};

} // namespace kummer::prover
