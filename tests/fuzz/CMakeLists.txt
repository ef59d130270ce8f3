# Needs Clang, and KUMMER_SANITIZE=address,undefined,fuzzer-no-link.
foreach(reader certificate number)
    kummer_program(fuzz-${reader} ${reader}.cpp)
    target_link_options(fuzz-${reader} PRIVATE -fsanitize=fuzzer)
    target_link_libraries(fuzz-${reader} PRIVATE Kummer::verifier)
endforeach()
# The one file of the prover that is needed, without the wait for the rest.
target_sources(fuzz-certificate PRIVATE ${PROJECT_SOURCE_DIR}/prover/storage/write_certificate.cpp)
target_include_directories(fuzz-certificate PRIVATE ${PROJECT_SOURCE_DIR}/prover/include)
