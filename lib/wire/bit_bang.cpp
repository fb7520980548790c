#include "wire/bit_bang.hpp"

#include <algorithm>

namespace seglcd {
namespace {

using namespace std::chrono_literals;

constexpr Duration cs_setup = 100ns;
constexpr Duration cs_high = 250ns;
/// Until the caches are warm, even the fastest call so far may be a slow one.
constexpr unsigned warm_up_edges = 512;

} // namespace

Timing Timing::at(double supply_volts) {
    return supply_volts >= 4.5 ? Timing{1670ns, 3340ns} : Timing{3340ns, 6670ns};
}

Timing Timing::slowed_to(unsigned hz) const {
    const Duration half = (Duration(500ms) + Duration(hz - 1)) / hz;
    return half > write ? Timing{half, 2 * half} : *this;
}

unsigned Timing::write_hz() const {
    return static_cast<unsigned>(500ms / write);
}

void BitBang::send(std::span<const Bits> frames) {
    for (const Bits& frame : frames) {
        begin_frame();
        write(frame);
        end_frame();
    }
}

Bits BitBang::exchange(std::span<const Turn> turns) {
    if (!can_read())
        return SerialWire::exchange(turns);
    Bits bits;
    pins_->allow_release(true);
    begin_frame();
    for (const Turn& turn : turns) {
        write(turn.out);
        read(turn.in, bits);
    }
    end_frame();
    pins_->allow_release(false);
    return bits;
}

void BitBang::begin_frame() {
    if (selected_) // an I/O error cut the last frame short
        end_frame();
    selected_ = true;
    pins_->set(Pin::cs, false);
    hold(cs_setup);
}

void BitBang::end_frame() {
    pins_->set(Pin::cs, true);
    hold(cs_high);
    if (released_)
        pins_->set(Pin::data, true);
    selected_ = released_ = false;
}

// An edge happens at some unknown moment inside the call that makes it, so a half period is counted
// from that call's return: a delay can then only stretch it. But the end of this call and the start
// of the next also lie between the two edges, and together they take as long as a whole call. On a
// small board that is a third of a half period, so most of the fastest call seen is taken off the
// wait. The rest is margin for a processor that speeds up.
template <typename Call>
Time BitBang::edge(Duration half_period, Call call) {
    const Time start = clock_.now();
    call();
    const Time end = clock_.now();
    fastest_call_ = std::min(fastest_call_, end - start);
    if (edges_ < warm_up_edges) {
        ++edges_;
        return end + half_period;
    }
    const Duration credit = fastest_call_ - std::max<Duration>(fastest_call_ / 16, 50ns);
    return end + half_period - std::clamp<Duration>(credit, 0ns, half_period * 2 / 5);
}

void BitBang::write(const Bits& bits) {
    for (const bool bit : bits) {
        if (released_) {
            // The chip may drive DATA until /WR falls.
            pins_->set(Pin::wr, false);
            pins_->set(Pin::data, bit);
            released_ = false;
            hold(timing_.write);
        } else {
            // DATA changes with the falling edge, which gives it a half period of set-up and
            // saves a system call.
            clock_.wait_until(edge(timing_.write, [&] { pins_->lower_wr(bit); }));
        }
        clock_.wait_until(edge(timing_.write, [&] { pins_->set(Pin::wr, true); }));
    }
}

void BitBang::read(unsigned count, Bits& bits) {
    if (count != 0 && !released_) {
        released_ = true;
        pins_->release_data();
    }
    for (unsigned i = 0; i < count; ++i) {
        clock_.wait_until(edge(timing_.read, [&] { pins_->set(Pin::rd, false); }));
        const Time next = edge(timing_.read, [&] { pins_->set(Pin::rd, true); });
        bits.push_back(pins_->sample_data());
        clock_.wait_until(next);
    }
}

} // namespace seglcd
