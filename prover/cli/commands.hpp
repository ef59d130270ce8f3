// The commands, once their arguments are parsed. Each returns the exit code, or throws Error.
#pragma once

#include "prover/search/search.hpp"

namespace kummer::cli {

/// `output` is a path, or "-" for standard output.
[[nodiscard]] int run_prove(const Number& number, ProveOptions options,
                            const std::optional<std::string>& output, bool json);
[[nodiscard]] int run_search(prover::Candidates candidates, const std::string& directory,
                             prover::SearchOptions options, bool json);
[[nodiscard]] int run_merge(const std::vector<std::string>& sources, const std::string& directory,
                            bool json);
[[nodiscard]] int run_derive(const mpz_class& h, bool json);
[[nodiscard]] int run_start_vector(const mpz_class& m, const CurvePoint& point, bool json);

} // namespace kummer::cli
