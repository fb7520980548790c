#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace seglcd::cli {

/// Which display, on which bus.
struct Target {
    bool session = false;
    std::string host;
    /// Empty for the only one.
    std::string display;
};

/// A verb as it was typed.
struct Call {
    Target target;
    std::vector<std::string> words;
    /// The options that were given, by their long names. A flag's value is empty.
    std::map<std::string, std::string> options;

    [[nodiscard]] bool has(const std::string& option) const { return options.contains(option); }
    [[nodiscard]] std::string option(const std::string& name, const std::string& otherwise) const {
        return has(name) ? options.at(name) : otherwise;
    }
};

struct Option {
    std::string name;
    /// What to call its value. Empty for a flag.
    std::string value;
    std::string help;
};

struct Verb {
    static constexpr std::size_t any = 4096;

    std::string name;
    std::string arguments;
    std::size_t min_words = 0;
    std::size_t max_words = 0;
    std::string help;
    /// Returns the exit status, or throws.
    int (*run)(const Call&) = nullptr;
    std::vector<Option> options;
};

using Verbs = std::vector<Verb>;
Verbs info_verbs();
Verbs glass_verbs();
Verbs display_verbs();
Verbs counter_verbs();
Verbs picture_verbs();
Verbs map_verbs();

std::optional<double> parse_real(std::string_view word);

/// Each refuses a word that is not what it wants, calling it `what`.
double to_real(std::string_view word, std::string_view what);
/// Decimal, 0x or 0b.
unsigned to_unsigned(std::string_view word, std::string_view what, unsigned max = ~0U);
bool to_switch(std::string_view word, std::string_view what);
/// Refuses what D-Bus cannot carry as a string.
void check_text(std::string_view text);

} // namespace seglcd::cli
