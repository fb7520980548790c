#include "emulator/i2c_chip.hpp"

namespace seglcd::emulator {

void I2cChip::power_cycle() {
    for (std::uint8_t& byte : ram_)
        byte = static_cast<std::uint8_t>(random_() >> 8U);
    registers_ = {};
    pointer_ = 0;
}

void I2cChip::set_plugged(bool plugged) {
    if (!plugged)
        power_cycle();
    plugged_ = plugged;
}

void I2cChip::flip_bit(unsigned byte, unsigned bit) {
    ram_.at(byte % ram().size()) ^= static_cast<std::uint8_t>(1U << bit % 8);
}

bool I2cChip::acknowledge() {
    statistics_.clocks += 9;
    if (nak_ && (*nak_)-- == 0) {
        nak_.reset();
        return false;
    }
    return plugged_;
}

std::uint8_t& I2cChip::next_byte() {
    if (pointer_ >= ram_.size()) {
        violations_.report("address past the end of RAM");
        pointer_ = 0;
    }
    return ram_[pointer_++];
}

bool I2cChip::write(std::span<const std::uint8_t> bytes) {
    ++statistics_.messages;
    if (!acknowledge())
        return false;
    if (bytes.size() == 1 || (bytes.size() > 2 && bytes[0] != 0x80))
        violations_.report("a command is one message of two bytes");
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (!acknowledge())
            return false;
        if (i == 1) {
            statistics_.display_offs += bytes[0] == 0x84 && (bytes[1] & 3U) != 3 ? 1U : 0U;
            execute(bytes[0], bytes[1]);
        } else if (i > 1 && bytes[0] == 0x80) {
            next_byte() = bytes[i];
        }
    }
    return true;
}

bool I2cChip::read(std::span<std::uint8_t> bytes) {
    ++statistics_.messages;
    if (!acknowledge())
        return false;
    statistics_.clocks += 9 * bytes.size();
    for (std::uint8_t& byte : bytes)
        byte = next_byte();
    return true;
}

void I2cChip::execute(std::uint8_t command, std::uint8_t value) {
    const auto bit = [value](unsigned n) { return (value & 1U << n) != 0; };
    switch (command) {
    case 0x80: pointer_ = value & 0x7fU; break;
    case 0x82:
        if (bit(5) ? bit(3) && bit(1) : bit(3) || bit(1))
            violations_.report("a duty that the datasheet does not list");
        registers_.commons = !bit(5) ? 4 : bit(3) ? 3 : bit(1) ? 2 : 1;
        registers_.bias_bits = (bit(2) ? 2U : 0U) + (bit(0) ? 1U : 0U);
        break;
    case 0x84:
        registers_.oscillator_on = bit(1);
        registers_.lcd_on = bit(1) && bit(0);
        break;
    case 0x86: registers_.frame_hz = bit(0) ? 160 : 80; break;
    case 0x88: registers_.blink_hz = bit(1) ? (bit(0) ? 0.5 : 1) : (bit(0) ? 2 : 0); break;
    case 0x8a:
        registers_.de = bit(5);
        registers_.ve = bit(4);
        registers_.da = value & 0x0fU;
        break;
    default: violations_.report("a command that the chip lacks");
    }
}

} // namespace seglcd::emulator
