#include "cli/picture/svg.hpp"

#include "base/text.hpp"
#include "cli/picture/digit_shape.hpp"
#include "cli/picture/places.hpp"

#include <fmt/core.h>

namespace seglcd::cli {
namespace {

/// tan 6°
constexpr double slant = 0.105;

std::string escape(std::string_view text) {
    std::string result;
    for (const char c : printable(text))
        if (std::string_view("&<>\"'").find(c) != std::string_view::npos)
            result += fmt::format("&#{};", static_cast<int>(c));
        else
            result += c;
    return result;
}

class Canvas {
public:
    explicit Canvas(const Picture& picture) : picture_(picture) {}

    void field(const Place& place) {
        const double height = place.height;
        const double pitch =
            (place.width - slant * height) / static_cast<double>(place.element->digits.size());
        double x = place.x + slant * height;
        for (const Digit& digit : place.element->digits) {
            const double thickness = height * (digit.font == Font::seven ? 0.115 : 0.078);
            const Point size{std::max(pitch - 0.2 * height, pitch / 2), height};
            const auto lean = [&](Point p) { return Point{x + p.x - slant * p.y, place.y + p.y}; };
            for (Outline& outline : digit_outlines(digit, size, thickness)) {
                std::ranges::transform(outline.corners, outline.corners.begin(), lean);
                polygon(digit.draw(outline.strokes), outline.corners);
            }
            const Marks marks(digit);
            const double between = (size.x + pitch) / 2;
            const double radius = height * 0.058;
            dot(marks.upper, lean({between, height * 0.3}), radius);
            dot(marks.lower, lean({between, height * 0.7}), radius);
            dot(marks.point, lean({between, height - radius}), radius);
            x += pitch;
        }
    }

    void icon(const Place& place) {
        body_ += fmt::format(
            "<text class=\"{}\" x=\"{:.2f}\" y=\"{:.2f}\" font-size=\"{:.2f}\">{}</text>\n",
            state(place.element->area), place.x + place.width / 2, place.y + place.height * 0.82,
            place.height * 0.9, escape(place.label));
    }

    void bar(Place box) {
        std::span steps = box.element->steps;
        const Picture frame = box.outline ? steps.front() : box.element->area;
        steps = steps.subspan(box.outline ? 1 : 0);
        const double line = box.height * 0.1;
        if (box.shape == Shape::battery) {
            box.width -= 2 * line;
            rect(frame, box.x + box.width, box.y + box.height * 0.3, 2 * line, box.height * 0.4);
            for (const double y : {box.y, box.y + box.height - line})
                rect(frame, box.x, y, box.width, line);
            for (const double x : {box.x, box.x + box.width - line})
                rect(frame, x, box.y + line, line, box.height - 2 * line);
            box.x += 2 * line;
            box.y += 2 * line;
            box.width -= 4 * line;
            box.height -= 4 * line;
        } else if (box.outline) {
            rect(frame, box.x, box.y + box.height - line, box.width, line);
            for (int tick = 0; tick <= 4; ++tick)
                rect(frame, box.x + (box.width - line) * tick / 4, box.y + box.height - 3 * line,
                     line, 2 * line);
            box.height -= 4 * line;
        }
        const auto count = static_cast<double>(steps.size());
        const double pitch = box.width / (count - 0.2);
        double index = 0;
        for (const Picture& step : steps) {
            const double height =
                box.height * (box.shape == Shape::signal ? (index + 1) / count : 1);
            rect(step, box.x + pitch * index++, box.y + box.height - height, pitch * 0.8, height);
        }
    }

    void rect(const Picture& crossings, double x, double y, double width, double height) {
        polygon(crossings, {{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}});
    }

    /// The glass in its bezel, around the box from `from` to `to`.
    [[nodiscard]] std::string finish(std::string_view title, Point from, Point to) const {
        const double unit = (to.x - from.x + to.y - from.y) / 100;
        const auto box = [&](double margin) {
            return std::array{from.x - margin * unit, from.y - margin * unit,
                              to.x - from.x + 2 * margin * unit, to.y - from.y + 2 * margin * unit};
        };
        const auto plate = [&](double margin, std::string_view fill) {
            const auto [x, y, width, height] = box(margin);
            return fmt::format("<rect x=\"{:.2f}\" y=\"{:.2f}\" width=\"{:.2f}\" height=\"{:.2f}\" "
                               "rx=\"{:.2f}\" fill=\"{}\"/>\n",
                               x, y, width, height, (margin - 3) * unit, fill);
        };
        const auto [x, y, width, height] = box(5.5);
        const double scale = 640 / std::max(width, height);
        return fmt::format(
            R"(<svg xmlns="http://www.w3.org/2000/svg" width="{:.0f}" height="{:.0f}" viewBox="{:.2f} {:.2f} {:.2f} {:.2f}">
<title>{}</title>
<style>
.on {{ fill: #1b221b }}
.off {{ fill: #1b221b; opacity: 0.07 }}
text {{ font-family: "DejaVu Sans", Verdana, sans-serif; font-weight: bold; text-anchor: middle }}
</style>
<linearGradient id="glass" x2="0.3" y2="1"><stop stop-color="#c3cdb4"/><stop offset="1" stop-color="#a6b399"/></linearGradient>
{}{}{}</svg>
)",
            width * scale, height * scale, x, y, width, height, escape(title),
            plate(5.5, "#2b2d30"), plate(4, "url(#glass)"), body_);
    }

private:
    [[nodiscard]] const char* state(const Picture& crossings) const {
        return picture_.overlaps(crossings) ? "on" : "off";
    }

    void polygon(const Picture& crossings, const std::vector<Point>& corners) {
        std::vector<std::string> points;
        points.reserve(corners.size());
        for (const Point& corner : corners)
            points.push_back(fmt::format("{:.2f},{:.2f}", corner.x, corner.y));
        body_ += fmt::format("<polygon class=\"{}\" points=\"{}\"/>\n", state(crossings),
                             join(points, " "));
    }

    void dot(const Picture& crossings, Point centre, double radius) {
        if (!crossings.empty())
            body_ +=
                fmt::format("<circle class=\"{}\" cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"/>\n",
                            state(crossings), centre.x, centre.y, radius);
    }

    const Picture& picture_;
    std::string body_;
};

} // namespace

std::string glass_svg(const Glass& glass, const Picture& picture) {
    Canvas canvas(picture);
    const std::vector<Place> places = place_all(glass);
    Point from{places.at(0).x, places.at(0).y};
    Point to = from;
    for (const Place& place : places) {
        from = {std::min(from.x, place.x), std::min(from.y, place.y)};
        to = {std::max(to.x, place.x + place.width), std::max(to.y, place.y + place.height)};
        if (place.element->kind == Kind::field)
            canvas.field(place);
        else if (place.element->kind == Kind::bar)
            canvas.bar(place);
        else
            canvas.icon(place);
    }
    return canvas.finish(glass.title, from, to);
}

std::string grid_svg(const Picture& usable, const Picture& picture) {
    Canvas canvas(picture);
    for (unsigned seg = 0; seg < usable.segments(); ++seg)
        for (unsigned com = 0; com < usable.commons(); ++com)
            if (usable.has(Seg{seg}, Com{com}))
                canvas.rect({Seg{seg}, Com{com}}, seg + 0.1, com + 0.1, 0.8, 0.8);
    return canvas.finish(
        "SEG across, COM down", {0, 0},
        {static_cast<double>(usable.segments()), static_cast<double>(usable.commons())});
}

} // namespace seglcd::cli
