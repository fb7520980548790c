#include "wire/spi.hpp"

#include "base/error.hpp"
#include "base/text.hpp"
#include "wire/device.hpp"

#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

namespace seglcd {
namespace {

class SpiDevice final : public SerialWire {
public:
    SpiDevice(const std::string& path, unsigned hz)
        : name_(printable(path)), hz_(hz),
          device_(open_and_lock(path, 0, "turn the SPI bus on in the board's device tree")) {
        // Mode 3: the clock idles high and the chip latches as it rises.
        const std::uint8_t mode = SPI_MODE_3;
        check(::ioctl(device_.get(), SPI_IOC_WR_MODE, &mode));
        check(::ioctl(device_.get(), SPI_IOC_WR_MAX_SPEED_HZ, &hz_));
    }

    [[nodiscard]] bool whole_bytes() const override { return true; }

    void send(std::span<const Bits> frames) override {
        std::vector<std::vector<std::uint8_t>> buffers(frames.size());
        std::vector<spi_ioc_transfer> transfers(frames.size());
        for (std::size_t i = 0; i < frames.size(); ++i) {
            buffers[i] = pack(frames[i]);
            transfers[i].tx_buf = reinterpret_cast<std::uintptr_t>(buffers[i].data());
            transfers[i].len = static_cast<std::uint32_t>(buffers[i].size());
            transfers[i].speed_hz = hz_;
            transfers[i].bits_per_word = 8;
            // On the last transfer, cs_change would mean the opposite: keep /CS low.
            transfers[i].cs_change = i + 1 < frames.size() ? 1 : 0;
        }
        // SPI_IOC_MESSAGE(n) needs a constant n in C++.
        const auto request = _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, SPI_MSGSIZE(transfers.size()));
        check(::ioctl(device_.get(), request, transfers.data()));
    }

private:
    static std::vector<std::uint8_t> pack(const Bits& bits) {
        if (bits.size() % 8 != 0)
            fail(Fault::invalid, "an SPI frame is whole bytes, not {} bits", bits.size());
        std::vector<std::uint8_t> bytes(bits.size() / 8);
        for (std::size_t i = 0; i < bits.size(); ++i)
            bytes[i / 8] |= static_cast<std::uint8_t>(bits[i] ? 0x80U >> i % 8 : 0);
        return bytes;
    }

    void check(int result) const {
        if (result < 0)
            fail_errno(errno, name_);
    }

    std::string name_;
    std::uint32_t hz_;
    Fd device_;
};

} // namespace

std::unique_ptr<SerialWire> open_spi(const std::string& path, unsigned hz) {
    return std::make_unique<SpiDevice>(path, hz);
}

} // namespace seglcd
