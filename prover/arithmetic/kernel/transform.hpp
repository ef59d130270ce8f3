// The transform modulo one prime: down to the L roots of t^L − 1/(N+1), through the map, and back.
//
// A butterfly splits a polynomial modulo t^2m − w² into its remainders modulo t^m − w and t^m + w.
// Bounds are in multiples of p, in the sense of bounded.hpp.
#pragma once

#include "prover/arithmetic/kernel/kernel.hpp"

namespace kummer::prover {

// NOLINTBEGIN(modernize-avoid-c-arrays): see kernel.hpp

/// `Pointwise::apply` maps one row in place, from bounds of 10 to bounds of 4.
template <class Lanes, class Pointwise>
class Transform {
public:
    static void apply(const Layout& layout, std::size_t prime) {
        const Lanes lanes(layout.constants[prime]);
        Vector* data = reinterpret_cast<Vector*>(layout.data) + prime * layout.data_stride;
        const std::size_t offset = prime * layout.twiddle_stride;
        const Vector* forward = reinterpret_cast<const Vector*>(layout.forward) + offset;
        const Vector* inverse = reinterpret_cast<const Vector*>(layout.inverse) + offset;
        const Tree tree{layout.constants[prime], forward + head_size, inverse + head_size};
        forward_head(lanes, data, layout.rows / 2 * coordinates, forward);
        descend(tree, data, 2, layout.rows / 2, 2);
        inverse_head(lanes, data, layout.rows / 2 * coordinates, inverse);
    }

private:
    using Vector = typename Lanes::Vector;
    using Twiddle = typename Lanes::Twiddle;
    static constexpr std::size_t coordinates = Pointwise::coordinates;
    static constexpr std::size_t lane_layers = __builtin_ctzl(Lanes::width);
    static constexpr std::size_t head_size = 2 * coordinates + lane_layers;

    struct Tree {
        const PrimeConstants& constants;
        const Vector *forward, *inverse;
    };

    /// The bound of y may be 16. Both results lie within p of x, so x must be at least p: raising
    /// it once for several layers saves each butterfly an addition.
    [[gnu::always_inline]] static void split(const Lanes& lanes, Vector& x, Vector& y,
                                             const Twiddle& w) {
        const Vector turned = lanes.scale(y, w, -1);
        y = x - turned;
        x = x + turned;
    }

    /// Twice the inverse of `split`. Bounds of up to 8 become their sum for x, and 2 for y.
    [[gnu::always_inline]] static void join(const Lanes& lanes, Vector& x, Vector& y,
                                            const Twiddle& w) {
        const Vector difference = lanes.raise(x, 8) - y;
        x = x + y;
        y = lanes.scale(difference, w);
    }

    /// The twiddles of the head: `scale` and `first` by coordinate, `later` by layer.
    struct Head {
        Twiddle scale[coordinates], first[coordinates], later[lane_layers + 1];

        [[gnu::always_inline]] Head(const Lanes& lanes, const Vector* stored) {
            for (std::size_t c = 0; c < coordinates; ++c) {
                scale[c] = lanes.twiddle(stored[c]);
                first[c] = lanes.twiddle(stored[coordinates + c]);
            }
            for (std::size_t layer = 1; layer <= lane_layers; ++layer)
                later[layer] = lanes.twiddle(stored[2 * coordinates + layer - 1]);
        }
    };

    /// Brings the digits that a layer of the head pairs face to face, or takes them back.
    [[gnu::always_inline]] static void exchange(Vector& x, Vector& y, std::size_t layer) {
        Lanes::exchange(x, y, Lanes::width / 2 >> (layer < lane_layers ? layer : 0));
    }

    /// The layers across the lanes, and the first along the rows. They leave every lane a
    /// polynomial of its own, with values in [2, 12).
    static void forward_head(const Lanes lanes, Vector* data, std::size_t half,
                             const Vector* stored) {
        const Head head(lanes, stored);
        for (std::size_t i = 0; i < half; i += head_pairs) {
            Vector x[head_pairs], y[head_pairs];
#pragma GCC unroll 8
            for (std::size_t j = 0; j < head_pairs; ++j) {
                x[j] = data[i + j];
                y[j] = data[half + i + j];
                exchange(x[j], y[j], 0);
                x[j] = lanes.scale(x[j], head.scale[j % coordinates], 6);
                split(lanes, x[j], y[j], head.first[j % coordinates]);
            }
#pragma GCC unroll 4
            for (std::size_t layer = 1; layer <= lane_layers; ++layer)
#pragma GCC unroll 8
                for (std::size_t j = 0; j < head_pairs; ++j) {
                    exchange(x[j], y[j], layer);
                    split(lanes, x[j], y[j], head.later[layer]);
                }
#pragma GCC unroll 8
            for (std::size_t j = 0; j < head_pairs; ++j) {
                data[i + j] = x[j];
                data[half + i + j] = y[j];
            }
        }
    }

