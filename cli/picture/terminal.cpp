#include "cli/picture/terminal.hpp"

#include "base/text.hpp"
#include "cli/picture/places.hpp"

#include <fmt/core.h>

namespace seglcd::cli {
namespace {

constexpr std::size_t digit_lines = 5;

/// A row of the panel, built up from left to right.
class Band {
public:
    Band(std::size_t lines, const Picture& picture, Style style)
        : lines_(lines), widths_(lines), picture_(picture), style_(style) {}

    void add_field(const Element& field) {
        const std::size_t start = *std::ranges::max_element(widths_);
        for (std::size_t line = 0; line < digit_lines; ++line)
            pad(line, start - widths_[line]);
        for (const Digit& digit : field.digits)
            add_digit(digit);
    }

    void add_icon(std::size_t line, const Place& place) {
        put(line, place.element->area, printable(place.label));
        pad(line, 1);
    }

    void add_bar(std::size_t line, const Place& place) {
        std::span steps = place.element->steps;
        const Picture frame = place.outline ? steps.front() : Picture();
        if (place.outline)
            put(line, frame, "[");
        for (const Picture& step : steps.subspan(place.outline ? 1 : 0))
            put(line, step, pick("▮", "#"));
        if (place.outline)
            put(line, frame, "]");
        pad(line, 2);
    }

    void append_to(std::vector<std::string>& all) const {
        for (const std::string& line : lines_)
            all.push_back(line.substr(0, line.find_last_not_of(' ') + 1));
    }

private:
    void add_digit(const Digit& digit) {
        const auto part = [&](std::size_t line, std::string_view name, std::string_view text) {
            put(line, digit.draw(stroke(name)), text);
        };
        const std::string_view across = pick("━", "-");
        const std::string_view down = pick("┃", "|");
        const std::string_view falling = pick("╲", "\\");
        const std::string_view rising = pick("╱", "/");
        const Marks marks(digit);

        for (const auto& [line, name] :
             {std::pair(0U, "A"), std::pair(2U, "G"), std::pair(4U, "D")}) {
            pad(line, 1);
            part(line, name + std::string("1"), across);
            part(line, name, across);
            part(line, name + std::string("2"), across);
            pad(line, 1);
            put(line, line == 4 ? marks.point : Picture(), pick("●", "."));
            pad(line, 1);
        }
        for (const bool upper : {true, false}) {
            const std::size_t line = upper ? 1 : 3;
            part(line, upper ? "F" : "E", down);
            part(line, upper ? "H" : "K", upper ? falling : rising);
            part(line, upper ? "I" : "L", down);
            part(line, upper ? "J" : "M", upper ? rising : falling);
            part(line, upper ? "B" : "C", down);
            put(line, upper ? marks.upper : marks.lower, pick("●", "."));
            pad(line, 1);
        }
    }

    [[nodiscard]] std::string_view pick(std::string_view unicode, std::string_view ascii) const {
        return style_.unicode ? unicode : ascii;
    }

    void pad(std::size_t line, std::size_t count) {
        lines_[line].append(count, ' ');
        widths_[line] += count;
    }

    void put(std::size_t line, const Picture& crossings, std::string_view text) {
        const bool lit = picture_.contains(crossings);
        if (crossings.empty() || (!lit && !(style_.faint && style_.unicode)))
            return pad(line, length(text));
        // Unlit differs in shape too, since some terminals and themes have no faint.
        std::string shown(lit ? text : "");
        while (length(shown) < length(text))
            shown += "·";
        lines_[line] += style_.faint ? fmt::format("\033[{}m{}\033[m", lit ? 1 : 2, shown) : shown;
        widths_[line] += length(text);
    }

    std::vector<std::string> lines_;
    std::vector<std::size_t> widths_;
    const Picture& picture_;
    Style style_;
};

} // namespace

std::vector<std::string> glass_lines(const Glass& glass, const Picture& picture, Style style) {
    // The tallest things found the rows, and whatever has its middle beside one joins it.
    std::vector<Place> places = place_all(glass);
    std::ranges::stable_sort(places, std::greater(), &Place::height);
    std::vector<std::vector<Place>> rows;
    for (const Place& place : places) {
        const double middle = place.y + place.height / 2;
        const auto row = std::ranges::find_if(rows, [&](const auto& members) {
            return middle >= members[0].y && middle <= members[0].y + members[0].height;
        });
        (row == rows.end() ? rows.emplace_back() : *row).push_back(place);
    }
    std::ranges::stable_sort(rows, {}, [](const auto& row) { return row[0].y; });

    std::vector<std::string> lines;
    for (std::vector<Place>& row : rows) {
        const Place tallest = row[0];
        const bool has_digits = std::ranges::any_of(
            row, [](const Place& place) { return place.element->kind == Kind::field; });
        const std::size_t count = has_digits ? digit_lines : 1;
        Band band(count, picture, style);
        std::ranges::stable_sort(row, {}, &Place::x);
        for (const Place& place : row) {
            const double depth = (place.y + place.height / 2 - tallest.y) / tallest.height;
            const auto line =
                std::min(count - 1, static_cast<std::size_t>(depth * static_cast<double>(count)));
            if (place.element->kind == Kind::field)
                band.add_field(*place.element);
            else if (place.element->kind == Kind::bar)
                band.add_bar(line, place);
            else
                band.add_icon(line, place);
        }
        band.append_to(lines);
    }
    return lines;
}

std::vector<std::string> grid_lines(const Picture& usable, const Picture& picture, Style style) {
    constexpr unsigned per_block = 64;
    std::vector<std::string> lines;
    for (unsigned first = 0; first < usable.segments(); first += per_block) {
        const unsigned end = std::min(first + per_block, usable.segments());
        std::string& heading = lines.emplace_back("SEG  ");
        for (unsigned seg = first; seg < end; seg += 8)
            heading += fmt::format("{:<{}}", seg, seg + 8 < end ? 9 : 1);
        for (unsigned com = 0; com < usable.commons(); ++com) {
            std::string& line = lines.emplace_back(fmt::format("COM{}", com));
            for (unsigned seg = first; seg < end; ++seg) {
                line += seg % 8 == 0 ? " " : "";
                if (!usable.has(Seg{seg}, Com{com}))
                    line += ' ';
                else if (picture.has(Seg{seg}, Com{com}))
                    line += style.unicode ? "█" : "#";
                else
                    line += style.unicode ? "·" : ".";
            }
        }
    }
    return lines;
}

} // namespace seglcd::cli
