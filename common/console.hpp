// What the two programs share on the terminal.
#pragma once

#include <kummer/number.hpp>

#include <chrono>
#include <string>
#include <string_view>

namespace kummer {

/// One line of progress on standard error, drawn over itself. It draws nothing into a pipe.
class StatusLine {
public:
    /// Shows the share done and the time left, and the rate if `unit` names what is counted.
    void show(std::string_view stage, double done, double total, std::string_view unit = "steps");
    void clear();

private:
    using Clock = std::chrono::steady_clock;
    std::string stage_;
    double first_done_ = 0;
    Clock::time_point started_, drawn_;
    bool visible_ = false;
};

/// "4*5^339-1", with the middle of a long k left out.
[[nodiscard]] std::string display_name(const Number& number);

/// Makes GMP exit with code 3 and a message when memory runs out. By default it aborts.
void exit_when_memory_runs_out();

} // namespace kummer
