// The milestones of a long run, and the state file that keeps them. docs/search.md has its format.
#pragma once

#include "prover/storage/files.hpp"

#include <map>
#include <vector>

namespace kummer::prover {

class Journal {
public:
    /// The checked values of one computation, by the step they belong to.
    using Chain = std::map<std::uint64_t, std::vector<mpz_class>>;
    using Notice = std::function<void(const std::string&)>;

    /// Loads the file, or else its predecessor. One that is damaged, or whose `identity` line is
    /// another, is reported and renamed out of the way. With an empty path nothing is stored.
    Journal(fs::path path, std::string identity, const Notice& notice);

    /// The name must have no white space.
    [[nodiscard]] Chain& chain(const std::string& name) { return chains_[name]; }
    void save() const;

private:
    /// What is wrong with the text, or nothing if it was loaded.
    [[nodiscard]] std::string load(std::string_view text);

    fs::path path_;
    std::string identity_;
    std::map<std::string, Chain> chains_;
};

} // namespace kummer::prover
