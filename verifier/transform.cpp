// Digits. With pos(j) = ⌈nj/L⌉, a residue is x = Σ x_j·5^pos(j) over j = 0…L. Digit j < L is below
// its radix 5^(pos(j+1) − pos(j)) ≤ B = 5^⌈n/L⌉, and digit L is below its radix k. The product of
// the radices is N + 1, so a carry out of the top comes back in at the bottom. To fit into words,
// digit j < L is kept as two halves, numbered 2j and 2j + 1 and parted at pos(j + ½).
//
// Polynomials. Let X(t) = Σ x_j·5^pos(j)·t^j in Q[t]/(t^L − 1/(N+1)). Putting t = 1 is a ring map
// to Z/N that sends X to x. So if k⁵·φ_i(X) = Σ c_J·5^pos(J)·t^J, J < L, then the c_J are digits
// of k⁵·φ_i(x) that only want carrying.
//
// The bound. Since 5^n·t^L = 1/k, digit L merely adds x_L/k < 1 to digit 0, which stays below B.
// A term of φ_i gives c_J one product for each of the L⁴ ways to write J + mL = j1 + … + j5:
//     coefficient · x_j1 ⋯ x_j5 · k^(5−m) · 5^e,    e = pos(j1) + … + pos(j5) − mn − pos(J).
// Each pos exceeds its nj/L by less than 1, so the integer e lies in [0, 4]. Each x_L/k is a zero
// index, and with z of those m + z ≤ 5. So c_J is an integer, and for any digits at all
//     |c_J| ≤ (sum of |coefficients|) · L⁴ · B⁵ · k⁵ · 5⁴.
//
// The transform. Modulo a prime p with ω of order L and ρ^L = 1/(N+1), the points t = ρ·ω^i turn
// that ring into L copies of F_p, where φ is evaluated point by point. The product M of the primes
// is at least four times the bound, so the Chinese remainder theorem gives c_J exactly.
#include "verifier/transform.hpp"

#include "common/integers.hpp"
#include "verifier/surface.hpp"

#include <numeric>

