find_package(primesieve REQUIRED)

kummer_library(prover
    arithmetic/backends.cpp arithmetic/base5.cpp arithmetic/engine.cpp arithmetic/gmp_engine.cpp
    arithmetic/kernel/portable_lanes.cpp arithmetic/plan.cpp arithmetic/tables.cpp
    arithmetic/team.cpp arithmetic/transform_engine.cpp arithmetic/transform_primes.cpp
    curve/derive.cpp curve/quintics.cpp curve/start_point.cpp
    proof/factors.cpp proof/fermat.cpp proof/orbit.cpp proof/prove.cpp proof/run.cpp
    proof/sqrt5.cpp proof/walk.cpp
    search/archive.cpp search/archive_contents.cpp search/candidate_file.cpp search/candidates.cpp
    search/manifest.cpp search/merge.cpp search/search.cpp search/shares.cpp search/sieve.cpp
    search/test_pool.cpp
    storage/files.cpp storage/journal.cpp storage/result.cpp storage/write_certificate.cpp)
target_link_libraries(kummer_prover
    PUBLIC Kummer::common PRIVATE primesieve::primesieve Threads::Threads)

# The kernels are optimised even for debugging and sanitizers, or the tests take too long.
set(optimise "$<$<OR:$<CONFIG:Debug>,$<CONFIG:None>>:-O2>")
if(KUMMER_SANITIZE MATCHES address) # tracking the scope of each vector would triple their time
    list(APPEND optimise -fno-sanitize-address-use-after-scope)
endif()
set_source_files_properties(arithmetic/kernel/portable_lanes.cpp PROPERTIES
    COMPILE_OPTIONS "${optimise}")

# Only these two files may use instructions that a CPU can lack. They are chosen at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    target_sources(kummer_prover PRIVATE
        arithmetic/kernel/avx2_lanes.cpp arithmetic/kernel/ifma_lanes.cpp)
    target_compile_definitions(kummer_prover PRIVATE KUMMER_X86)
    # The order of the source suits the multiplier better than GCC's own.
    set_source_files_properties(arithmetic/kernel/ifma_lanes.cpp PROPERTIES COMPILE_OPTIONS
        "${optimise};-mavx512f;-mavx512ifma;$<$<CXX_COMPILER_ID:GNU>:-fno-schedule-insns2>")
    # Exactness rests on each rounding being where the source has it.
    set_source_files_properties(arithmetic/kernel/avx2_lanes.cpp PROPERTIES
        COMPILE_OPTIONS "${optimise};-mavx2;-mfma;-ffp-contract=off;-fno-fast-math")
endif()

if(KUMMER_PROGRAMS)
    find_package(CLI11 REQUIRED)
    kummer_program(kummer
        cli/archive_commands.cpp cli/curve_commands.cpp cli/main.cpp cli/prove_command.cpp
        cli/sentences.cpp cli/session.cpp cli/values.cpp)
    target_link_libraries(kummer PRIVATE Kummer::prover CLI11::CLI11)
    # The parser runs once, and optimising it would be a third of the build.
    set_source_files_properties(cli/main.cpp PROPERTIES COMPILE_OPTIONS -O1)
endif()
