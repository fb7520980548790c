#include "glass/layout.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <cmath>
#include <tuple>

namespace seglcd {
namespace {

using Digits = std::span<const Digit>;
using Text = std::u32string_view;

bool is_mark(char32_t c) {
    return c == '.' || c == ',' || c == ':';
}

/// The glass's own mark for `c` after `digit`, or null.
const Picture* own_mark(const Digit& digit, char32_t c) {
    const Picture& mark = c == ':' ? digit.colon : digit.point;
    return is_mark(c) && !mark.empty() ? &mark : nullptr;
}

std::optional<Strokes> strokes_for(const Digit& digit, char32_t c) {
    const auto lit = glyph(digit.font, c);
    return lit && digit.can_show(*lit) ? lit : std::nullopt;
}

/// What one digit shows.
struct Cell {
    const Digit* digit;
    Strokes lit = 0;
    const Picture* mark = nullptr;
};

/// Gives `digit` the first character of `text`, and the mark after it if it has that mark.
std::optional<Cell> take(const Digit& digit, Text& text) {
    const char32_t c = text.front();
    text.remove_prefix(1);
    if (const Picture* mark = own_mark(digit, c))
        return Cell{&digit, 0, mark};
    const auto lit = strokes_for(digit, c);
    if (!lit)
        return std::nullopt;
    const Picture* mark = text.empty() || is_mark(c) ? nullptr : own_mark(digit, text.front());
    text.remove_prefix(mark != nullptr ? 1 : 0);
    return Cell{&digit, *lit, mark};
}

struct Arrangement {
    std::vector<Cell> cells;
    std::size_t end = 0;
    /// Marks that take a digit, and those of them that are drawn with its strokes.
    unsigned loose = 0;
    unsigned drawn = 0;

