#pragma once

#include "tests/standin/board.hpp"

#include <span>

namespace seglcd::standin {

/// An open descriptor of one of the board's devices.
struct File {
    enum class Kind { none, gpio_chip, gpio_lines, i2c, spi };

    Kind kind = Kind::none;
    /// The number in the device's name.
    unsigned device = 0;
    /// I2C_SLAVE's.
    unsigned long address = 0;
    std::array<unsigned, 4> lines{};
    unsigned line_count = 0;
    bool version_2 = false;
    std::uint64_t falls_taken = 0;
};

/// Null for a descriptor that is out of range.
File* file_of(int fd);

// Each returns what the system call would, or minus the error number.
long gpio_ioctl(Board& board, File& file, unsigned long request, void* argument);
long gpio_read(Board& board, File& file, std::span<std::byte> buffer);
void gpio_release(Board& board, const File& file);
long i2c_ioctl(Board& board, File& file, unsigned long request, void* argument);
long spi_ioctl(Board& board, File& file, unsigned long request, void* argument);

/// Reschedules the event on this chip's /IRQ line, after a frame.
void arm_irq(SerialSocket& socket);

} // namespace seglcd::standin
