#include "cli/picture/places.hpp"

#include "base/text.hpp"

namespace seglcd::cli {
namespace {

double natural_width(const Place& place) {
    const Element& element = *place.element;
    switch (element.kind) {
    case Kind::field: return 0.72 * place.height * static_cast<double>(element.digits.size());
    case Kind::bar: return 0.8 * place.height * static_cast<double>(element.steps.size());
    case Kind::icon: break;
    }
    return 0.66 * place.height * static_cast<double>(length(printable(place.label)));
}

} // namespace

std::vector<Place> place_all(const Glass& glass) {
    constexpr double gap = 2;
    std::vector<Place> places;
    double right = 30;
    double y = 0;
    const auto add = [&](const Element& element, const Placement& placement) -> Place& {
        Place& place = places.emplace_back(Place{placement, &element});
        place.width = place.width > 0 ? place.width : natural_width(place);
        return place;
    };
    for (const Element& element : glass.elements)
        if (element.placement) {
            const Place& place = add(element, *element.placement);
            right = std::max(right, place.x + place.width);
            y = std::max(y, place.y + place.height + gap);
        }

    double x = 0;
    for (const Element& element : glass.elements) {
        if (element.placement)
            continue;
        const double height = element.kind == Kind::field ? 10 : 3;
        Place& place = add(element, {.x = x, .y = y, .height = height, .label = element.name});
        if (element.kind != Kind::icon) {
            right = std::max(right, place.width);
            y += height + gap;
            continue;
        }
        if (x > 0 && x + place.width > right) {
            place.x = 0;
            place.y = y += height + gap;
        }
        x = place.x + place.width + gap;
    }
    return places;
}

Marks::Marks(const Digit& digit) : upper(digit.colon), lower(digit.colon), point(digit.point) {
    if (!point.empty() && digit.colon.contains(point) && digit.colon != point) {
        upper = digit.colon - point;
        lower = {};
    }
}

std::size_t length(std::string_view text) {
    std::size_t count = 0;
    for (; !text.empty(); ++count)
        take_character(text);
    return count;
}

} // namespace seglcd::cli
