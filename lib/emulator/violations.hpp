#pragma once

#include <array>
#include <string_view>

namespace seglcd::emulator {

/// Breaches of the datasheet. Plain data, like the chips, so that they can live in shared memory.
class Violations {
public:
    void report(std::string_view rule) {
        ++count_;
        last_ = {};
        rule.copy(last_.data(), last_.size() - 1);
    }

    [[nodiscard]] unsigned count() const { return count_; }
    [[nodiscard]] std::string_view last() const { return last_.data(); }

private:
    unsigned count_ = 0;
    std::array<char, 64> last_{};
};

} // namespace seglcd::emulator
