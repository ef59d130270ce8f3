#include "prover/cli/commands.hpp"

#include "common/sha256.hpp"
#include "prover/cli/sentences.hpp"
#include "prover/cli/session.hpp"

#include <iostream>

namespace kummer::cli {
namespace {

using namespace prover;

/// If the disk has filled up meanwhile, a long proof is worth a try somewhere else.
void store(const fs::path& path, const std::string& bytes) try {
    replace_file(path, bytes);
} catch (const Error& error) {
    std::error_code no_such_directory;
    const fs::path refuge = fs::temp_directory_path(no_such_directory) /
                            ("kummer-" + sha256(bytes).substr(0, 16) + ".json");
    try {
        if (fs::is_symlink(refuge))
            throw error;
        replace_file(refuge, bytes);
    } catch (const std::runtime_error&) {
        throw error;
    }
    throw Error(std::string(error.what()) + "; the certificate is in " + shown(refuge) +
                " instead");
}

} // namespace

int run_prove(const Number& number, ProveOptions options, const std::optional<std::string>& output,
              bool json) {
    const bool to_pipe = output == "-";
    const fs::path path = output && !to_pipe ? *output : certificate_name(number);
    if (!to_pipe)
        require_writable(path);
    if (!to_pipe && !fs::is_other(path)) {
        options.state_file = fs::path(path) += ".state";
        cancel_on_signals(options);
    }

    Session session(options);
    const Outcome outcome = prove(number, options);
    Result result = to_result(number, outcome);
    if (outcome.certificate && to_pipe) {
        std::cout << write_certificate(*outcome.certificate);
    } else if (outcome.certificate && (output || result.verdict == Verdict::prime)) {
        store(path, write_certificate(*outcome.certificate));
        result.certificate = path;
    }
    if (!options.state_file.empty())
        remove_state(options.state_file);

    const std::string line = json ? to_json_line(result) : to_sentence(result);
    if (to_pipe)
        session.notice(line);
    else
        session.print(line);
    if (!json && !result.certificate.empty())
        session.print("certificate: " + shown(path));
    return static_cast<int>(result.verdict);
}

} // namespace kummer::cli
