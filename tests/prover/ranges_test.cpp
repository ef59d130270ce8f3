// The kernel's transform, run on intervals: no digits at all can take a value out of its lane.
// Sample digits could not show that, since the ends of a range are so rarely reached.
#include "tests/support/catch.hpp"

#include "prover/arithmetic/kernel/make_kernel.hpp"

#include <algorithm>
#include <vector>

using namespace kummer::prover;

namespace {

/// In multiples of p.
struct Range {
    double least = 0, most = 0;

    [[nodiscard]] double size() const { return std::max(-least, most); }
    friend Range operator+(Range x, Range y) { return {x.least + y.least, x.most + y.most}; }
    friend Range operator-(Range x, Range y) { return {x.least - y.most, x.most - y.least}; }
    friend Range operator*(Range x, int factor) { return {x.least * factor, x.most * factor}; }
};

/// Promises what portable_lanes.cpp promises, and demands what it demands.
template <std::size_t Width, std::size_t Radix, bool Floating>
struct RangeLanes {
    static constexpr std::size_t width = Width, radix = Radix;
    static constexpr bool floating = Floating;
    using Vector = Range;
    using Twiddle = Range;
    using Sum = double;

    explicit RangeLanes(const PrimeConstants& /*constants*/) {}

    static Range with_bound(double bound) {
        return Floating ? Range{-bound / 2, bound / 2} : Range{0, bound};
    }
    static bool has_bound(Range x, double bound) {
        return x.least >= with_bound(bound).least && x.most <= with_bound(bound).most;
    }

    static Twiddle twiddle(Range stored) { return stored; }
    static Range raise(Range x, int offset) { return Floating ? x : x + Range{1, 1} * offset; }
    static Range reduce(Range x) {
        REQUIRE(has_bound(x, 16));
        return with_bound(2);
    }
    static Range scale(Range x, Twiddle /*w*/, int offset = 0) { return raise(reduce(x), offset); }
    static Sum product(Range x, Range y) {
        REQUIRE((has_bound(x, 16) && has_bound(y, 16)));
        return x.size() * y.size() * (Floating ? 4 : 1) / 16;
    }
    static Sum add_product(Sum sum, Range x, Range y) { return sum + product(x, y); }
    static Range finish(Sum sum, int terms) { return with_bound(sum + (Floating ? terms : 1)); }
    static void exchange(Range& x, Range& y, std::size_t distance) {
        if (distance != 0)
            x = y = {std::min(x.least, y.least), std::max(x.most, y.most)};
    }
};

template <class Lanes, class Pointwise>
void check_ranges() {
    // Any two passes that follow each other in a longer transform do so in one of these.
    for (std::size_t rows = 16; rows <= 512; rows *= 2) {
        CAPTURE(Lanes::width, Pointwise::coordinates, rows);
        const Range digit = Lanes::with_bound(Lanes::floating ? 2.6 * most_limbs : 1 + most_limbs);
        std::vector<Range> data(rows * Pointwise::coordinates, digit), twiddles(2 * rows);
        const PrimeConstants constants = {};
        Layout layout = {};
        layout.rows = rows;
        layout.data = reinterpret_cast<Cell*>(data.data());
        layout.forward = layout.inverse = reinterpret_cast<const Cell*>(twiddles.data());
        layout.constants = &constants;
        Transform<Lanes, Pointwise>::apply(layout, 0);
        CHECK(std::ranges::all_of(data, [](Range x) { return Lanes::has_bound(x, 2); }));
    }
}

template <class Lanes>
void check_each_map() {
    check_ranges<Lanes, typename RowMaps<Lanes>::FifthPower>();
    check_ranges<Lanes, typename RowMaps<Lanes>::Lucas>();
    check_ranges<Lanes, typename RowMaps<Lanes>::Kummer>();
}

} // namespace

TEST_CASE("no value of a transform leaves its range, on the lanes of any back end") {
    check_each_map<RangeLanes<8, 8, false>>();
    check_each_map<RangeLanes<4, 8, true>>();
    check_each_map<RangeLanes<1, 4, false>>();
}
