#include "base/document.hpp"
#include "base/text.hpp"
#include "cli/map/survey.hpp"
#include "glass/font.hpp"

#include <set>

namespace seglcd::cli {
namespace {

using Table = std::map<unsigned, std::vector<PinName>>;

struct Contents {
    /// Those that have a stroke.
    std::set<unsigned> digits;
    /// In lower case.
    std::set<std::string> others;

    explicit Contents(const Table& table) {
        for (const auto& entry : table)
            for (const PinName& name : entry.second)
                if (!name.digit)
                    others.insert(lower(name.name));
                else if (stroke(name.name) != 0)
                    digits.insert(*name.digit);
    }

    /// A point whose digit has no stroke can only be an icon.
    [[nodiscard]] std::string spell(const PinName& name) const {
        if (!name.digit)
            return name.name;
        return digits.contains(*name.digit) ? fmt::format("{}{}", *name.digit, name.name)
                                            : fmt::format("{}{}", lower(name.name), *name.digit);
    }
};

std::string pin_rows(const Table& table, unsigned commons, const Contents& contents) {
    std::map<unsigned, std::vector<std::string>> rows;
    for (const auto& [place, names] : table) {
        std::vector<std::string> spelt;
        for (const PinName& name : names)
            spelt.push_back(contents.spell(name));
        rows.try_emplace(place / commons, commons, "-").first->second[place % commons] =
            join(spelt, "+");
    }
    std::string text;
    for (const auto& [seg, cells] : rows)
        text += fmt::format("{} = {}\n", seg, toml_string(join(cells, " ")));
    return text;
}

/// bat1, bat2 and bat3 become the bar "bat".
std::string bar_rows(const Contents& contents) {
    std::map<std::string, std::multimap<unsigned, std::string>> bars;
    for (const std::string& name : contents.others) {
        const std::size_t length = name.find_last_not_of("0123456789") + 1;
        if (const auto step = parse_number<unsigned>(std::string_view(name).substr(length)))
            bars[name.substr(0, length)].emplace(*step, name);
    }
    std::string text;
    for (const auto& [bar, numbered] : bars) {
        std::vector<std::string> steps;
        for (const auto& step : numbered)
            steps.push_back(step.second);
        if (steps.size() > 1 && !contents.others.contains(bar) && bar != "main" &&
            bar.find_first_not_of('-') != std::string::npos)
            text += fmt::format("{} = {}\n", toml_string(bar), toml_string(join(steps, " ")));
    }
    return text;
}

} // namespace

std::string write_glass(const Table& table, unsigned commons) {
    const Contents contents(table);
    std::string text = fmt::format("# Made with seglcdctl map. man seglcd-glass has the format.\n"
                                   "commons = {}\n\n[pins]\n{}",
                                   commons, pin_rows(table, commons, contents));
    std::vector<std::string> digits;
    for (const unsigned digit : contents.digits)
        digits.push_back(std::to_string(digit));
    if (!digits.empty())
        text += fmt::format("\n# Split this if the panel has several rows of digits.\n"
                            "[fields]\nmain = {{ digits = \"{}\" }}\n",
                            join(digits, " "));
    if (const std::string bars = bar_rows(contents); !bars.empty())
        text += "\n# Delete a line to make its steps separate icons.\n[bars]\n" + bars;
    return text;
}

} // namespace seglcd::cli
