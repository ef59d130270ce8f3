kummer_library(prover
    arithmetic/backends.cpp arithmetic/base5.cpp arithmetic/engine.cpp arithmetic/gmp_engine.cpp
    arithmetic/kernel/portable_lanes.cpp arithmetic/plan.cpp arithmetic/tables.cpp
    arithmetic/team.cpp arithmetic/transform_engine.cpp arithmetic/transform_primes.cpp
    curve/quintics.cpp)
target_link_libraries(kummer_prover PUBLIC Kummer::common PRIVATE Threads::Threads)

# Only these two files may use instructions that a CPU can lack. They are chosen at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    target_sources(kummer_prover PRIVATE
        arithmetic/kernel/avx2_lanes.cpp arithmetic/kernel/ifma_lanes.cpp)
    target_compile_definitions(kummer_prover PRIVATE KUMMER_X86)
    set_source_files_properties(arithmetic/kernel/ifma_lanes.cpp PROPERTIES
        COMPILE_OPTIONS "-mavx512f;-mavx512ifma")
    # Exactness rests on each rounding being where the source has it.
    set_source_files_properties(arithmetic/kernel/avx2_lanes.cpp PROPERTIES
        COMPILE_OPTIONS "-mavx2;-mfma;-ffp-contract=off;-fno-fast-math")
endif()
