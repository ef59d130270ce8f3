#include "common/strict_json.hpp"

#include "common/text.hpp"

#include <kummer/number.hpp>

#include <set>
#include <vector>

namespace kummer {
namespace {

using nlohmann::json;

/// A first pass that builds nothing, and refuses what the library would let through.
class Inspector final : public json::json_sax_t {
public:
    bool null() override { return count(); }
    bool boolean(bool) override { return count(); }
    bool number_integer(number_integer_t) override { return count(); }
    bool number_unsigned(number_unsigned_t) override { return count(); }
    bool number_float(number_float_t, const string_t&) override { return count(); }
    bool string(string_t&) override { return count(); }
    bool binary(binary_t&) override { return count(); }
    bool start_object(std::size_t) override { return open(); }
    bool start_array(std::size_t) override { return open(); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool key(string_t& name) override {
        if (!keys_by_depth_.back().insert(name).second)
            throw Error("the key " + quote(name) + " is repeated");
        return true;
    }

    bool parse_error(std::size_t position, const std::string&, const json::exception&) override {
        throw Error("not JSON, or cut short: the trouble is at byte " + std::to_string(position));
    }

private:
    bool count() {
        if (++values_ > 1'000'000)
            throw Error("past the limit of 1000000 JSON values (4096 checkpoints need far fewer)");
        return true;
    }

    bool open() {
        // certificate > proof > polynomials > polynomial > term > exponents
        if (keys_by_depth_.size() == 6)
            throw Error("nesting is past the limit of 6 levels");
        keys_by_depth_.emplace_back();
        return count();
    }

    bool close() {
        keys_by_depth_.pop_back();
        return true;
    }

    std::vector<std::set<std::string>> keys_by_depth_;
    std::size_t values_ = 0;
};

} // namespace

json parse_strict_json(std::string_view text) {
    if (text.find('\0') != std::string_view::npos) // the library would stop reading there
        throw Error("not JSON: it contains a NUL byte");
    Inspector inspector;
    json::sax_parse(text, &inspector);
    return json::parse(text);
}

} // namespace kummer
