#include "prover/arithmetic/engine.hpp"

#include "prover/arithmetic/backends.hpp"
#include "prover/arithmetic/gmp_engine.hpp"
#include "prover/arithmetic/transform_engine.hpp"

namespace kummer::prover {

std::unique_ptr<Engine> make_engine(const Number& number, const Map& map, Backend backend,
                                    unsigned threads) {
    if (backend == Backend::automatic)
        backend = fastest_backend(number, map);
    if (const Kernel* kernel = kernel_of(backend))
        if (const std::optional<Plan> plan = choose_plan(number, map, kernel->width, threads))
            return make_transform_engine(number, map, *plan, *kernel);
    return make_gmp_engine(number, map);
}

} // namespace kummer::prover
