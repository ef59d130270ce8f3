#include "prover/cli/sentences.hpp"

#include "common/console.hpp"
#include "common/text.hpp"

namespace kummer::cli {

std::string to_sentence(const prover::Result& result) {
    const std::string number = display_name(result.number);
    if (result.verdict == prover::Verdict::undecided)
        return number + " is undecided: " + printable(result.reason);
    if (result.verdict == prover::Verdict::prime)
        return number + " is prime: " +
               (result.r != 0 ? "a Kummer orbit of " + std::to_string(result.r) + " steps proves it"
                              : "trial division proves it");
    if (result.method == FermatProof::method)
        return number + " is composite: it fails Fermat's test to base " + result.base +
               ", RES64 " + result.res64;
    const std::string& factor = result.factor;
    return number + " is composite: it has the factor " +
           (factor.size() <= 80
                ? factor
                : factor.substr(0, 20) + "... (" + std::to_string(factor.size()) + " digits)");
}

} // namespace kummer::cli
