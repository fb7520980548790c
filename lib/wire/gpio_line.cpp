#include "wire/gpio_line.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <filesystem>

namespace seglcd {
namespace {

using ChipPtr = std::shared_ptr<gpiod::Chip>;

/// The chips that can be opened. Of one that cannot, the cause matters only if a search fails.
struct Chips {
    std::vector<ChipPtr> open;
    std::string trouble;

    Chips() {
        std::error_code ignored;
        for (const auto& entry : std::filesystem::directory_iterator("/dev", ignored)) {
            // A Raspberry Pi 5 has gpiochip4 as a link to gpiochip0.
            if (!entry.path().filename().string().starts_with("gpiochip") ||
                entry.is_symlink(ignored))
                continue;
            try {
                open.push_back(std::make_shared<gpiod::Chip>(entry.path()));
            } catch (const Error& error) {
                trouble = error.what();
            }
        }
        std::ranges::sort(open, {}, &gpiod::Chip::path);
    }

    [[noreturn]] void fail_to_find(const std::string& message) const {
        throw Error(Fault::io, trouble.empty() ? message : trouble);
    }
};

ChipPtr find_gpio_chip(const std::string& name) {
    if (name.starts_with('/'))
        return std::make_shared<gpiod::Chip>(name);
    if (name.starts_with("gpiochip"))
        return std::make_shared<gpiod::Chip>("/dev/" + name);
    const Chips chips;
    std::vector<std::string> labels;
    for (const ChipPtr& chip : chips.open) {
        if (chip->label() == name)
            return chip;
        labels.push_back(chip->label());
    }
    chips.fail_to_find(unknown("GPIO chip", name, labels));
}

GpioLine find_by_name(const std::string& name) {
    const Chips chips;
    std::vector<GpioLine> matches;
    std::vector<std::string> names;
    for (const ChipPtr& chip : chips.open)
        for (unsigned offset = 0; offset < chip->lines(); ++offset) {
            // A BeagleBone appends the pin's other function: "P9_22 [spi0_sclk]".
            const std::string full = chip->info(offset).name;
            names.push_back(full.substr(0, full.find(" [")));
            if (full == name || names.back() == name)
                matches.push_back({name, chip, offset});
        }
    if (matches.size() > 1)
        fail(Fault::io, "several GPIO lines are named {}; write \"{}\" or \"{}\"", quote(name),
             matches[0].id(), matches[1].id());
    if (matches.empty()) {
        const auto guess = nearest(name, names);
        chips.fail_to_find(fmt::format("there is no GPIO line named {}; {}", quote(name),
                                       chips.open.empty() ? "this machine has no GPIO chip"
                                       : guess ? fmt::format("did you mean {}?", quote(*guess))
                                               : "gpioinfo lists the names"));
    }
    return matches.front();
}

} // namespace

GpioLine GpioLine::find(const std::string& spec) {
    const std::size_t colon = spec.rfind(':');
    const auto offset = colon == std::string::npos
                            ? std::nullopt
                            : parse_number<unsigned>(std::string_view(spec).substr(colon + 1));
    if (!offset)
        return find_by_name(spec);
    const ChipPtr chip = find_gpio_chip(spec.substr(0, colon));
    if (*offset >= chip->lines())
        fail(Fault::io, "there is no GPIO line {}; {} has lines 0-{}", quote(spec),
             printable(chip->path()), chip->lines() - 1);
    return {spec, chip, *offset};
}

std::string GpioLine::id() const {
    return fmt::format("{}:{}", std::filesystem::path(chip->path()).filename().string(), offset);
}

void GpioLine::check_free() const {
    const gpiod::LineInfo info = chip->info(offset);
    if (info.used)
        fail(Fault::io, "{} is in use by {}; choose another line, or stop what holds it",
             printable(spec), info.consumer.empty() ? "the kernel" : quote(info.consumer));
}

std::unique_ptr<gpiod::Request> GpioLine::request(gpiod::Use use) const {
    check_free();
    return std::make_unique<gpiod::Request>(chip, std::vector{offset}, use);
}

} // namespace seglcd
