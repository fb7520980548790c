#pragma once

#include <random>

namespace seglcd::test {

/// The same sequence on every run and every platform.
class Random {
public:
    explicit Random(std::uint32_t seed) : engine_(seed) {}

    /// From 0 to `count` - 1.
    unsigned below(std::size_t count) { return static_cast<unsigned>(engine_() % count); }
    std::uint8_t byte() { return static_cast<std::uint8_t>(below(256)); }
    bool coin() { return below(2) != 0; }

private:
    std::mt19937 engine_;
};

} // namespace seglcd::test
