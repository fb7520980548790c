#include "base/text.hpp"
#include "build_config.h"
#include "cli/remote.hpp"

#include <CLI/CLI.hpp>
#include <sysexits.h>

namespace seglcd::cli {
namespace {

constexpr char shield = '\x01';

/// -12.5, ----, -AL- and [1,2] are things that people show on an LCD. CLI11 would take them for
/// options, or for a list.
std::string shield_if_not_option(const std::string& word) {
    const std::size_t first = word.find_first_not_of('-');
    const bool option = first <= 2 && word.back() != '-' &&
                        std::isalpha(static_cast<unsigned char>(word[first])) != 0 &&
                        !parse_real(word);
    const bool special =
        word.starts_with('[') || word == "++" || (word.starts_with('-') && word != "--" && !option);
    return special ? shield + word : word;
}

std::string unshield(const std::string& word) {
    return word.substr(word.starts_with(shield) ? 1 : 0);
}

void add_verb(CLI::App& app, const Verb& verb, Call& call) {
    CLI::App* command = app.add_subcommand(verb.name, verb.help)->fallthrough();
    if (verb.max_words > 0)
        command->add_option("ARGUMENTS", call.words, verb.arguments)->type_name("");
    for (const Option& option : verb.options)
        if (option.value.empty())
            command->add_flag_callback(
                "--" + option.name, [&] { call.options[option.name]; }, option.help);
        else
            command
                ->add_option_function<std::string>(
                    "--" + option.name,
                    [&](const std::string& value) { call.options[option.name] = unshield(value); },
                    option.help)
                ->type_name(option.value);
}

/// CLI11 would print "text [ARGUMENTS...]", and list the verbs without their arguments.
class Help final : public CLI::Formatter {
public:
    explicit Help(const Verbs& verbs) : verbs_(verbs) { column_width(32); }

    std::string make_usage(const CLI::App* app, std::string name) const override {
        const auto verb = std::ranges::find(verbs_, app->get_name(), &Verb::name);
        return fmt::format("Usage: {} [OPTIONS] {}\n", name,
                           verb == verbs_.end() ? "COMMAND" : verb->arguments);
    }

    std::string make_positionals(const CLI::App* /*app*/) const override { return ""; }

    std::string make_subcommand(const CLI::App* app) const override {
        const Verb& verb = *std::ranges::find(verbs_, app->get_name(), &Verb::name);
        return fmt::format("  {:<34} {}\n", verb.name + ' ' + verb.arguments,
                           verb.help.substr(0, verb.help.find('\n')));
    }

private:
    const Verbs& verbs_;
};

int complain(std::string_view message, int status) {
    fmt::print(stderr, "seglcdctl: {}\n", message);
    return status;
}

int run(std::span<char*> arguments) {
    Verbs verbs;
    for (const auto& group :
         {info_verbs, glass_verbs, display_verbs, counter_verbs, picture_verbs, map_verbs})
        std::ranges::move(group(), std::back_inserter(verbs));

    Call call;
    CLI::App app("Controls the segment LCDs of seglcdd.", "seglcdctl");
    app.formatter(std::make_shared<Help>(verbs));
    app.add_flag("--session", call.target.session, "Use the session bus");
    app.add_option("-H,--host", call.target.host, "Use another machine's system bus, over SSH")
        ->type_name("[USER@]HOST");
    app.add_option("-d,--display", call.target.display, "Which display, if there are several")
        ->type_name("NAME")
        ->envname("SEGLCD_DISPLAY");
    app.set_version_flag("--version", "seglcdctl " SEGLCD_VERSION);
    app.require_subcommand(0, 1);
    Names names;
    for (const Verb& verb : verbs) {
        add_verb(app, verb, call);
        names.push_back(verb.name);
    }

    Names words;
    for (const char* argument : arguments.subspan(1))
        words.insert(words.begin(), shield_if_not_option(argument));
    try {
        app.parse(words);
    } catch (const CLI::ParseError& error) {
        if (error.get_exit_code() == 0)
            return app.exit(error);
        if (const Names extra = app.remaining();
            app.get_subcommands().empty() && !extra.empty() && !extra[0].starts_with('-'))
            return complain(unknown("command", unshield(extra[0]), names), EX_USAGE);
        return complain(printable(error.what()) + "; see seglcdctl --help", EX_USAGE);
    }
    if (app.get_subcommands().empty())
        return complain("give a command; see seglcdctl --help", EX_USAGE);
    if (call.target.session && !call.target.host.empty())
        return complain("--host reaches a system bus, so it cannot go with --session", EX_USAGE);

    const Verb& verb = *std::ranges::find(verbs, app.get_subcommands()[0]->get_name(), &Verb::name);
    if (call.words.size() < verb.min_words || call.words.size() > verb.max_words)
        return complain(fmt::format("usage: seglcdctl {} {}", verb.name, verb.arguments), EX_USAGE);
    call.target.host = unshield(call.target.host);
    for (std::string& word : call.words)
        check_text(word = unshield(word));
    try {
        const int status = verb.run(call);
        if (std::fflush(stdout) != 0)
            fail_errno(errno, "standard output");
        return status;
    } catch (const sdbus::Error& error) {
        return complain(explain(error, call.target), EXIT_FAILURE);
    }
}

} // namespace
} // namespace seglcd::cli

int main(int argc, char** argv) {
    try {
        return seglcd::cli::run({argv, static_cast<std::size_t>(argc)});
    } catch (const std::exception& error) {
        return seglcd::cli::complain(error.what(), EXIT_FAILURE);
    }
}
