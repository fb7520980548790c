#include "display/display.hpp"

#include "base/error.hpp"
#include "display/controller.hpp"

#include <utility>

namespace seglcd {
namespace {

constexpr std::chrono::milliseconds power_on_time(1);

} // namespace

Display::Display(const Setup& setup, std::unique_ptr<SerialWire> wire, Clock& clock)
    : Display(setup, clock, make_controller(setup, std::move(wire))) {}

Display::Display(const Setup& setup, std::unique_ptr<I2cWire> wire, Clock& clock)
    : Display(setup, clock, make_controller(setup, std::move(wire))) {}

Display::Display(const Setup& setup, Clock& clock, std::unique_ptr<Controller> controller)
    : setup_(setup), clock_(clock), controller_(std::move(controller)), ram_(setup.cells()) {}

Display::Display(Display&& other) noexcept = default;
Display::~Display() = default;

void Display::show(const Picture& picture, const Settings& settings) {
    if (in_step_ && picture == picture_ && settings == settings_)
        return;
    picture_ = picture;
    const Ram held = std::exchange(ram_, setup_.to_ram(picture));
    const Settings from = std::exchange(settings_, settings);
    if (in_step_)
        send(held, from);
    else
        send({}, std::nullopt);
}

void Display::send(const Ram& held, std::optional<Settings> from) {
    if (cold_)
        clock_.wait_until(clock_.now() + power_on_time);
    in_step_ = false;
    controller_->apply({from, settings_, ram_, plan(held, ram_, controller_->cost()), cold_});
    in_step_ = true;
    cold_ = false;
}

Inspection Display::refresh() {
    if (!in_step_ || !controller_->can_read()) {
        send({}, std::nullopt);
        return {};
    }
    const Ram held = controller_->read();
    send(held, std::nullopt);
    const unsigned wrong = difference(held, ram_).count();
    if (wrong == 0 || difference(controller_->read(), ram_).empty())
        return {.repaired = wrong};
    // Cells that only seemed right were skipped.
    send({}, settings_);
    return {.unreadable = true};
}

void Display::clear(Counter counter) {
    controller_->clear(counter);
}

Picture Display::read_back() {
    require_reading();
    return setup_.to_picture(controller_->read());
}

void Display::self_test() {
    require_reading();
    // Each bit holds both values, and the last pattern tells every address from its neighbours.
    const unsigned all = (1U << setup_.cell_bits()) - 1;
    std::array<Ram, 3> patterns;
    for (unsigned address = 0; address < ram_.size(); ++address) {
        patterns[0].push_back(static_cast<Cell>(0x55 & all));
        patterns[1].push_back(static_cast<Cell>(0xaa & all));
        patterns[2].push_back(static_cast<Cell>(address % all));
    }

    const bool was_in_step = std::exchange(in_step_, false);
    controller_->exchange(patterns[0]);
    Picture wrong = difference(controller_->exchange(patterns[1]), patterns[0]);
    wrong |= difference(controller_->exchange(patterns[2]), patterns[1]);
    wrong |= difference(controller_->read(), patterns[2]);
    send({}, was_in_step ? std::optional(settings_) : std::nullopt);
    if (!wrong.empty())
        fail(Fault::io, "the self-test read back {} of {} segments wrong, on {}; check {}",
             wrong.count(), setup_.usable().count(), describe_segs(wrong),
             setup_.chip().bus == Bus::serial ? "/RD and DATA" : "SDA and SCL");
}

void Display::require_reading() const {
    if (!setup_.chip().has(Op::read))
        fail(Fault::unsupported, "{} cannot be read", setup_.chip().name());
    if (!controller_->can_read())
        fail(Fault::unsupported, "reading needs GPIO wiring with an rd line");
}

Picture Display::difference(const Ram& a, const Ram& b) const {
    return a == b ? Picture() : setup_.to_picture(a) ^ setup_.to_picture(b);
}

} // namespace seglcd
