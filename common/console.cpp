#include "common/console.hpp"

#include <unistd.h>

#include <cstdlib>
#include <iomanip>
#include <iostream>
#include <sstream>

namespace kummer {
namespace {

void* or_exit(void* memory) {
    if (memory == nullptr) {
        std::cerr << "error: out of memory\n";
        std::_Exit(3);
    }
    return memory;
}

} // namespace

void StatusLine::show(std::string_view stage, double done, double total, std::string_view unit) {
    const Clock::time_point now = Clock::now();
    if (stage != stage_ || done < first_done_) {
        stage_ = stage;
        first_done_ = done;
        started_ = drawn_ = now;
    }
    if (now - drawn_ < std::chrono::milliseconds(250) || done <= first_done_ || isatty(2) == 0)
        return;
    drawn_ = now;
    const double rate =
        (done - first_done_) / std::chrono::duration<double>(now - started_).count();
    const auto left = static_cast<long long>((total - done) / rate);
    std::ostringstream line;
    line << "\r" << stage << ": " << std::fixed << std::setprecision(1) << 100 * done / total
         << "%, ";
    if (!unit.empty())
        line << std::setprecision(rate < 100 ? 1 : 0) << rate << ' ' << unit << "/s, ";
    line << std::setfill('0') << left / 3600 << ':' << std::setw(2) << left / 60 % 60 << ':'
         << std::setw(2) << left % 60 << " left\033[K";
    std::cerr << line.str();
    visible_ = true;
}

void StatusLine::clear() {
    if (visible_)
        std::cerr << "\r\033[K";
    visible_ = false;
    stage_.clear();
}

std::string display_name(const Number& number) {
    const std::string name = number.to_string();
    return name.size() <= 100 ? name : name.substr(0, 30) + "..." + name.substr(name.size() - 40);
}

void exit_when_memory_runs_out() {
    mp_set_memory_functions(
        [](std::size_t size) { return or_exit(std::malloc(size)); },
        [](void* old, std::size_t, std::size_t size) { return or_exit(std::realloc(old, size)); },
        nullptr);
}

} // namespace kummer
