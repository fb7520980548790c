#include "glass/scene.hpp"

#include <utility>

namespace seglcd {
namespace {

template <typename Visit>
void for_each_layer(const Scene& scene, Visit visit) {
    for (const auto& entry : scene.texts)
        visit(entry.second, false);
    for (const Overlay& overlay : scene.overlays)
        for (const Writing& writing : overlay.writings)
            visit(writing, true);
}

std::string level_of(const Element& bar, const Picture& picture) {
    const auto lit = std::ranges::count_if(
        bar.steps, [&](const Picture& step) { return picture.contains(step); });
    return fmt::format("{:.4g}", static_cast<double>(lit) / static_cast<double>(bar.steps.size()));
}

std::optional<Writing> rewrite(const Glass& glass, const Writing& old, Time now) {
    try {
        return old.moved_to(glass.at(old.element().name, old.element().kind), now);
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace

void Scene::paint(const Picture& area, const Picture& content, Time now) {
    std::erase_if(texts, [&](const auto& entry) {
        const auto& [field, writing] = entry;
        const bool stops = writing.scrolls() && field->area.overlaps(area);
        if (stops)
            base.paint(field->area, writing.picture(now));
        return stops;
    });
    base.paint(area, content);
}

void Scene::write(Writing writing) {
    const Element& element = writing.element();
    // A client that sends the same text again and again must not hold the scroll at its start.
    if (const auto old = texts.find(&element);
        old != texts.end() && old->second.scrolls() && old->second.value() == writing.value())
        return;
    base.paint(element.area, writing.picture(writing.since()));
    if (element.kind == Kind::field)
        texts.insert_or_assign(&element, std::move(writing));
}

void Scene::set_blink(const Element& element, double hz, Time now) {
    Blink blink = blinks.contains(&element) ? blinks[&element] : Blink();
    blink.set(hz, now);
    blinks.erase(&element);
    if (hz == 0)
        return;
    // Things that blink at one rate blink together.
    for (const auto& entry : blinks)
        if (entry.second.hz == hz)
            blink = entry.second;
    blinks[&element] = blink;
}

std::uint32_t Scene::show(Overlay overlay) {
    if (overlay.writings.empty())
        fail(Fault::invalid, "an overlay needs at least one name and value");
    if (static_cast<std::size_t>(std::ranges::count(overlays, overlay.owner, &Overlay::owner)) >=
        max_overlays_per_owner)
        fail(Fault::limit, "a client may have {} overlays on a display; dismiss one first",
             max_overlays_per_owner);
    if (overlays.size() >= max_overlays)
        fail(Fault::limit, "a display holds at most {} overlays", max_overlays);
    do
        ++last_overlay;
    while (last_overlay == 0 ||
           std::ranges::find(overlays, last_overlay, &Overlay::id) != overlays.end());
    overlay.id = last_overlay;
    const auto place = std::ranges::upper_bound(overlays, overlay.priority, {}, &Overlay::priority);
    overlays.insert(place, std::move(overlay));
    return last_overlay;
}

void Scene::dismiss(std::uint32_t id) {
    if (id == 0 || (id > last_overlay && std::ranges::count(overlays, id, &Overlay::id) == 0))
        fail(Fault::invalid, "there has been no overlay {}; give a number that Show returned", id);
    std::erase_if(overlays, [id](const Overlay& overlay) { return overlay.id == id; });
}

void Scene::owner_left(std::string_view owner) {
    std::erase_if(overlays,
                  [&](const Overlay& overlay) { return !overlay.until && overlay.owner == owner; });
}

void Scene::expire(Time now) {
    std::erase_if(overlays,
                  [&](const Overlay& overlay) { return overlay.until && *overlay.until <= now; });
}

Picture Scene::picture(Time now) const {
    Picture result = base;
    for_each_layer(*this, [&](const Writing& writing, bool overlaid) {
        if (overlaid || writing.scrolls())
            result.paint(writing.element().area, writing.picture(now));
    });
    return result;
}

Picture Scene::dark(Time now) const {
    Picture result;
    for (const auto& [element, blink] : blinks)
        if (blink.dark(now))
            result |= element->area;
    return result;
}

const Writing* Scene::topmost(const Element& element) const {
    const Writing* top = nullptr;
    for_each_layer(*this, [&](const Writing& writing, bool) {
        top = &writing.element() == &element ? &writing : top;
    });
    return top;
}

Values Scene::values(const Glass& glass, Time now) const {
    const Picture shown = picture(now);
    Values result;
    for (const Element& element : glass.elements) {
        std::string& value = result[element.name];
        if (element.kind == Kind::icon)
            value = shown.contains(element.area) ? "on" : "off";
        else if (element.kind == Kind::bar)
            value = level_of(element, shown);
        else if (const Writing* top = topmost(element);
                 top != nullptr && top->picture(now) == (shown & element.area))
            value = top->value();
    }
    return result;
}

std::optional<Time> Scene::next_change(Time now) const {
    std::optional<Time> next;
    for_each_layer(*this, [&](const Writing& writing, bool) {
        next = sooner(next, writing.next_change(now));
    });
    for (const auto& entry : blinks)
        next = sooner(next, entry.second.next_change(now));
    for (const Overlay& overlay : overlays)
        next = sooner(next, overlay.until);
    return next;
}

Scene Scene::moved_to(const Glass& from, const Glass& to, Time now) const {
    // Raw segments mean the same only on the same wiring. There, they include icons and bars.
    const bool same_wiring = from.wiring() == to.wiring();
    Scene moved{.base = same_wiring ? base : Picture(), .last_overlay = last_overlay};
    for (const auto& [name, value] : Scene{.base = base, .texts = texts}.values(from, now)) {
        const Element& old = from.at(name);
        if (old.kind == Kind::field ? value.empty() : same_wiring)
            continue;
        if (auto writing = rewrite(
                to, old.kind == Kind::field ? texts.at(&old) : Writing(old, value, now), now))
            moved.write(std::move(*writing));
    }
    for (const auto& [old, blink] : blinks)
        if (const Element* element = to.find(old->name))
            moved.blinks[element] = blink;
    for (Overlay overlay : overlays) {
        for (const Writing& old : std::exchange(overlay.writings, {}))
            if (auto writing = rewrite(to, old, now))
                overlay.writings.push_back(std::move(*writing));
        if (!overlay.writings.empty())
            moved.overlays.push_back(std::move(overlay));
    }
    return moved;
}

} // namespace seglcd
