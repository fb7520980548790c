#include "daemon/core/tune.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace seglcd {

Tune::Tune(const Chip& chip, std::span<const std::uint32_t> notes, Time start) {
    if (notes.size() > 2 * max_notes)
        fail(Fault::limit, "a tune has at most {} notes", max_notes);
    if (notes.size() % 2 != 0)
        fail(Fault::invalid, "a tune is pairs of hz and ms, but this has {} numbers", notes.size());
    for (std::size_t i = 0; i < notes.size(); i += 2) {
        if (notes[i] != 0)
            check_pitch(chip, notes[i]);
        start += std::chrono::milliseconds(notes[i + 1]);
        notes_.push_back({notes[i], start});
    }
}

void Tune::check_pitch(const Chip& chip, std::uint32_t hz) {
    std::vector<std::string> choices;
    for (const std::uint32_t pitch : chip.tones()) {
        if (pitch == hz)
            return;
        choices.push_back(std::to_string(pitch));
    }
    fail(Fault::invalid, "{} sounds {} Hz, not {}", chip.name(), list(choices), hz);
}

const Tune::Note* Tune::playing(Time now) const {
    const auto note = std::ranges::upper_bound(notes_, now, {}, &Note::end);
    return note == notes_.end() ? nullptr : &*note;
}

unsigned Tune::pitch(Time now) const {
    const Note* note = playing(now);
    return note != nullptr ? note->hz : 0;
}

std::optional<Time> Tune::next_change(Time now) const {
    const Note* note = playing(now);
    return note != nullptr ? std::optional(note->end) : std::nullopt;
}

} // namespace seglcd
