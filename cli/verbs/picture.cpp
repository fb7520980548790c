#include "base/text.hpp"
#include "cli/interruption.hpp"
#include "cli/output_file.hpp"
#include "cli/picture/svg.hpp"
#include "cli/picture/terminal.hpp"
#include "cli/remote.hpp"
#include "glass/glass_file.hpp"

#include <langinfo.h>

#include <clocale>

namespace seglcd::cli {
namespace {

Glass glass_of(const Remote& remote, const Call& call) {
    if (!remote.snapshot().has("Glass") || call.has("grid"))
        return {};
    return parse_glass(remote.snapshot().get<std::string>("Glass", "Source"), "the daemon's glass");
}

Picture picture_of(const Remote& remote) {
    return remote.snapshot().get<bool>("Display", "Power") ? Picture(remote.display().GetSegments())
                                                           : Picture();
}

int snapshot(const Call& call) {
    const Remote remote(call.target);
    const Glass glass = glass_of(remote, call);
    const Picture picture = picture_of(remote);
    const std::string svg =
        glass.elements.empty() ? grid_svg(remote.usable(), picture) : glass_svg(glass, picture);
    if (call.words[0] == "-")
        fmt::print("{}", svg);
    else
        write_file(call.words[0], svg, Existing::replace);
    return EXIT_SUCCESS;
}

Style terminal_style() {
    const locale_t locale = newlocale(LC_CTYPE_MASK, "", nullptr);
    const bool unicode =
        locale != nullptr && std::string_view(nl_langinfo_l(CODESET, locale)) == "UTF-8";
    if (locale != nullptr)
        freelocale(locale);
    return {unicode, ::isatty(STDOUT_FILENO) != 0 && secure_getenv("NO_COLOR") == nullptr};
}

class Watcher {
public:
    explicit Watcher(const Call& call) : call_(call), remote_(call.target) {
        display_.on_changed = [this](const Masks& masks) {
            picture_ = Picture(masks);
            draw();
        };
    }

    /// Follows the daemon through reloads and restarts.
    void run() {
        sd_bus* bus = remote_.connection().bus();
        const auto wake = [](sd_bus_message*, void* self, sd_bus_error*) {
            static_cast<Watcher*>(self)->outdated_ = true;
            return 0;
        };
        const auto left = [](sd_bus_message*, void* self, sd_bus_error*) {
            static_cast<Watcher*>(self)->note_ = "seglcdd is not running";
            static_cast<Watcher*>(self)->draw();
            return 0;
        };
        const std::string& path = remote_.snapshot().path;
        for (const std::string& rule :
             {fmt::format("member='InterfacesAdded',arg0path='{}'", path),
              fmt::format("member='PropertiesChanged',path='{}',arg0='io.seglcd1.Display'", path)})
            sd_bus_add_match(bus, nullptr, ("type='signal'," + rule).c_str(), wake, this);
        sd_bus_add_match(bus, nullptr,
                         "type='signal',member='NameOwnerChanged',arg0='io.seglcd1',arg2=''", left,
                         this);

        const Interruption interruption;
        do {
            if (std::exchange(outdated_, false))
                fetch();
        } while (!call_.has("once") && interruption.serve(bus));
    }

private:
    void fetch() {
        remote_.refresh();
        glass_ = glass_of(remote_, call_);
        picture_ = picture_of(remote_);
        const Snapshot& display = remote_.snapshot();
        const auto hz = display.get<double>("Display", "Blink");
        note_ = !display.get<bool>("Display", "Online")  ? "offline"
                : !display.get<bool>("Display", "Power") ? "power off"
                : hz != 0                                ? fmt::format("blinking at {} Hz", hz)
                                                         : "";
        draw();
    }

    /// On a terminal each frame replaces the last. In a pipe they follow one another.
    void draw() {
        Names lines = glass_.elements.empty() ? grid_lines(remote_.usable(), picture_, style_)
                                              : glass_lines(glass_, picture_, style_);
        lines.insert(lines.begin(), printable(remote_.snapshot().name +
                                              (glass_.title.empty() ? "" : ": " + glass_.title) +
                                              (note_.empty() ? "" : " (" + note_ + ')')));
        if (lines == drawn_)
            return;
        if (::isatty(STDOUT_FILENO) == 0)
            fmt::print("{}{}\n", drawn_.empty() ? "" : "\n", join(lines, "\n"));
        else // with wrapping off, so that the cursor goes back up by the right number of lines
            fmt::print("{}\033[?7l{}\033[K\n\033[J\033[?7h",
                       drawn_.empty() ? "" : fmt::format("\033[{}F", drawn_.size()),
                       join(lines, "\033[K\n"));
        (void)std::fflush(stdout);
        drawn_ = std::move(lines);
    }

    const Call& call_;
    Remote remote_;
    DisplayProxy display_ = remote_.display();
    Style style_ = terminal_style();
    Glass glass_;
    Picture picture_;
    std::string note_;
    Names drawn_;
    bool outdated_ = true;
};

int watch(const Call& call) {
    Watcher(call).run();
    return EXIT_SUCCESS;
}

} // namespace

Verbs picture_verbs() {
    const Option grid{"grid", "", "Draw the SEG x COM grid, as for a display with no glass file"};
    return {
        {"watch",
         "",
         0,
         0,
         "Draw the panel live in the terminal",
         watch,
         {grid, {"once", "", "Draw it once and exit"}}},
        {"snapshot",
         "FILE.svg",
         1,
         1,
         "Draw the panel as a picture\nWith - for the file, print it.",
         snapshot,
         {grid}},
    };
}

} // namespace seglcd::cli
