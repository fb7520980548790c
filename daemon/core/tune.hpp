#pragma once

#include "base/clock.hpp"
#include "chips/chip.hpp"

namespace seglcd {

/// A tune as a function of time. The default is silence.
class Tune {
public:
    static constexpr std::size_t max_notes = 1024;

    Tune() = default;
    /// `notes` is hz, ms, hz, ms and so on, where 0 Hz is a rest.
    Tune(const Chip& chip, std::span<const std::uint32_t> notes, Time start);

    /// Refuses a pitch that the chip cannot sound.
    static void check_pitch(const Chip& chip, std::uint32_t hz);

    [[nodiscard]] unsigned pitch(Time now) const;
    [[nodiscard]] std::optional<Time> next_change(Time now) const;

private:
    struct Note {
        unsigned hz;
        Time end;
    };

    [[nodiscard]] const Note* playing(Time now) const;

    std::vector<Note> notes_;
};

} // namespace seglcd
