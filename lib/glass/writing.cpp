#include "glass/writing.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <cmath>

namespace seglcd {
namespace {

/// The first frame stays for this many steps more, so that the start can be read.
constexpr std::int64_t scroll_hold = 2;

} // namespace

Writing::Writing(const Element& element, std::string value, Time since)
    : element_(&element), value_(std::move(value)) {
    if (element.kind == Kind::icon) {
        const auto on = parse_switch(value_);
        if (!on)
            fail(Fault::invalid, "icon {} is \"on\" or \"off\", not {}", quote(element.name),
                 quote(value_));
        still_ = *on ? element.area : Picture();
        value_ = *on ? "on" : "off";
    } else if (element.kind == Kind::bar) {
        const auto fraction = parse_fraction(value_);
        if (!fraction)
            fail(Fault::invalid, "the level of {} is a number from 0.0 to 1.0, not {}",
                 quote(element.name), quote(value_));
        still_ = lay_out_level(element, *fraction);
        value_ = fmt::format("{}", *fraction);
    } else if (TextLayout layout(element, value_); layout.frames() == 1) {
        still_ = layout.frame(0);
    } else {
        scroll_ = std::move(layout);
        since_ = since;
    }
}

Writing Writing::number(const Element& field, double value, unsigned decimals) {
    Number number = lay_out_number(field, value, decimals);
    return {field, std::move(number.text), number.picture, true};
}

Writing Writing::moved_to(const Element& element, Time now) const {
    if (!is_number_)
        return {element, value_, scrolls() ? since_ : now};
    const std::size_t point = std::min(value_.find('.'), value_.size() - 1);
    return number(element, parse_number<double>(value_).value_or(NAN),
                  static_cast<unsigned>(value_.size() - 1 - point));
}

std::vector<Writing> Writing::all(const Glass& glass, const Values& values, Time since) {
    std::vector<Writing> writings;
    for (const auto& [name, value] : values) {
        const Element& element = glass.at(name);
        for (const Writing& earlier : writings)
            if (earlier.element_ == &element)
                fail(Fault::invalid, "{} is given twice; names ignore case", quote(name));
        writings.emplace_back(element, value, since);
    }
    return writings;
}

Picture Writing::picture(Time now) const {
    if (!scroll_)
        return still_;
    const auto cycle = static_cast<std::int64_t>(scroll_->frames()) + scroll_hold;
    const std::int64_t step = (now - since_) / scroll_step % cycle - scroll_hold;
    return scroll_->frame(static_cast<std::size_t>(std::max<std::int64_t>(step, 0)));
}

std::optional<Time> Writing::next_change(Time now) const {
    return scroll_ ? std::optional(next_step(since_, scroll_step, now)) : std::nullopt;
}

} // namespace seglcd
