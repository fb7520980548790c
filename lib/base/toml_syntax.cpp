#include "base/toml_syntax.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cstdint>

namespace seglcd {
namespace {

constexpr int max_nesting = 16;

/// The length of the comment or string that `text` starts with, or 0.
std::size_t opaque_length(std::string_view text) {
    const char first = text.front();
    if (first == '#')
        return std::min(text.find('\n'), text.size());
    if (first != '"' && first != '\'')
        return 0;
    const std::string fence(text.starts_with(std::string(3, first)) ? 3 : 1, first);
    for (std::size_t i = fence.size(); i < text.size(); ++i) {
        if (first == '"' && text[i] == '\\')
            ++i;
        else if (fence.size() == 1 && (text[i] == first || text[i] == '\n'))
            return i + 1;
        else if (text.substr(i).starts_with(fence)) // quotes may stand just inside the fence
            return std::min(text.find_first_not_of(first, i), text.size());
    }
    return text.size();
}

bool is_smart_quote(char32_t c) {
    return (c >= 0x2018 && c <= 0x201f) || c == 0xab || c == 0xbb || c == 0x2033 || c == 0xff02;
}

constexpr std::string_view smart_quote_advice =
    "is a typographic quote, as word processors type them; replace it with a plain \"";

std::string stray(char32_t c) {
    const std::string shown =
        fmt::format("{} (U+{:04X})", printable(to_utf8(c)), static_cast<std::uint32_t>(c));
    if (is_smart_quote(c))
        return fmt::format("{} {}", shown, smart_quote_advice);
    if (c > 0xff00 && c < 0xff5f)
        return fmt::format("{} is a full-width character; replace it with a plain {}", shown,
                           to_utf8(c - 0xfee0));
    if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212)
        return shown + " is a typographic dash; replace it with a plain -";
    return shown + " can only stand inside quotes; put quotes around the text, or delete it";
}

std::string advice(std::string_view line, std::string_view description) {
    for (std::string_view rest = line; !rest.empty();)
        if (const auto c = take_character(rest); c && is_smart_quote(*c))
            return fmt::format("{} {}", to_utf8(*c), smart_quote_advice);
    const auto mentions = [&](std::string_view word) {
        return description.find(word) != std::string_view::npos;
    };
    const auto tokens = words(line);
    if (tokens.empty() || mentions("redefine"))
        return "";
    if (tokens.front().starts_with(';') || tokens.front().starts_with("//"))
        return "a comment starts with #";
    if (tokens.front().starts_with("```"))
        return "this line is from a web page; delete it";
    if (mentions("escape"))
        return "write a path with / and not \\";
    if (mentions("inline table") && line.find('}') == std::string_view::npos)
        return "keep { ... } on one line";
    if (tokens.front().starts_with('['))
        return "";
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos)
        return "write each setting as key = value";
    if (mentions("parsing string") || mentions("inline table"))
        return "";
    return "put text in \"quotes\", write a number plainly as 3.3, and start a comment with #";
}

} // namespace

std::string screen_toml(std::string_view text, std::string_view file) {
    std::string result;
    const auto refuse = [&](Fault fault, std::string_view cause) {
        fail(fault, "{}:{}: {}", file, std::ranges::count(result, '\n') + 1, cause);
    };
    int depth = 0;
    int dots = 0;
    while (!text.empty()) {
        if (const std::size_t length = opaque_length(text)) {
            result += text.substr(0, length);
            text.remove_prefix(length);
            continue;
        }
        char32_t c = take_character(text).value_or(0xfffd);
        if (c >= 0x80 && words(to_utf8(c)).empty())
            c = ' ';
        if (c >= 0x80)
            refuse(Fault::invalid, stray(c));

        if (c == '[' || c == '{')
            ++depth;
        else if (c == ']' || c == '}')
            depth = std::max(depth - 1, 0);
        else if (c == '.')
            ++dots;
        else if (c == '=' || c == ',' || c == '\n')
            dots = 0;
        if (depth + dots > max_nesting)
            refuse(Fault::limit, fmt::format("nested more than {} levels deep", max_nesting));
        result += static_cast<char>(c);
    }
    return result;
}

std::string explain_toml_error(std::string_view text, unsigned line, std::string_view description) {
    const auto lines = split(text, '\n');
    if (line == 0 || line > lines.size())
        return printable(description);
    const std::string& source = lines[line - 1];
    const std::string fix = advice(source, description);
    return fmt::format("{}, in {}{}{}", printable(description), quote(source),
                       fix.empty() ? "" : "; ", fix);
}

} // namespace seglcd
