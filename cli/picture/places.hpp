#pragma once

#include "glass/glass.hpp"

namespace seglcd::cli {

struct Place : Placement {
    const Element* element = nullptr;
};

/// Where every element goes, with its width worked out. What [layout] leaves out goes below the
/// rest: a row for each field and bar, and then the icons.
std::vector<Place> place_all(const Glass& glass);

/// The two dots and the point after a digit, each as its crossings. Where the point is the colon's
/// lower dot, it stands for that dot.
struct Marks {
    Picture upper;
    Picture lower;
    Picture point;

    explicit Marks(const Digit& digit);
};

/// The number of characters in UTF-8 text.
std::size_t length(std::string_view text);

} // namespace seglcd::cli
