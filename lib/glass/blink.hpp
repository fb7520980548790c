#pragma once

#include "base/clock.hpp"
#include "base/error.hpp"

namespace seglcd {

/// A blink as a function of time: lit for the first half of each period.
struct Blink {
    static constexpr double min_hz = 0.1;
    static constexpr double max_hz = 10;

    /// 0 is steady.
    double hz = 0;
    Time since{};

    /// Keeps the phase if the rate is the same.
    void set(double rate, Time now) {
        if (rate != 0 && !(rate >= min_hz && rate <= max_hz))
            fail(Fault::invalid, "a blink rate is 0 (off) or from {} to {} Hz, not {}", min_hz,
                 max_hz, rate);
        if (rate != hz)
            *this = rate == 0 ? Blink() : Blink{rate, now};
    }

    [[nodiscard]] bool dark(Time now) const { return hz != 0 && (now - since) / half() % 2 != 0; }

    [[nodiscard]] std::optional<Time> next_change(Time now) const {
        return hz != 0 ? std::optional(next_step(since, half(), now)) : std::nullopt;
    }

    [[nodiscard]] Duration half() const { return from_seconds(0.5 / hz); }
};

} // namespace seglcd
