// Why a certificate is a proof. Let p be any prime that divides N, and J the Jacobian of
// y² = x⁵ + h modulo p. The checks of a Kummer proof exhibit 5^r points of J or of its quadratic
// twist, which is too many unless p > √N. docs/soundness.md has the argument in full.
#include "verifier/checks.hpp"

#include "common/console.hpp"
#include "common/integers.hpp"
#include "common/sha256.hpp"
#include "verifier/replay.hpp"
#include "verifier/surface.hpp"

#include <algorithm>

namespace kummer {
namespace verifier {

static void require(bool condition, const char* check, const std::string& reason) {
    if (!condition)
        throw Rejection(check, reason);
}

/// The curve is smooth modulo p.
static void check_smooth(const mpz_class& N, const mpz_class& h) {
    require(gcd(10 * h, N) == 1, "smooth", "10h shares a factor with N");
}

/// [√5] is defined over F_p, on J and on its twist.
static void check_sqrt5(const mpz_class& N, const mpz_class& s) {
    require(s < N && mod(s * s - 5, N) == 0, "sqrt5", "sqrt5 is not a square root of 5 in [0, N)");
}

/// The map in the file is [√5]. The replay runs the verifier's own copy in any case.
static void check_polynomials(const KummerProof& proof) {
    require(proof.polynomials == sqrt5_polynomials(proof.h), "polynomials",
            "the polynomials are not those of [sqrt 5] for this h");
}

/// With a coordinate 1, the vector is a point of P³ modulo every p.
static void check_point(const mpz_class& N, const Point& v, const std::string& name) {
    const auto* first = std::ranges::find_if(v, [](const mpz_class& x) { return x != 0; });
    require(first != v.end() && *first == 1, "point", name + " does not lead with a 1");
    require(std::ranges::max(v) < N, "point", name + " has a coordinate outside [0, N)");
}

/// v0 = κ(P) for a point P that is rational on J or on its twist.
static void check_surface(const mpz_class& N, const KummerProof& proof) {
    require(mod(quartic(proof.start, proof.h), N) == 0, "surface",
            "the start is not on the Kummer surface");
}

/// The segments are r steps in all, and r ≤ 2n, which is all that a prime can need.
static void check_steps(const Number& number, const KummerProof& proof) {
    require(proof.r <= 2 * number.n(), "steps", "r is greater than 2n");
    std::uint64_t previous = 0;
    for (const Checkpoint& checkpoint : proof.checkpoints) {
        require(previous < checkpoint.step && checkpoint.step < proof.r, "steps",
                "the checkpoints do not rise strictly between 0 and r");
        previous = checkpoint.step;
    }
}

/// Whether 5^r > (N^(1/4) + 1)⁴, exactly. The sides are never equal, so the brackets part them.
bool exceeds_bound(const mpz_class& N, std::uint64_t r) {
    for (std::uint64_t bits = 1;; bits *= 2) {
        const mpz_class one = mpz_class(1) << bits;
        const mpz_class root = sqrt(sqrt(N << 4 * bits)); // root ≤ one·N^(1/4) < root + 1
        const mpz_class points = power(5, r) << 4 * bits;
        if (points >= power(root + 1 + one, 4))
            return true;
        if (points <= power(root + one, 4))
            return false;
    }
}

/// By Hasse and Weil 5^r ≤ (√p + 1)⁴. So p > √N, and N is prime.
static void check_bound(const mpz_class& N, std::uint64_t r) {
    require(exceeds_bound(N, r), "bound", "5^r does not exceed (N^(1/4) + 1)^4");
}

/// A segment ends at a unit times its target. So no iterate vanished modulo p, every step was
/// [√5], and the next segment goes on from the same point. At the last, [√5]^r P = 0.
void check_segment(const mpz_class& N, const Point& reached, const Checkpoint& target) {
    const auto one = std::ranges::find(target.point, 1) - target.point.begin();
    const mpz_class& scale = reached.at(static_cast<std::size_t>(one));
    const std::string where = "the iterate at step " + std::to_string(target.step);
    for (std::size_t i = 0; i < 4; ++i)
        require(mod(reached[i] - scale * target.point[i], N) == 0, "segment",
                where + " is not the point that the certificate needs there");
    require(gcd(scale, N) == 1, "segment", where + " vanishes modulo a factor of N");
}

/// [√5]^(r−1) P ≠ 0, so P generates a Z[√5]-module of 5^r points.
void check_order(const mpz_class& N, const Point& before_last) {
    const auto is_unit = [&](const mpz_class& x) { return gcd(x, N) == 1; };
    require(std::any_of(before_last.begin(), before_last.begin() + 3, is_unit), "order",
            "none of the first three coordinates at step r-1 is prime to N");
}

/// The file reports the three gcds truly.
static void check_witnesses(const mpz_class& N, const Point& before_last,
                            const KummerProof& proof) {
    for (std::size_t i = 0; i < 3; ++i)
        require(gcd(before_last[i], N) == (proof.gcd_is_one[i] ? 1 : N), "witnesses",
                "gcd_witnesses[" + std::to_string(i) + "] is not the gcd at step r-1");
}

static void check_kummer(const Number& number, const mpz_class& N, const KummerProof& proof,
                         const VerifyOptions& options) {
    check_steps(number, proof);
    check_bound(N, proof.r);
    check_smooth(N, proof.h);
    check_sqrt5(N, proof.sqrt5);
    check_polynomials(proof);
    check_point(N, proof.start, "the start");
    for (const Checkpoint& checkpoint : proof.checkpoints)
        check_point(N, checkpoint.point, "the point at step " + std::to_string(checkpoint.step));
    check_surface(N, proof);
    require(std::ranges::count(proof.gcd_is_one, true) > 0, "witnesses", "no gcd witness is 1");

    std::vector<Checkpoint> stops = {{0, proof.start}};
    stops.insert(stops.end(), proof.checkpoints.begin(), proof.checkpoints.end());
    stops.push_back({proof.r, {0, 0, 0, 1}});
    const Point before_last = replay(
        number, proof.h, stops, options,
        [&](const Point& reached, const Checkpoint& target) { check_segment(N, reached, target); });
    check_order(N, before_last);
    check_witnesses(N, before_last, proof);
}

static void check_trial_division(const mpz_class& N) {
    require(N < 1UL << 50U, "trial-division", "N is not below 2^50");
    const std::uint64_t value = N.get_ui();
    std::uint64_t d = 2;
    while (d * d <= value && value % d != 0)
        ++d;
    require(d * d > value, "trial-division", std::to_string(d) + " divides N");
}

static void check_factor(const mpz_class& N, const mpz_class& factor) {
    require(1 < factor && factor < N, "factor", "the factor is not strictly between 1 and N");
    require(N % factor == 0, "factor", "the factor does not divide N");
}

static void check_fermat(const mpz_class& N, const FermatProof& proof) {
    require(1 < proof.base && proof.base < N, "fermat", "the base is not strictly between 1 and N");
    const mpz_class residue = power_mod(proof.base, N - 1, N);
    require(residue != 1, "fermat", "N passes Fermat's test to this base");
    require(residue.get_ui() == std::stoul(proof.res64, nullptr, 16), "res64",
            "res64 is not the low 64 bits of the residue");
}

static void check_file(const CertificateFile& file, const VerifyOptions& options) {
    const auto& [number, claim, proof, notes] = file.certificate;
    require(file.stated_sha256 == file.content_sha256, "digest",
            "sha256 does not match the contents, so the file is damaged or was edited");
    require(options.number.value_or(number) == number, "number",
            "the certificate is not about " + display_name(options.number.value_or(number)));
    const mpz_class N = number.value();
    require(file.stated_number_sha256 == sha256(N.get_str()), "number-hash",
            "number.sha256 is not the hash of N");
    const bool proves_prime = std::holds_alternative<KummerProof>(proof) ||
                              std::holds_alternative<TrialDivisionProof>(proof);
    require(proves_prime == (claim == Claim::prime), "claim", "the method proves the opposite");

    if (const auto* kummer = std::get_if<KummerProof>(&proof))
        check_kummer(number, N, *kummer, options);
    else if (const auto* factor = std::get_if<FactorProof>(&proof))
        check_factor(N, factor->factor);
    else if (const auto* fermat = std::get_if<FermatProof>(&proof))
        check_fermat(N, *fermat);
    else
        check_trial_division(N);
}

} // namespace verifier

Verification verify(std::string_view bytes, const VerifyOptions& options) {
    using Verdict = Verification::Verdict;
    std::optional<CertificateFile> file;
    try {
        file = read_certificate(bytes);
    } catch (const Error& error) {
        return {Verdict::unreadable, {}, "", error.what()};
    }
    try {
        verifier::check_file(*file, options);
    } catch (const verifier::Rejection& rejection) {
        return {Verdict::invalid, std::move(file->certificate), rejection.check, rejection.what()};
    }
    const bool prime = file->certificate.claim == Claim::prime;
    return {prime ? Verdict::prime : Verdict::composite, std::move(file->certificate), "", ""};
}

} // namespace kummer
