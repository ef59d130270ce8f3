#include "prover/arithmetic/backends.hpp"

namespace kummer::prover {

bool is_available(Backend backend) {
#ifdef KUMMER_X86
    if (backend == Backend::ifma)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512ifma");
    if (backend == Backend::avx2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
#endif
    return backend != Backend::ifma && backend != Backend::avx2;
}

void require_available(Backend backend) {
    if (!is_available(backend))
        throw Error(backend == Backend::ifma
                        ? "the ifma back end needs AVX-512 IFMA, which this CPU lacks"
                        : "the avx2 back end needs AVX2 and FMA, which this CPU lacks");
}

const Kernel* kernel_of(Backend backend) {
    require_available(backend);
#ifdef KUMMER_X86
    if (backend == Backend::ifma)
        return &ifma_kernel;
    if (backend == Backend::avx2)
        return &avx2_kernel;
#endif
    return backend == Backend::portable ? &portable_kernel : nullptr;
}

Backend fastest_backend(const Number& number, const Map& map) {
    // The least n from which a back end beats GMP, set-up included.
    struct Crossover {
        Backend backend;
        std::uint64_t kummer, affine;
    };
    for (const auto& [backend, kummer, affine] : {Crossover{Backend::ifma, 170, 600},
                                                  {Backend::avx2, 170, 700},
                                                  {Backend::portable, 300, 1500}})
        if (is_available(backend) &&
            number.n() >= (map.kind == Map::Kind::kummer ? kummer : affine))
            return backend;
    return Backend::gmp;
}

} // namespace kummer::prover
