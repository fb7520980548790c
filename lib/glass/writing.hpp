#pragma once

#include "base/clock.hpp"
#include "glass/layout.hpp"

#include <map>

namespace seglcd {

/// Names of fields, icons and bars, and what each shows: "21.5", "on", "0.5".
using Values = std::map<std::string, std::string>;

/// A value on one element, as a function of time. The element must outlive it.
class Writing {
public:
    static constexpr std::chrono::milliseconds scroll_step{300};

    /// Refuses a value that the element cannot show.
    Writing(const Element& element, std::string value, Time since);
    /// A value that is laid out already.
    Writing(const Element& element, std::string value, const Picture& picture,
            bool is_number = false)
        : element_(&element), value_(std::move(value)), still_(picture), is_number_(is_number) {}

    static Writing number(const Element& field, double value, unsigned decimals);
    /// The same on another element, where a number is still laid out as a number.
    [[nodiscard]] Writing moved_to(const Element& element, Time now) const;

    /// All of `values`, or an Error.
    static std::vector<Writing> all(const Glass& glass, const Values& values, Time since);

    [[nodiscard]] const Element& element() const { return *element_; }
    [[nodiscard]] const std::string& value() const { return value_; }
    [[nodiscard]] bool scrolls() const { return scroll_.has_value(); }
    [[nodiscard]] bool is_number() const { return is_number_; }
    /// When it began to scroll.
    [[nodiscard]] Time since() const { return since_; }

    [[nodiscard]] Picture picture(Time now) const;
    [[nodiscard]] std::optional<Time> next_change(Time now) const;

private:
    const Element* element_;
    std::string value_;
    Picture still_;
    bool is_number_ = false;
    std::optional<TextLayout> scroll_;
    Time since_{};
};

} // namespace seglcd
