#include "base/clock.hpp"

#include <thread>

namespace seglcd {
namespace {

class SteadyClock final : public Clock {
public:
    [[nodiscard]] Time now() const override { return std::chrono::steady_clock::now(); }

    void wait_until(Time deadline) override {
        // A sleep overshoots by the kernel's 50 µs of timer slack and a wake-up.
        constexpr std::chrono::microseconds overshoot(100);
        for (Time time = now(); time < deadline; time = now())
            if (deadline - time > 2 * overshoot)
                std::this_thread::sleep_until(deadline - overshoot);
    }
};

} // namespace

Clock& steady_clock() {
    static SteadyClock clock;
    return clock;
}

} // namespace seglcd