    [[nodiscard]] Picture picture() const {
        Picture result;
        for (const Cell& cell : cells) {
            result |= cell.digit->draw(cell.lit);
            if (cell.mark != nullptr)
                result |= *cell.mark;
        }
        return result;
    }
};

/// Puts a minus sign before the digit `start`. A half digit has its own; otherwise it goes on the
/// nearest digit that has the bar, which may be a lone one further left.
bool add_sign(Arrangement& arrangement, Digits digits, std::size_t start) {
    const Strokes bar = stroke("G");
    Cell& first = arrangement.cells.front();
    if (first.digit->present == strokes("B C G") && first.lit == strokes("B C") &&
        first.digit->can_show(first.lit | bar)) {
        first.lit |= bar;
        return true;
    }
    while (start-- > 0)
        if (digits[start].can_show(bar)) {
            arrangement.cells.push_back({&digits[start], bar});
            return true;
        }
    return false;
}

std::optional<Arrangement> arrange_from(Digits digits, std::size_t start, Text text) {
    const bool negative = text.size() > 1 && text[0] == '-' && !is_mark(text[1]);
    text.remove_prefix(negative ? 1 : 0);
    Arrangement result{.end = start};
    while (!text.empty()) {
        const bool loose = is_mark(text.front());
        const auto cell =
            result.end < digits.size() ? take(digits[result.end++], text) : std::nullopt;
        if (!cell)
            return std::nullopt;
        result.cells.push_back(*cell);
        result.loose += loose ? 1 : 0;
        result.drawn += loose && cell->mark == nullptr ? 1 : 0;
    }
    if (negative && !add_sign(result, digits, start))
        return std::nullopt;
    return result;
}

/// The position that lands the most marks on the glass's own, and then the best aligned.
std::optional<Arrangement> arrange(Digits digits, Text text, Align align) {
    std::optional<Arrangement> best;
    for (std::size_t i = 0; i < digits.size() && !(best && best->loose == 0); ++i) {
        auto next = arrange_from(digits, align == Align::left ? i : digits.size() - 1 - i, text);
        if (next &&
            (!best || std::tie(next->loose, next->drawn) < std::tie(best->loose, best->drawn)))
            best = std::move(next);
    }
    return best;
}

std::u32string decode(std::string_view text) {
    std::u32string result;
    while (!text.empty()) {
        const auto c = take_character(text);
        if (!c)
            fail(Fault::invalid, "the text is not UTF-8");
        if (result.size() == max_text_length)
            fail(Fault::limit, "the text is longer than {} characters", max_text_length);
        // The Unicode minus, the Greek mu, the no-break space and the ordinal that looks like °.
        constexpr Text others = U"\u2212\u03bc\u00a0\u00ba";
        const std::size_t other = others.find(*c);
        result += other == Text::npos ? *c : Text(U"-µ °")[other];
    }
    return result;
}

bool can_show(const Digit& digit, char32_t c) {
    return own_mark(digit, c) != nullptr || strokes_for(digit, c);
}

/// The longest row of digits that can each show all of `text`.
Digits scroll_window(const Element& field, Text text) {
    const Digits digits = field.digits;
    Digits window;
    for (std::size_t first = 0, i = 0; i < digits.size(); ++i)
        if (!std::ranges::all_of(text, [&](char32_t c) { return can_show(digits[i], c); }))
            first = i + 1;
        else if (i + 1 - first > window.size())
            window = digits.subspan(first, i + 1 - first);
    if (!window.empty())
        return window;

    const Digit& fullest = *std::ranges::max_element(
        digits, {}, [](const Digit& d) { return std::popcount(d.present); });
    const char32_t c =
        *std::ranges::find_if(text, [&](char32_t x) { return !can_show(fullest, x); });
    std::string choices;
    const std::string all = repertoire(fullest.font);
    for (std::string_view rest = all; !rest.empty();)
        if (const char32_t known = take_character(rest).value_or(' '); can_show(fullest, known))
            choices += to_utf8(known);
    fail(Fault::invalid, "field {} cannot show the character {} (U+{:04X}); it has space and {}",
         quote(field.name), quote(to_utf8(c)), static_cast<std::uint32_t>(c), choices);
}

} // namespace

TextLayout::TextLayout(const Element& field, std::string_view text) {
    std::u32string characters = decode(text);
    if (const auto still = arrange(field.digits, characters, field.align)) {
        still_ = still->picture();
        return;
    }
    window_ = scroll_window(field, characters);
    // The text leaves the field before its start comes round again.
    text_ = characters.append(window_.size(), ' ');
    for (Text rest = text_; !rest.empty(); take(window_.front(), rest))
        starts_.push_back(text_.size() - rest.size());
}

Picture TextLayout::frame(std::size_t index) const {
    if (starts_.empty())
        return still_;
    const std::u32string turned = text_.substr(starts_[index % starts_.size()]) + text_;
    Text rest = turned;
    Arrangement arrangement;
    for (const Digit& digit : window_)
        arrangement.cells.push_back(take(digit, rest).value());
    return arrangement.picture();
}

Number lay_out_number(const Element& field, double value, unsigned decimals) {
    const std::size_t most = std::min<std::size_t>(decimals, field.digits.size());
    for (auto places = static_cast<int>(most); places >= 0 && std::isfinite(value); --places) {
        std::string text = fmt::format("{:.{}f}", value, places);
        if (text.front() == '-' && text.find_first_of("123456789") == std::string::npos)
            text.erase(0, 1);
        const auto fit =
            arrange(field.digits, std::u32string(text.begin(), text.end()), Align::right);
        if (fit && fit->loose == 0)
            return {text, fit->picture()};
    }
    Number dashes;
    for (const Digit& digit : field.digits)
        if (digit.can_show(stroke("G"))) {
            dashes.text += '-';
            dashes.picture |= digit.draw(stroke("G"));
        }
    return dashes;
}

Picture lay_out_level(const Element& bar, double fraction) {
    if (!(fraction >= 0 && fraction <= 1))
        fail(Fault::invalid, "the level of {} must be from 0.0 to 1.0, not {}", quote(bar.name),
             fraction);
    const auto count = std::lround(fraction * static_cast<double>(bar.steps.size()));
    Picture picture;
    for (const Picture& step : std::span(bar.steps).first(static_cast<std::size_t>(count)))
        picture |= step;
    return picture;
}

} // namespace seglcd
