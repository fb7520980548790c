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
    Writing(const Element& element, std::string value, const Picture& picture)
        : element_(&element), value_(std::move(value)), still_(picture) {}

    /// All of `values`, or an Error.
    static std::vector<Writing> all(const Glass& glass, const Values& values, Time since);

    [[nodiscard]] const Element& element() const { return *element_; }
    [[nodiscard]] const std::string& value() const { return value_; }
    [[nodiscard]] bool scrolls() const { return scroll_.has_value(); }
    /// When it began to scroll.
    [[nodiscard]] Time since() const { return since_; }

    [[nodiscard]] Picture picture(Time now) const;
    [[nodiscard]] std::optional<Time> next_change(Time now) const;

private:
    const Element* element_;
    std::string value_;
    Picture still_;
    std::optional<TextLayout> scroll_;
    Time since_{};
};

} // namespace seglcd
