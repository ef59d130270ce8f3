// The verifier's transform against its plain step.
#include "tests/support/catch.hpp"
#include "tests/support/fixtures.hpp"
#include "tests/support/residues.hpp"

#include "verifier/replay.hpp"
#include "verifier/transform.hpp"

using namespace kummer;
using namespace kummer::test;
using verifier::Transform;

namespace {

void compare_steps(const Number& number, const mpz_class& h) {
    CAPTURE(number.to_string(), h);
    const std::optional<Transform> transform = Transform::plan(number, h);
    REQUIRE(transform.has_value());
    const mpz_class N = number.value(), scale = power(number.k(), 5);
    for (const std::vector<mpz_class>& start : hard_residues(number, 4)) {
        const Point v = {start[0], start[1], start[2], start[3]};
        Point expected = v;
        for (std::uint64_t steps = 1; steps <= 2; ++steps) {
            expected = verifier::plain_step(expected, h, N);
            for (mpz_class& x : expected)
                x = x * scale % N;
            REQUIRE((transform->iterate(v, steps, [] {}) == expected));
        }
    }
}

std::size_t primes_for(const Number& number, const mpz_class& h) {
    const std::optional<Transform> transform = Transform::plan(number, h);
    return transform ? transform->prime_count() : 0;
}

} // namespace

TEST_CASE("the transform equals GMP at the ends of each length") {
    for (const std::uint64_t n : {1U, 2U, 7U, 112U, 432U, 433U, 1727U, 1728U, 1729U})
        for (const long h : {2L, -31L})
            compare_steps({4, n}, h);
}

TEST_CASE("the transform equals GMP with large k and large or negative h") {
    for (const mpz_class& k : {mpz_class(1), mpz_class(175124), mpz_class(~0UL - 1)})
        for (const long h : {-1L, 1'000'000'007L, std::numeric_limits<long>::min()})
            compare_steps({k, k.fits_uint_p() ? 863U : 450U}, h);
}

TEST_CASE("the transform equals GMP where its bound leaves no room") {
    // The largest |h| that a count of primes allows. With all digits at their top, the term
    // 64h³a⁵ then comes as near to the bound as anything can.
    for (const Number& number :
         {Number(1, 864), Number(4, 863), Number(175124, 577), Number(2, 3001)}) {
        long fits = 1L << 20U, too_large = 1L << 43U;
        const std::size_t primes = primes_for(number, fits);
        REQUIRE(primes_for(number, too_large) > primes);
        while (too_large - fits > 1)
            (primes_for(number, (fits + too_large) / 2) == primes ? fits : too_large) =
                (fits + too_large) / 2;
        compare_steps(number, fits);
        compare_steps(number, -fits);
    }
}

TEST_CASE("where no bound fits, there is no transform and GMP does the replay", "[threads]") {
    CHECK(primes_for({mpz_class(1) << 64U, 2000}, 2) == 0);
    CHECK(primes_for({4, 2000}, mpz_class(1) << 63U) == 0);

    ProveOptions proving;
    for (const mpz_class& beta : {mpz_class(1), mpz_class(1UL << 40U)}) {
        proving.point = {-1, beta};
        const std::string bytes =
            write_certificate(prove({484, 1209}, proving).certificate.value());
        VerifyOptions options;
        for (const bool plain : {false, true}) {
            options.plain = plain;
            CHECK(answer(bytes, options) == "prime");
        }
    }
}