namespace kummer::verifier {
namespace {

constexpr std::uint64_t widest_digit = 54; // for each half, 5^27 < 2^63
constexpr std::size_t most_primes = 16;
constexpr Word prime_ceiling = Word{1} << 63U;
constexpr Word prime_floor = prime_ceiling - (prime_ceiling >> 8U);

mpz_class coefficient_bound(const Number& number, const mpz_class& h, std::size_t length) {
    mpz_class largest_sum = 0;
    for (const std::vector<Term>& polynomial : sqrt5_polynomials(h)) {
        mpz_class sum = 0;
        for (const Term& term : polynomial)
            sum += abs(term.coefficient);
        largest_sum = std::max(largest_sum, sum);
    }
    const mpz_class B = power(5, (number.n() + length - 1) / length);
    return largest_sum * power(length, 4) * power(B, 5) * power(number.k(), 5) * 625;
}

/// The next prime p = L·m + 1 below `above`, with m odd, modulo which N + 1 is an L-th power.
WordField next_prime(const Number& number, Word length, Word above) {
    static_assert(__GNU_MP_RELEASE >= 60200,
                  "GMP's test is Baillie-PSW, exact below 2^64, from 6.2");
    for (Word m = ((above - 2) / length - 1) | 1U; length * m > prime_floor; m -= 2) {
        const WordField f(length * m + 1);
        if (f.p >= above || std::gcd(f.p, 3UL * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31) != 1)
            continue;
        const Word N_plus_1 =
            f.multiply(f.hold(number.k().get_ui()), f.power(f.hold(5), number.n()));
        if (f.power(N_plus_1, m) == f.hold(1) &&
            mpz_probab_prime_p(mpz_class(f.p).get_mpz_t(), 25) != 0)
            return f;
    }
    throw Error("found too few primes for the transform; --plain does without them");
}

/// Divides x by the radix, rounding down, and returns the remainder.
Word divide(mpz_class& x, Word radix) {
    return mpz_fdiv_q_ui(x.get_mpz_t(), x.get_mpz_t(), radix);
}

/// Entry gap + j is ω^(j·L/(2·gap)), for each power of two gap < L and j < gap.
std::vector<Word> root_table(const WordField& f, Word omega, std::size_t length) {
    std::vector<Word> roots(length, f.hold(1));
    for (std::size_t gap = length / 2; gap > 0; gap /= 2, omega = f.multiply(omega, omega))
        for (std::size_t j = 1; j < gap; ++j)
            roots[gap + j] = f.multiply(roots[gap + j - 1], omega);
    return roots;
}

/// One layer of a radix-2 transform: calls butterfly(x, y, root) on entries `gap` apart.
template <class Butterfly>
void layer(std::vector<std::array<Word, 4>>& values, std::size_t gap,
           const std::vector<Word>& roots, Butterfly butterfly) {
    for (std::size_t start = 0; start < values.size(); start += 2 * gap)
        for (std::size_t j = 0; j < gap; ++j)
            for (std::size_t i = 0; i < 4; ++i)
                butterfly(values[start + j][i], values[start + gap + j][i], roots[gap + j]);
}

} // namespace

std::optional<Transform> Transform::plan(const Number& number, const mpz_class& h) {
    std::size_t length = 8; // at L = 4, some N have no suitable prime
    while (length * widest_digit < number.n())
        length *= 2;
    if (!number.k().fits_ulong_p() || !h.fits_slong_p())
        return std::nullopt;
    const mpz_class least_product = 4 * coefficient_bound(number, h, length);
    for (std::size_t count = 1; count <= most_primes; ++count)
        if (power(prime_floor, count) >= least_product)
            return Transform(number, h, length, count);
    return std::nullopt;
}

Transform::Transform(const Number& number, const mpz_class& h, std::size_t length,
                     std::size_t count)
    : N_(number.value()) {
    const auto position = [&](std::size_t half) {
        return (number.n() * half + 2 * length - 1) / (2 * length);
    };
    for (std::size_t half = 0; half < 2 * length; ++half)
        radix_.push_back(power(5, position(half + 1) - position(half)).get_ui());
    radix_.push_back(number.k().get_ui());

    std::vector<WordField> fields;
    while (fields.size() < count) {
        fields.push_back(
            next_prime(number, length, fields.empty() ? prime_ceiling : fields.back().p));
        prime_product_ *= fields.back().p;
    }
    for (const WordField& f : fields) {
        const auto hold = [&](const mpz_class& x) { return f.hold(mod(x, f.p).get_ui()); };
        const Word m = (f.p - 1) / length;
        Word omega = 0; // the m-th power of a non-square has order L
        for (Word g = 2; f.power(omega, length / 2) != hold(-1); ++g)
            omega = f.power(f.hold(g), m);
        Word rho = hold(N_ + 1); // its order divides the odd m, so x^((m+1)/2) is a square root
        for (std::size_t degree = 1; degree < length; degree *= 2)
            rho = f.power(rho, (m + 1) / 2);
        rho = f.inverse(rho);

        Prime prime{f,
                    hold(h),
                    {},
                    {},
                    root_table(f, omega, length),
                    root_table(f, f.inverse(omega), length),
                    prime_product_ / f.p};
        // Digit j has the weight 5^pos(j)·ρ^j. The inverse transform leaves a factor L, and the
        // Chinese remainder theorem wants each residue plain and divided by its cofactor.
        const Word scale =
            f.multiply(hold(power(number.k(), 5)), f.inverse(hold(prime.cofactor * length)));
        Word weight = f.hold(1);
        for (std::size_t half = 0; half <= 2 * length; ++half) {
            prime.weights.push_back(f.hold(weight)); // held twice: it multiplies plain digits
            if (half % 2 == 0)
                prime.unweights.push_back(f.multiply(1, f.multiply(scale, f.inverse(weight))));
            else
                weight = f.multiply(weight, rho);
            weight = f.multiply(weight, f.hold(radix_[half]));
        }
        primes_.push_back(std::move(prime));
    }
}

/// Leaves in values[J][i] the plain residue modulo p of c_J/cofactor, for φ_i.
void Transform::evaluate(const Prime& prime, const std::vector<Words>& digits,
                         std::vector<Words>& values) const {
    const WordField f = prime.field;
    const std::size_t L = length();
    const auto weighted = [&](std::size_t half, std::size_t i) {
        return f.multiply(digits[half][i], prime.weights[half]);
    };
    for (std::size_t j = 0; j < L; ++j)
        for (std::size_t i = 0; i < 4; ++i)
            values[j][i] = f.add(weighted(2 * j, i), weighted(2 * j + 1, i));
    for (std::size_t i = 0; i < 4; ++i)
        values[0][i] = f.add(values[0][i], weighted(2 * L, i));

    for (std::size_t gap = L / 2; gap > 0; gap /= 2)
        layer(values, gap, prime.roots, [f](Word& x, Word& y, Word root) {
            const Word difference = x - y + f.p;
            x = f.add(x, y);
            y = f.multiply(difference, root);
        });
    for (Words& v : values) {
        const auto image = sqrt5_map<Residue>({{{v[0], f}, {v[1], f}, {v[2], f}, {v[3], f}}},
                                              {prime.h, f}, [](Residue x) { return x; });
        v = {image[0].held, image[1].held, image[2].held, image[3].held};
    }
    for (std::size_t gap = 1; gap < L; gap *= 2)
        layer(values, gap, prime.inverse_roots, [f](Word& x, Word& y, Word root) {
            const Word turned = f.multiply(y, root);
            y = f.subtract(x, turned);
            x = f.add(x, turned);
        });

    for (std::size_t j = 0; j < L; ++j)
        for (std::size_t i = 0; i < 4; ++i)
            values[j][i] = f.multiply(values[j][i], prime.unweights[j]);
}

/// Adds c_j = Σ y_p·cofactor_p − q·M, where Σ y_p/p = q + c_j/M is within 1/4 of the integer q.
/// For y_p/p we take y_p/2^63, which is off by under 2^−8; 16 such errors are under 1/4.
void Transform::add_coefficient(mpz_class& sum, const std::vector<std::vector<Words>>& values,
                                std::size_t j, std::size_t i) const {
    DoubleWord fractions = prime_ceiling / 2;
    for (std::size_t index = 0; index < primes_.size(); ++index) {
        mpz_addmul_ui(sum.get_mpz_t(), primes_[index].cofactor.get_mpz_t(), values[index][j][i]);
        fractions += values[index][j][i];
    }
    const auto q = static_cast<Word>(fractions / prime_ceiling);
    mpz_submul_ui(sum.get_mpz_t(), prime_product_.get_mpz_t(), q);
}

/// Adds `carry` to one half of coordinate i, and carries round the ring until it is spent.
void Transform::carry_round(mpz_class& carry, std::vector<Words>& digits, std::size_t half,
                            std::size_t i) const {
    for (; carry != 0; half = (half + 1) % radix_.size()) {
        carry += digits[half][i];
        digits[half][i] = divide(carry, radix_[half]);
    }
}

Point Transform::iterate(const Point& v, std::uint64_t steps,
                         const std::function<void()>& after_step) const {
    const std::size_t L = length();
    std::vector<Words> digits(radix_.size());
    Point carry = v;
    for (std::size_t i = 0; i < 4; ++i)
        carry_round(carry[i], digits, 0, i);

    std::vector<std::vector<Words>> values(primes_.size(), std::vector<Words>(L));
    for (std::uint64_t step = 0; step < steps; ++step, after_step()) {
        for (std::size_t index = 0; index < primes_.size(); ++index)
            evaluate(primes_[index], digits, values[index]);
        for (std::size_t j = 0; j < L; ++j)
            for (std::size_t i = 0; i < 4; ++i) {
                add_coefficient(carry[i], values, j, i);
                digits[2 * j][i] = divide(carry[i], radix_[2 * j]);
                digits[2 * j + 1][i] = divide(carry[i], radix_[2 * j + 1]);
            }
        digits.back() = {};
        for (std::size_t i = 0; i < 4; ++i)
            carry_round(carry[i], digits, 2 * L, i);
    }

    Point result;
    for (std::size_t i = 0; i < 4; ++i) {
        for (std::size_t half = radix_.size(); half-- > 0;)
            result[i] = result[i] * radix_[half] + digits[half][i];
        result[i] %= N_;
    }
    return result;
}

} // namespace kummer::verifier
