// How a residue is cut into digits, and how many primes make the transform exact.
//
// The L digits form a grid. Each lane of a vector holds one stretch of the number, and the rows
// run along it, so that all lanes carry at once. The digit in lane l and row i is number
// j = l·rows + i, and is worth 5^(lane_position(l) + row_position(i)).
#pragma once

#include "prover/arithmetic/engine.hpp"

#include <optional>

namespace kummer::prover {

struct Plan {
    std::uint64_t n;
    std::size_t lanes;
    std::size_t rows;
    std::size_t primes = 0;
    /// The 52-bit limbs of one digit.
    std::size_t limbs = 0;
    /// The rows that a carry must run through before what is left of it can be kept in a digit.
    std::size_t settling_rows = 0;
    unsigned threads = 1;

    [[nodiscard]] std::size_t length() const { return lanes * rows; }
    [[nodiscard]] std::uint64_t lane_position(std::size_t lane) const {
        return (n * lane + lanes - 1) / lanes;
    }
    [[nodiscard]] std::uint64_t row_position(std::size_t row) const {
        return (n * row + length() - 1) / length();
    }
    /// A row's radix is 5^narrow_width() or five times that.
    [[nodiscard]] std::uint64_t narrow_width() const { return n / length(); }
    [[nodiscard]] bool is_wide(std::size_t row) const {
        return row_position(row + 1) - row_position(row) > narrow_width();
    }
};

[[nodiscard]] std::size_t fewest_rows(const Map& map);

/// The plan with this many rows, if there is one, on at most `threads` threads.
[[nodiscard]] std::optional<Plan> plan_with_rows(const Number& number, const Map& map,
                                                 std::size_t lanes, std::size_t rows,
                                                 unsigned threads);

/// The cheapest plan, or nothing if n is too small, or k or h too large.
[[nodiscard]] std::optional<Plan> choose_plan(const Number& number, const Map& map,
                                              std::size_t lanes, unsigned threads);

} // namespace kummer::prover
