#include "base/text_file.hpp"

#include "base/error.hpp"
#include "base/fd.hpp"
#include "base/text.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdint>

namespace seglcd {
namespace {

using namespace std::literals;

/// UTF-16 or UTF-32 as UTF-8. What is broken becomes bytes that are not UTF-8 either.
std::string narrow(std::string_view bytes, std::size_t width, bool big_endian) {
    const auto take = [&] {
        char32_t unit = 0;
        for (std::size_t i = 0; i < width; ++i)
            unit = unit << 8U | static_cast<std::uint8_t>(bytes[big_endian ? i : width - 1 - i]);
        bytes.remove_prefix(width);
        return unit;
    };
    std::string text;
    while (bytes.size() >= width) {
        char32_t c = take();
        if (c >= 0xd800 && c < 0xdc00 && bytes.size() >= width) {
            const char32_t low = take();
            if (low >= 0xdc00 && low < 0xe000)
                c = 0x10000 + ((c - 0xd800) << 10U) + (low - 0xdc00);
        }
        text += c > 0x10ffff ? "\xff" : to_utf8(c);
    }
    return bytes.empty() ? text : text + "\xff";
}

/// With no mark, the zero bytes around a first ASCII character give the encoding away.
std::string as_utf8(std::string_view bytes) {
    if (bytes.size() >= 4 && bytes.substr(2, 2) == "\0\0"sv)
        return narrow(bytes, 4, false);
    if (bytes.starts_with("\0\0"sv))
        return narrow(bytes, 4, true);
    if (bytes.starts_with("\xff\xfe") || (bytes.size() >= 2 && bytes[1] == 0))
        return narrow(bytes, 2, false);
    if (bytes.starts_with("\xfe\xff") || bytes.starts_with('\0'))
        return narrow(bytes, 2, true);
    return std::string(bytes);
}

} // namespace

std::string read_file(const std::string& path, std::size_t limit) {
    // O_NONBLOCK, so that a FIFO is refused rather than waited for.
    const Fd file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
    struct stat status {};
    if (!file || ::fstat(file.get(), &status) < 0)
        fail_errno(errno, printable(path));
    if (!S_ISREG(status.st_mode))
        fail(Fault::invalid, "{}: not a regular file", printable(path));
    if (static_cast<std::uintmax_t>(status.st_size) > limit)
        fail(Fault::limit, "{}: the file has {} bytes; the limit is {}", printable(path),
             status.st_size, limit);

    std::string bytes(static_cast<std::size_t>(status.st_size), '\0');
    const ssize_t length = ::read(file.get(), bytes.data(), bytes.size());
    if (length < 0)
        fail_errno(errno, printable(path));
    bytes.resize(static_cast<std::size_t>(length));
    return bytes;
}

std::string decode_text(std::string_view bytes, std::string_view name) {
    const std::string utf8 = as_utf8(bytes);
    std::string_view rest = utf8;
    if (rest.ends_with('\x1a')) // DOS marks the end of a file
        rest.remove_suffix(1);

    std::string text;
    while (!rest.empty()) {
        const auto byte = static_cast<std::uint8_t>(rest.front());
        const auto c = take_character(rest);
        if (!c || *c == 0 || (*c & 0xfffeU) == 0xfffe || (*c >= 0xfdd0 && *c <= 0xfdef))
            fail(Fault::invalid,
                 "{}:{}: byte 0x{:02x} is not UTF-8 text; save the file with the encoding UTF-8",
                 printable(name), std::ranges::count(text, '\n') + 1, byte);
        if (*c == '\r') {
            if (!rest.starts_with('\n') && !rest.starts_with("\r\n"))
                text += '\n';
        } else if (*c != 0xfeff) { // files joined with cat have a mark in the middle
            text += to_utf8(*c);
        }
    }
    return text;
}

} // namespace seglcd
