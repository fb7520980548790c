#pragma once

#include "emulator/violations.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <random>
#include <span>

namespace seglcd::emulator {

/// A VKS114, written from its datasheet. It takes whole messages, because on a board the I2C
/// controller makes the edges. Each returns whether every byte was acknowledged.
class I2cChip {
public:
    static constexpr unsigned address = 0x3d;

    /// What the commands have set; the defaults are section 8.5's.
    struct Registers {
        unsigned commons = 4;
        unsigned bias_bits = 0;
        bool oscillator_on = false;
        bool lcd_on = false;
        unsigned frame_hz = 80;
        double blink_hz = 0;
        bool de = true;
        bool ve = true;
        unsigned da = 0;
    };

    struct Statistics {
        std::uint64_t messages = 0;
        /// Nine for each byte, the address included.
        std::uint64_t clocks = 0;
        /// How often a command has turned the display off.
        std::uint64_t display_offs = 0;
    };

    explicit I2cChip(std::uint32_t seed) : random_(seed) { power_cycle(); }

    bool write(std::span<const std::uint8_t> bytes);
    bool read(std::span<std::uint8_t> bytes);

    /// The bytes behind the package's SEG0-57.
    [[nodiscard]] std::span<const std::uint8_t> ram() const { return {ram_.data(), 29}; }
    [[nodiscard]] bool bit(unsigned seg, unsigned com) const {
        return (ram_.at(seg / 2) & 1U << (seg % 2 * 4 + com)) != 0;
    }
    [[nodiscard]] const Registers& registers() const { return registers_; }
    [[nodiscard]] const Statistics& statistics() const { return statistics_; }
    [[nodiscard]] const Violations& violations() const { return violations_; }

    // Faults.
    void flip_bit(unsigned byte, unsigned bit);
    void stray_command(std::uint8_t command, std::uint8_t value) { execute(command, value); }
    /// The byte that comes `after` others is not acknowledged.
    void nak_after(unsigned after) { nak_ = after; }
    /// Unplugged, it answers nothing, and it comes back from a reset.
    void set_plugged(bool plugged);
    void power_cycle();

private:
    bool acknowledge();
    void execute(std::uint8_t command, std::uint8_t value);
    std::uint8_t& next_byte();

    std::minstd_rand random_;
    std::array<std::uint8_t, 0x26> ram_{};
    unsigned pointer_ = 0;
    Registers registers_;
    Statistics statistics_;
    Violations violations_;
    bool plugged_ = true;
    std::optional<unsigned> nak_;
};

} // namespace seglcd::emulator
