#include "base/error.hpp"
#include "display/controller.hpp"

namespace seglcd {
namespace {

class I2cController final : public Controller {
public:
    I2cController(const Setup& setup, std::unique_ptr<I2cWire> wire)
        : setup_(setup), wire_(std::move(wire)) {}

    // A byte and its acknowledgement take nine clocks. A write starts with three bytes: the
    // device's address, the command and the RAM address.
    [[nodiscard]] WireCost cost() const override { return {27, 9}; }

    void apply(const Update& update) override {
        const auto& from = update.from;
        const Settings& to = update.to;
        if (update.cold)
            send(code(Op::system, 0));
        if (!from)
            send(setup_.drive_command().value());
        if (!from || from->frame_rate != to.frame_rate)
            send(code(Op::frame_rate, to.frame_rate));
        if (!from || voltage(*from) != voltage(to))
            send(code(Op::voltage, voltage(to)));
        if (!from || from->blink_rate != to.blink_rate)
            send(code(Op::blink, to.blink_rate));
        for (const Run& run : update.runs)
            send(code(Op::write, run.first), std::span(update.ram).subspan(run.first, run.count));
        if (update.switches_glass() || (from && from->power != to.power))
            send(code(Op::system, (to.power ? 0b10U : 0U) | (to.lit() ? 0b01U : 0U)));
    }

    void clear(Counter /*counter*/) override {
        fail(Fault::unsupported, "{} has no counter", setup_.chip().name());
    }

    [[nodiscard]] bool can_read() const override { return setup_.chip().has(Op::read); }

    Ram read() override {
        Ram ram(setup_.cells());
        send(code(Op::read, 0));
        wire_->read(ram);
        return ram;
    }

    Ram exchange(const Ram& ram) override {
        Ram held = read();
        send(code(Op::write, 0), ram);
        return held;
    }

private:
    [[nodiscard]] std::uint16_t code(Op op, unsigned argument) const {
        return setup_.chip().encode(op, argument);
    }

    /// DA counts down from the highest voltage, and must be 0 while the adjustment is off.
    [[nodiscard]] unsigned voltage(const Settings& settings) const {
        const unsigned max = setup_.max_contrast();
        return static_cast<unsigned>(setup_.voltage_source()) << 4U |
               (max - std::min(settings.contrast.value_or(max), max));
    }

    void send(std::uint16_t command, std::span<const Cell> data = {}) {
        std::vector<std::uint8_t> bytes(2 + data.size());
        bytes[0] = static_cast<std::uint8_t>(command >> 8U);
        bytes[1] = static_cast<std::uint8_t>(command);
        std::ranges::copy(data, bytes.begin() + 2);
        wire_->write(bytes);
    }

    Setup setup_;
    std::unique_ptr<I2cWire> wire_;
};

} // namespace

std::unique_ptr<Controller> make_controller(const Setup& setup, std::unique_ptr<I2cWire> wire) {
    if (setup.chip().bus != Bus::i2c)
        fail(Fault::invalid, "{} is not on I2C", setup.chip().name());
    return std::make_unique<I2cController>(setup, std::move(wire));
}

} // namespace seglcd
