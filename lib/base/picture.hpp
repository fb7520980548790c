#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace seglcd {

enum class Seg : unsigned {};
enum class Com : unsigned {};

/// A set of SEG × COM crossings: one mask for each SEG pin, bit n for COMn.
class Picture {
public:
    static constexpr unsigned max_segs = 128;
    static constexpr unsigned max_commons = 8;

    Picture() = default;
    /// From SEG0 up. Masks past `max_segs` are ignored.
    explicit Picture(std::span<const std::uint8_t> masks) {
        std::copy_n(masks.begin(), std::min(masks.size(), masks_.size()), masks_.begin());
    }
    Picture(Seg seg, Com com) { set(seg, com); }

    [[nodiscard]] std::uint8_t operator[](Seg seg) const {
        return masks_.at(static_cast<unsigned>(seg));
    }
    std::uint8_t& operator[](Seg seg) { return masks_.at(static_cast<unsigned>(seg)); }

    [[nodiscard]] bool has(Seg seg, Com com) const { return ((*this)[seg] & bit(com)) != 0; }
    void set(Seg seg, Com com) { (*this)[seg] |= bit(com); }

    [[nodiscard]] bool empty() const { return *this == Picture(); }
    [[nodiscard]] bool contains(const Picture& part) const { return (part - *this).empty(); }
    [[nodiscard]] bool overlaps(const Picture& other) const { return !(*this & other).empty(); }
    [[nodiscard]] unsigned count() const;
    /// The highest SEG and the highest COM in it, each plus one.
    [[nodiscard]] unsigned segments() const;
    [[nodiscard]] unsigned commons() const;

    /// The masks of the first `segs` pins.
    [[nodiscard]] std::vector<std::uint8_t> masks(unsigned segs) const {
        return {masks_.begin(), masks_.begin() + std::min(segs, max_segs)};
    }

    /// Makes `area` show what `content` has there.
    void paint(const Picture& area, const Picture& content) {
        *this = (*this - area) | (content & area);
    }

    friend Picture operator|(Picture a, const Picture& b) { return a.apply(b, std::bit_or()); }
    friend Picture operator&(Picture a, const Picture& b) { return a.apply(b, std::bit_and()); }
    friend Picture operator^(Picture a, const Picture& b) { return a.apply(b, std::bit_xor()); }
    friend Picture operator-(const Picture& a, const Picture& b) { return a ^ (a & b); }
    Picture& operator|=(const Picture& other) { return apply(other, std::bit_or()); }
    bool operator==(const Picture&) const = default;

private:
    static std::uint8_t bit(Com com) {
        return static_cast<std::uint8_t>(1U << static_cast<unsigned>(com));
    }

    template <typename Operation>
    Picture& apply(const Picture& other, Operation operation) {
        for (unsigned i = 0; i < max_segs; ++i)
            masks_[i] = static_cast<std::uint8_t>(operation(masks_[i], other.masks_[i]));
        return *this;
    }

    std::array<std::uint8_t, max_segs> masks_{};
};

/// The SEG pins that `picture` touches, as "SEG0-9 and SEG20-31".
std::string describe_segs(const Picture& picture);

} // namespace seglcd
