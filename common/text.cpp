#include "common/text.hpp"

#include <kummer/number.hpp>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

namespace kummer {
namespace {

void append_utf8(std::string& text, unsigned code) {
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr std::array<unsigned, 4> lead = {0, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(lead[more] | code >> 6 * more);
    for (unsigned i = more; i-- > 0;)
        text += static_cast<char>(0x80U | (code >> 6 * i & 0x3FU));
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t at) -> unsigned {
        if (at + 1 >= bytes.size())
            throw Error("the UTF-16 text ends inside a character");
        return static_cast<unsigned char>(bytes[big_endian ? at : at + 1]) * 256U +
               static_cast<unsigned char>(bytes[big_endian ? at + 1 : at]);
    };
    std::string text;
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
        unsigned code = unit(at);
        if (code >> 10U == 0x36 && unit(at + 2) >> 10U == 0x37) // a surrogate pair
            code = 0x10000 + (code % 1024) * 1024 + unit(at += 2) % 1024;
        append_utf8(text, code);
    }
    return text;
}

/// The length of the first character if it is safe to show, or else 0.
std::size_t safe_length(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    if (lead < 0xC2 || lead > 0xF4)
        return lead >= 0x20 && lead < 0x7F ? 1 : 0;
    const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    const std::string_view character = text.substr(0, length);
    const auto following =
        std::ranges::count_if(character, [](char c) { return (c & 0xC0) == 0x80; });
    const bool control = character < "\u00A0";
    const bool overlong = character < (length == 3 ? "\u0800" : length == 4 ? "\U00010000" : "");
    const bool layout = character >= "\u2000" && character < "\u2070"; // reorders or hides text
    return static_cast<std::size_t>(following) + 1 == length && !control && !overlong && !layout
               ? length
               : 0;
}

std::string escaped(std::string_view text, bool ascii_only) {
    constexpr std::string_view hex = "0123456789ABCDEF";
    std::string shown;
    while (!text.empty()) {
        const auto byte = static_cast<unsigned char>(text[0]);
        const std::size_t length = ascii_only && byte >= 0x80 ? 0 : safe_length(text);
        shown += length > 0 ? std::string(text.substr(0, length))
                            : std::string{'\\', 'x', hex[byte / 16], hex[byte % 16]};
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return shown;
}

} // namespace

std::string read_file(const std::string& path) {
    const auto require_within_limit = [](std::uintmax_t size) {
        if (size > 1U << 30U)
            throw Error("the file is past the limit of 1 GiB");
    };
    std::error_code unknown_size;
    if (const auto size = std::filesystem::file_size(path, unknown_size); !unknown_size)
        require_within_limit(size);
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
        path == "-" ? nullptr : std::fopen(path.c_str(), "rb"), std::fclose);
    std::FILE* file = path == "-" ? stdin : opened.get();
    std::string bytes;
    std::array<char, 1U << 16U> block{};
    while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
        const std::size_t count = std::fread(block.data(), 1, block.size(), file);
        require_within_limit(bytes.size() + count);
        bytes.append(block.data(), count);
    }
    if (file == nullptr || std::ferror(file) != 0)
        throw Error("cannot read the file: " + std::generic_category().message(errno));
    return bytes;
}

std::string decode_text(std::string_view bytes) {
    // Every format here starts with an ASCII character, which UTF-16 pairs with a zero byte.
    const std::size_t zero = bytes.substr(0, 2).find('\0');
    std::string text = bytes.starts_with("\xFE\xFF") || zero == 0   ? from_utf16(bytes, true)
                       : bytes.starts_with("\xFF\xFE") || zero == 1 ? from_utf16(bytes, false)
                                                                    : std::string(bytes);
    if (text.starts_with("\uFEFF"))
        text.erase(0, 3);
    return text;
}

std::string printable(std::string_view text) {
    return escaped(text, false);
}

std::string quote(std::string_view text) {
    constexpr std::size_t most = 48;
    return '"' + escaped(text.substr(0, most), true) + (text.size() > most ? "...\"" : "\"");
}

} // namespace kummer
