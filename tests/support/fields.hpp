// Fields that contain ζ, in the form that prover/curve/jacobian.hpp takes.
#pragma once

#include <gmpxx.h>

#include <array>
#include <compare>

namespace kummer::test {

template <class E>
struct FieldOf {
    using Element = E;
    static Element normalise(Element x) { return x; }
    static Element invert(const Element& x) { return x.inverse(); }
};

/// x + y·√Nu in the field of P² elements, for a non-square Nu.
template <int P, int Nu>
struct Quadratic {
    int x, y;

    Quadratic(int real = 0, int imaginary = 0)
        : x((real % P + P) % P), y((imaginary % P + P) % P) {}
    friend auto operator<=>(const Quadratic&, const Quadratic&) = default;
    friend Quadratic operator+(Quadratic a, Quadratic b) { return {a.x + b.x, a.y + b.y}; }
    friend Quadratic operator-(Quadratic a, Quadratic b) { return {a.x - b.x, a.y - b.y}; }
    friend Quadratic operator*(Quadratic a, Quadratic b) {
        return {a.x * b.x + Nu * a.y * b.y, a.x * b.y + a.y * b.x};
    }

    [[nodiscard]] Quadratic power(int exponent) const {
        Quadratic result = 1;
        for (Quadratic square = *this; exponent > 0; exponent /= 2, square = square * square)
            result = exponent % 2 == 1 ? result * square : result;
        return result;
    }
    [[nodiscard]] Quadratic inverse() const { return power(P * P - 2); }
};

/// (c0 + c1·ζ + c2·ζ² + c3·ζ³)/denominator in Q(ζ), in lowest terms.
struct Cyclotomic {
    std::array<mpz_class, 4> c;
    mpz_class denominator = 1;

    Cyclotomic(int integer = 0) : c{integer, 0, 0, 0} {}

    /// From the coefficients of 1, ζ, …, ζ⁴, whose sum is 0.
    Cyclotomic(const std::array<mpz_class, 5>& five, const mpz_class& over) {
        mpz_class common = over;
        for (std::size_t i = 0; i < 4; ++i) {
            c[i] = five[i] - five[4];
            common = gcd(common, c[i]);
        }
        common *= sgn(over);
        for (mpz_class& coefficient : c)
            coefficient /= common;
        denominator = over / common;
    }

    static Cyclotomic zeta() { return {{0, 1, 0, 0, 0}, 1}; }

    friend bool operator==(const Cyclotomic&, const Cyclotomic&) = default;
    friend Cyclotomic operator+(const Cyclotomic& a, const Cyclotomic& b) { return a.plus(1, b); }
    friend Cyclotomic operator-(const Cyclotomic& a, const Cyclotomic& b) { return a.plus(-1, b); }
    friend Cyclotomic operator*(const Cyclotomic& a, const Cyclotomic& b) {
        std::array<mpz_class, 5> product;
        for (std::size_t i = 0; i < 4; ++i)
            for (std::size_t j = 0; j < 4; ++j)
                product[(i + j) % 5] += a.c[i] * b.c[j];
        return {product, a.denominator * b.denominator};
    }

    /// The product of the other conjugates, over the norm.
    [[nodiscard]] Cyclotomic inverse() const {
        const Cyclotomic others = conjugate(2) * conjugate(3) * conjugate(4), norm = *this * others;
        return others * Cyclotomic({norm.denominator, 0, 0, 0, 0}, norm.c[0]);
    }

private:
    [[nodiscard]] Cyclotomic plus(int sign, const Cyclotomic& b) const {
        std::array<mpz_class, 5> sum;
        for (std::size_t i = 0; i < 4; ++i)
            sum[i] = c[i] * b.denominator + sign * b.c[i] * denominator;
        return {sum, denominator * b.denominator};
    }

    [[nodiscard]] Cyclotomic conjugate(std::size_t exponent) const {
        std::array<mpz_class, 5> image;
        for (std::size_t i = 0; i < 4; ++i)
            image[i * exponent % 5] = c[i];
        return {image, denominator};
    }
};

/// Whether v is a non-zero multiple of the non-zero w.
template <class E>
bool same_point(const std::array<E, 4>& v, const std::array<E, 4>& w) {
    for (std::size_t i = 0; i < 4; ++i)
        for (std::size_t j = 0; j < i; ++j)
            if (!(v[i] * w[j] == v[j] * w[i]))
                return false;
    return v != std::array<E, 4>{};
}

} // namespace kummer::test
