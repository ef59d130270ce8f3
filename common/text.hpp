// Text from outside: reading it however it was saved, and showing it safely.
#pragma once

#include <string>
#include <string_view>

namespace kummer {

/// The bytes of a file of at most 1 GiB, or of standard input for "-". Throws Error.
[[nodiscard]] std::string read_file(const std::string& path);

/// UTF-8 without a byte-order mark, from UTF-8 or UTF-16 with or without one. Throws Error.
[[nodiscard]] std::string decode_text(std::string_view bytes);

/// The text with every byte that could steer a terminal written as \xNN.
[[nodiscard]] std::string printable(std::string_view text);

/// The start of the text, in quotes, with all but printable ASCII escaped.
[[nodiscard]] std::string quote(std::string_view text);

} // namespace kummer
