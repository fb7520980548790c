#pragma once

#include "glass/blink.hpp"
#include "glass/writing.hpp"

#include <cstdint>

namespace seglcd {

/// Values that cover some elements for a while.
struct Overlay {
    std::uint32_t id = 0;
    /// Whoever asked for it; any string will do.
    std::string owner;
    std::int32_t priority = 0;
    /// No value means until it is dismissed.
    std::optional<Time> until;
    std::vector<Writing> writings;
};

/// All that the clients of one display have asked it to show, and the rules for what wins. It is a
/// function of time, which comes in as an argument. A call that throws has changed nothing.
struct Scene {
    static constexpr std::size_t max_overlays = 128;
    static constexpr std::size_t max_overlays_per_owner = 32;

    /// What lies beneath the overlays. Raw segments and values share it.
    Picture base;
    /// The text last written to each field.
    std::map<const Element*, Writing> texts;
    std::map<const Element*, Blink> blinks;
    /// From the bottom to the top.
    std::vector<Overlay> overlays;
    std::uint32_t last_overlay = 0;

    /// Raw segments. Text that scrolls through `area` stops where it is.
    void paint(const Picture& area, const Picture& content, Time now);
    void write(Writing writing);
    void set_blink(const Element& element, double hz, Time now);

    /// Gives the overlay its id, and returns that.
    std::uint32_t show(Overlay overlay);
    /// An overlay that has ended already is no error, since it may have just timed out.
    void dismiss(std::uint32_t id);
    /// Drops the owner's overlays that have no end.
    void owner_left(std::string_view owner);
    /// Drops the overlays whose time is up.
    void expire(Time now);

    /// The last text or overlay that was put on an element. Null if there is none.
    [[nodiscard]] const Writing* topmost(const Element& element) const;
    /// What should be lit, blinking aside.
    [[nodiscard]] Picture picture(Time now) const;
    /// What is in the dark half of its blink.
    [[nodiscard]] Picture dark(Time now) const;
    /// What each element shows. A field that raw segments have changed shows "".
    [[nodiscard]] Values values(const Glass& glass, Time now) const;
    [[nodiscard]] std::optional<Time> next_change(Time now) const;

    /// The values and blinks that still fit, on other glass. The old glass must still exist.
    [[nodiscard]] Scene moved_to(const Glass& from, const Glass& to, Time now) const;
};

} // namespace seglcd
