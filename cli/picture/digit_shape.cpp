#include "cli/picture/digit_shape.hpp"

namespace seglcd::cli {

std::vector<Outline> digit_outlines(const Digit& digit, Point size, double thickness) {
    const double half = thickness / 2;
    const double gap = thickness * 0.14;
    const double left = half;
    const double centre = size.x / 2;
    const double right = size.x - half;
    const double top = half;
    const double middle = size.y / 2;
    const double bottom = size.y - half;

    std::vector<Outline> outlines;
    const auto add = [&](std::string_view name, std::vector<Point> corners) {
        if ((digit.present & stroke(name)) != 0)
            outlines.push_back({stroke(name), std::move(corners)});
    };
    const auto across = [&](std::string_view name, double from, double to, double y) {
        from += gap;
        to -= gap;
        add(name, {{from, y},
                   {from + half, y - half},
                   {to - half, y - half},
                   {to, y},
                   {to - half, y + half},
                   {from + half, y + half}});
    };
    const auto down = [&](std::string_view name, double x, double from, double to) {
        from += gap;
        to -= gap;
        add(name, {{x, from},
                   {x + half, from + half},
                   {x + half, to - half},
                   {x, to},
                   {x - half, to - half},
                   {x - half, from + half}});
    };
    // From an outer corner towards the middle, inside the space that the other strokes leave.
    const auto diagonal = [&](std::string_view name, double x, double y) {
        const double dx = x < centre ? 1 : -1;
        const double dy = y < middle ? 1 : -1;
        const double inset = half + gap * 1.4;
        const Point a{x + dx * inset, y + dy * inset};
        const Point b{centre - dx * inset, middle - dy * inset};
        const Point bevel{dx * thickness * 0.5, dy * thickness * 1.05};
        add(name, {a,
                   {a.x + bevel.x, a.y},
                   {b.x, b.y - bevel.y},
                   b,
                   {b.x - bevel.x, b.y},
                   {a.x, a.y + bevel.y}});
    };
    const auto bar = [&](const std::string& name, double y) {
        if (digit.draw(stroke(name + '1')) == digit.draw(stroke(name + '2')))
            return across(name, left, right, y);
        across(name + '1', left, centre, y);
        across(name + '2', centre, right, y);
    };

    bar("A", top);
    bar("G", middle);
    bar("D", bottom);
    down("F", left, top, middle);
    down("B", right, top, middle);
    down("E", left, middle, bottom);
    down("C", right, middle, bottom);
    // Under a whole A or over a whole D there is no notch for the upright to point into.
    const double notch = digit.font == Font::sixteen ? 0 : half;
    down("I", centre, top + notch, middle);
    down("L", centre, middle, bottom - notch);
    diagonal("H", left, top);
    diagonal("J", right, top);
    diagonal("K", left, bottom);
    diagonal("M", right, bottom);
    return outlines;
}

} // namespace seglcd::cli
