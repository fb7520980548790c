#include "base/picture.hpp"

#include "base/text.hpp"

#include <fmt/core.h>

namespace seglcd {

unsigned Picture::count() const {
    unsigned total = 0;
    for (const std::uint8_t mask : masks_)
        total += static_cast<unsigned>(std::popcount(mask));
    return total;
}

unsigned Picture::segments() const {
    unsigned count = max_segs;
    while (count > 0 && masks_[count - 1] == 0)
        --count;
    return count;
}

unsigned Picture::commons() const {
    return static_cast<unsigned>(std::bit_width(*std::ranges::max_element(masks_)));
}

std::string describe_segs(const Picture& picture) {
    std::vector<std::string> ranges;
    for (unsigned seg = 0; seg < Picture::max_segs; ++seg) {
        if (picture[Seg{seg}] == 0)
            continue;
        const unsigned first = seg;
        while (seg + 1 < Picture::max_segs && picture[Seg{seg + 1}] != 0)
            ++seg;
        ranges.push_back(first == seg ? fmt::format("SEG{}", seg)
                                      : fmt::format("SEG{}-{}", first, seg));
    }
    return list(ranges, "and");
}

} // namespace seglcd
