// Checks a certificate, trusting nothing in it.
#pragma once

#include <kummer/certificate.hpp>

#include <functional>
#include <optional>

namespace kummer {

struct VerifyOptions {
    /// If set, a certificate about any other number is invalid.
    std::optional<Number> number;
    /// 0 stands for every core.
    unsigned threads = 0;
    /// Replay with GMP alone.
    bool plain = false;
    /// Called during the replay, from one thread at a time. What it throws ends the replay.
    std::function<void(std::uint64_t steps_done, std::uint64_t steps_in_all)> on_progress;
};

struct Verification {
    /// Each value is the exit code of kummer-verify.
    enum class Verdict { prime = 0, composite = 1, invalid = 2, unreadable = 3 };
    Verdict verdict = Verdict::unreadable;
    /// What the file says, unless it is unreadable.
    std::optional<Certificate> certificate;
    /// For `invalid`, the name of the check that failed, as in docs/soundness.md.
    std::string check;
    /// For `invalid` and `unreadable`, what is wrong: one line, safe to print.
    std::string reason;
};

/// Judges the bytes of a certificate file.
[[nodiscard]] Verification verify(std::string_view bytes, const VerifyOptions& options = {});

} // namespace kummer
