#pragma once

#include <chrono>
#include <optional>

namespace seglcd {

using Time = std::chrono::steady_clock::time_point;
using Duration = std::chrono::nanoseconds;

class Clock {
public:
    virtual ~Clock() = default;
    [[nodiscard]] virtual Time now() const = 0;
    virtual void wait_until(Time deadline) = 0;
};

/// CLOCK_MONOTONIC. It spins through waits that are shorter than the scheduler can deliver.
Clock& steady_clock();

/// For tests and simulations: time passes only when somebody waits.
class VirtualClock final : public Clock {
public:
    [[nodiscard]] Time now() const override { return now_; }
    void wait_until(Time deadline) override { now_ = std::max(now_, deadline); }

private:
    Time now_ = Time(std::chrono::hours(1));
};

inline Duration from_seconds(double seconds) {
    return std::chrono::round<Duration>(std::chrono::duration<double>(seconds));
}

inline double to_seconds(Duration duration) {
    return std::chrono::duration<double>(duration).count();
}

/// The sooner of two deadlines, where no value means never.
inline std::optional<Time> sooner(std::optional<Time> a, std::optional<Time> b) {
    return !a || (b && *b < *a) ? b : a;
}

/// The first `since + n × period` after `now`.
inline Time next_step(Time since, Duration period, Time now) {
    return since + ((now - since) / period + 1) * period;
}

} // namespace seglcd
