// No bytes crash the reader. With fresh hashes, no small certificate gets a false verdict.
#include <kummer/prove.hpp>
#include <kummer/verify.hpp>

using namespace kummer;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    std::optional<Certificate> certificate;
    try {
        certificate = read_certificate({data, size}).certificate;
    } catch (const Error&) {
        return 0;
    }
    const Number& number = certificate->number;
    const bool by_trial = std::holds_alternative<TrialDivisionProof>(certificate->proof);
    if (number.n() > 64 || number.k() > 1UL << 40U || (by_trial && number.value() > 1UL << 32U))
        return 0; // legitimate, but slow
    VerifyOptions options;
    options.threads = 1;
    const Verification::Verdict verdict = verify(write_certificate(*certificate), options).verdict;
    const bool prime = mpz_probab_prime_p(number.value().get_mpz_t(), 25) != 0;
    if (verdict == Verification::Verdict::unreadable ||
        verdict == (prime ? Verification::Verdict::composite : Verification::Verdict::prime))
        std::abort();
    return 0;
}