    static void inverse_head(const Lanes lanes, Vector* data, std::size_t half,
                             const Vector* stored) {
        static_assert(lane_layers <= 3, "the bounds run 4, 8, then 16 reduced to 2, and 4");
        const Head head(lanes, stored);
        for (std::size_t i = 0; i < half; i += head_pairs) {
            Vector x[head_pairs], y[head_pairs];
#pragma GCC unroll 8
            for (std::size_t j = 0; j < head_pairs; ++j) {
                x[j] = data[i + j];
                y[j] = data[half + i + j];
            }
#pragma GCC unroll 4
            for (std::size_t layer = lane_layers; layer > 0; --layer)
#pragma GCC unroll 8
                for (std::size_t j = 0; j < head_pairs; ++j) {
                    join(lanes, x[j], y[j], head.later[layer]);
                    if (layer + 1 == lane_layers)
                        x[j] = lanes.reduce(x[j]);
                    exchange(x[j], y[j], layer);
                }
#pragma GCC unroll 8
            for (std::size_t j = 0; j < head_pairs; ++j) {
                join(lanes, x[j], y[j], head.first[j % coordinates]);
                x[j] = lanes.scale(x[j], head.scale[j % coordinates]);
                exchange(x[j], y[j], 0);
                data[i + j] = x[j];
                data[half + i + j] = y[j];
            }
        }
    }

    /// From [2, 12) to [2, 10). Every result comes from x[0] by additions, and the other values
    /// pass through at most two layers before they are scaled.
    template <std::size_t Radix>
    [[gnu::always_inline]] static void split_all(const Lanes& lanes, Vector* x, const Twiddle* w) {
        x[0] = lanes.raise(lanes.reduce(x[0]), 5);
#pragma GCC unroll 3
        for (std::size_t gap = Radix / 2; gap > 0; gap /= 2)
#pragma GCC unroll 8
            for (std::size_t i = 0; i < Radix; ++i)
                if ((i & gap) == 0)
                    split(lanes, x[i], x[i + gap], w[(Radix + i) / (2 * gap)]);
    }

    /// From bounds of 4 to bounds of 4. The compiler folds `bound` away.
    template <std::size_t Radix>
    [[gnu::always_inline]] static void join_all(const Lanes& lanes, Vector* x, const Twiddle* w) {
        int bound[8] = {4, 4, 4, 4, 4, 4, 4, 4};
#pragma GCC unroll 3
        for (std::size_t gap = 1; gap < Radix; gap *= 2)
#pragma GCC unroll 8
            for (std::size_t i = 0; i < Radix; ++i)
                if ((i & gap) == 0) {
                    join(lanes, x[i], x[i + gap], w[(Radix + i) / (2 * gap)]);
                    bound[i] += bound[i + gap];
                    bound[i + gap] = 2;
                    if (bound[i] > (2 * gap == Radix ? 4 : 8)) {
                        x[i] = lanes.reduce(x[i]);
                        bound[i] = 2;
                    }
                }
    }

    /// log₂ Radix layers of `blocks` polynomials of `rows` rows each, the first of them at `node`.
    template <std::size_t Radix, bool Forward>
    [[gnu::noinline]] static void pass(const Tree& tree, Vector* data, std::size_t blocks,
                                       std::size_t rows, std::size_t node) {
        const Lanes lanes(tree.constants);
        const Vector* stored = Forward ? tree.forward : tree.inverse;
        const std::size_t stride = rows / Radix * coordinates;
        for (std::size_t block = 0; block < blocks; ++block, data += Radix * stride) {
            Twiddle w[Radix];
#pragma GCC unroll 8
            for (std::size_t i = 1; i < Radix; ++i) {
                const std::size_t level = i < 2 ? 1 : i < 4 ? 2 : 4;
                w[i] = lanes.twiddle(stored[(node + block - 1) * level + i]);
            }
            for (std::size_t column = 0; column < stride; ++column) {
                Vector x[Radix];
#pragma GCC unroll 8
                for (std::size_t i = 0; i < Radix; ++i)
                    x[i] = data[column + i * stride];
                if constexpr (Forward)
                    split_all<Radix>(lanes, x, w);
                else
                    join_all<Radix>(lanes, x, w);
#pragma GCC unroll 8
                for (std::size_t i = 0; i < Radix; ++i)
                    data[column + i * stride] = x[i];
            }
        }
    }

    [[gnu::noinline]] static void map_rows(const Tree& tree, Vector* data, std::size_t rows) {
        const Lanes lanes(tree.constants);
        for (std::size_t row = 0; row < rows; ++row)
            Pointwise::apply(lanes, data + row * coordinates);
    }

    template <std::size_t Radix>
    static void descend_by(const Tree& tree, Vector* data, std::size_t blocks, std::size_t rows,
                           std::size_t node) {
        pass<Radix, true>(tree, data, blocks, rows, node);
        descend(tree, data, blocks * Radix, rows / Radix, node * Radix);
        pass<Radix, false>(tree, data, blocks, rows, node);
    }

    /// Depth first until the blocks fit the first-level cache, then breadth first.
    static void descend(const Tree& tree, Vector* data, std::size_t blocks, std::size_t rows,
                        std::size_t node) {
        constexpr std::size_t cached_rows = 16'384 / sizeof(Vector) / coordinates;
        if (rows == 1) {
            map_rows(tree, data, blocks);
        } else if (blocks > 1 && blocks * rows > cached_rows) {
            const std::size_t half = blocks / 2;
            descend(tree, data, half, rows, node);
            descend(tree, data + half * rows * coordinates, half, rows, node + half);
        } else if (Lanes::radix == 8 ? __builtin_ctzl(rows) % 3 == 0
                                     : __builtin_ctzl(rows) % 2 == 1) {
            descend_by<8>(tree, data, blocks, rows, node);
        } else {
            descend_by<4>(tree, data, blocks, rows, node);
        }
    }
};

// NOLINTEND(modernize-avoid-c-arrays)

} // namespace kummer::prover
