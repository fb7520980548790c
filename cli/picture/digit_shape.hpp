#pragma once

#include "glass/glass.hpp"

namespace seglcd::cli {

struct Point {
    double x;
    double y;
};

struct Outline {
    Strokes strokes;
    std::vector<Point> corners;
};

/// The bevelled strokes of an upright digit that fills a box from the origin to `size`.
std::vector<Outline> digit_outlines(const Digit& digit, Point size, double thickness);

} // namespace seglcd::cli
