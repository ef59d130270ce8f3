#include <kummer/number.hpp>

#include "common/integers.hpp"
#include "common/text.hpp"

#include <algorithm>
#include <utility>

namespace kummer {
namespace {

void require_within_limit(double bits) {
    if (bits > 1U << 26U)
        throw Error("the number is past the limit of 2^26 bits");
}

/// Reads tokens from left to right, passing over the blanks between them.
class Scanner {
public:
    explicit Scanner(std::string_view text) : rest_(text) { skip_blanks(); }

    [[nodiscard]] bool done() const { return rest_.empty(); }

    bool take(std::initializer_list<std::string_view> spellings) {
        const bool found = take_one(spellings);
        skip_blanks();
        return found;
    }

    mpz_class integer() {
        const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
        if (digits.empty())
            refuse("a whole number");
        require_within_limit(3.0 * static_cast<double>(digits.size()));
        take({digits});
        return mpz_class(std::string(digits), 10);
    }

    [[noreturn]] void refuse(const std::string& expected) const {
        throw Error("not a number like 4*5^339-1: expected " + expected + " at " +
                    (done() ? "the end" : quote(rest_)));
    }

private:
    bool take_one(std::initializer_list<std::string_view> spellings) {
        const auto* found = std::ranges::find_if(
            spellings, [&](std::string_view spelling) { return rest_.starts_with(spelling); });
        if (found != spellings.end())
            rest_.remove_prefix(found->size());
        return found != spellings.end();
    }

    void skip_blanks() {
        while (take_one({" ", "\t", "\r", "\n", "\u00A0", "\u2009", "\u202F"})) {
        }
    }

    std::string_view rest_;
};

} // namespace

Number::Number(mpz_class k, std::uint64_t n) : k_(std::move(k)), n_(n) {
    if (k_ < 1)
        throw Error("k must be at least 1 in k*5^n-1");
    require_within_limit(approximate_log2(k_) + static_cast<double>(n) * std::log2(5.0));
    n_ += mpz_remove(k_.get_mpz_t(), k_.get_mpz_t(), mpz_class(5).get_mpz_t());
    if (n_ < 1)
        throw Error("n must be at least 1 in k*5^n-1");
}

mpz_class Number::value() const {
    return k_ * power(5, n_) - 1;
}

std::string Number::to_string() const {
    return k_.get_str() + "*5^" + std::to_string(n_) + "-1";
}

Number parse_number(std::string_view text) {
    Scanner scanner(text);
    mpz_class base = scanner.integer();
    if (scanner.done()) {
        if (base % 5 != 4)
            throw Error("these digits are not of the form k*5^n-1: 5 does not divide N+1");
        return {base + 1, 0};
    }

    mpz_class k = 1;
    std::uint64_t n = 0;
    bool base_five = false;
    for (double bits = 0;; base = scanner.integer()) {
        const mpz_class exponent = scanner.take({"^", "**"}) ? scanner.integer() : 1;
        require_within_limit(exponent.fits_uint_p() ? bits : HUGE_VAL);
        require_within_limit(bits += base > 1 ? exponent.get_d() * approximate_log2(base) : 0);
        if (base == 5) {
            base_five = true;
            n += exponent.get_ui();
        } else {
            k *= power(base, exponent.get_ui());
        }
        if (!scanner.take({"*", "·", "⋅", "×", "x"}))
            break;
    }
    if (scanner.take({"+"}))
        throw Error("only numbers k*5^n-1 are supported, and this one has a plus sign");
    if (!scanner.take({"-", "−", "–"}))
        scanner.refuse("-1");
    if (scanner.integer() != 1)
        throw Error("only numbers k*5^n-1 are supported, and this one does not end in -1");
    if (!scanner.done())
        scanner.refuse("nothing more");
    if (!base_five)
        throw Error("only numbers k*5^n-1 are supported, and this one has another base");
    return {k, n};
}

} // namespace kummer
