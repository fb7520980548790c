#pragma once

#include "base/clock.hpp"

#include <cstdint>

namespace seglcd::emulator {

/// The time base, the two-stage watchdog behind it, and the /IRQ pin: section 7.3 of the VK0256
/// datasheet, with an oscillator that runs at exactly its nominal rate.
struct TimerBlock {
    enum class Route { none, time_base, watchdog };

    bool running = false;
    bool irq_enabled = false;
    Route route = Route::none;
    /// n of F(2^n).
    unsigned rate = 7;
    /// How far the time base is into its period.
    Duration phase{};
    /// Periods since CLR WDT. The flag is set from the fourth.
    std::int64_t periods = 0;
    /// Falling edges on /IRQ so far.
    std::uint64_t falls = 0;
    Time updated{};

    [[nodiscard]] Duration period() const {
        return Duration(std::chrono::seconds(1)) / (1 << rate);
    }

    [[nodiscard]] bool irq_low() const {
        return irq_enabled && ((route == Route::watchdog && periods >= 4) ||
                               (route == Route::time_base && phase >= period() / 2));
    }

    /// When /IRQ will next fall if no command comes first.
    [[nodiscard]] std::optional<Time> next_fall() const {
        if (!running || !irq_enabled || route == Route::none)
            return std::nullopt;
        if (route == Route::time_base)
            return updated - phase + period() * (irq_low() ? 3 : 1) / 2;
        if (irq_low())
            return std::nullopt;
        return updated - phase + period() * (4 - periods);
    }

    void advance(Time now) {
        if (now <= updated)
            return;
        if (const auto fall = next_fall(); fall && *fall <= now)
            falls += 1 + static_cast<std::uint64_t>(
                             route == Route::time_base ? (now - *fall) / period() : 0);
        if (running) {
            phase += now - updated;
            periods += phase / period();
            phase %= period();
        }
        updated = now;
    }
};

} // namespace seglcd::emulator
