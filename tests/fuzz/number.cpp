// Any text is a number that survives a round trip, or an error that is safe to print.
#include <kummer/number.hpp>

#include "common/text.hpp"

#include <optional>

using namespace kummer;

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
    std::optional<Number> number;
    try {
        number = parse_number({data, size});
    } catch (const Error& error) {
        if (printable(error.what()) != error.what())
            std::abort();
        return 0;
    }
    const bool is_short = mpz_size(number->k().get_mpz_t()) < 100;
    if (number->k() % 5 == 0 || number->n() == 0 ||
        (is_short && parse_number(number->to_string()) != *number))
        std::abort();
    return 0;
}
