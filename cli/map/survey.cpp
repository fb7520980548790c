#include "cli/map/survey.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

namespace seglcd::cli {

Survey::Survey(const Picture& usable) : usable_(usable), commons_(usable.commons()) {
    for (unsigned seg = 0; seg < usable.segments(); ++seg)
        if (usable[Seg{seg}] != 0)
            pins_.push_back(seg);
    search_ = {pins_.size(), false};
}

std::size_t Survey::search_limit() const {
    return search_->found ? (pin_ + search_->end) / 2 : search_->end;
}

std::optional<Question> Survey::question() const {
    if (pin_ == pins_.size())
        return std::nullopt;
    Picture lit;
    if (search_) {
        for (std::size_t i = pin_; i < search_limit(); ++i)
            lit[Seg{pins_[i]}] = usable_[Seg{pins_[i]}];
        return Question{lit, fmt::format("{}: is anything lit? [y/n]", describe_segs(lit))};
    }
    lit.set(Seg{pins_[pin_]}, Com{com_});
    const std::string offer = guess();
    return Question{lit, fmt::format("SEG{} COM{}: what is lit?{}", pins_[pin_], com_,
                                     offer.empty() ? "" : " [" + offer + ']')};
}

void Survey::answer(std::string reply) {
    if (pin_ == pins_.size())
        fail(Fault::invalid, "there is no question left; press Enter, or type back");
    if (search_) {
        const auto lit = parse_switch(same_name(reply, "y")                   ? "yes"
                                      : same_name(reply, "n") || reply == "-" ? "no"
                                                                              : reply);
        if (!lit)
            fail(Fault::invalid, "answer y or n");
        answer_search(*lit);
    } else {
        answer_crossing(reply = reply.empty() ? guess() : reply);
    }
    answers_.push_back(std::move(reply));
}

void Survey::answer_search(bool lit) {
    if (lit)
        search_ = {search_limit(), true};
    else
        pin_ = search_limit();
    if (search_->found && search_->end - pin_ == 1)
        search_.reset();
}

void Survey::answer_crossing(const std::string& reply) {
    if (reply.empty())
        fail(Fault::invalid, "there is no guess yet; type a name such as 1A, or - for nothing");
    if (same_name(reply, "y") || same_name(reply, "n"))
        fail(Fault::invalid, "this question wants a name such as 1A, or - for nothing");
    const bool skip = same_name(reply, "skip");
    const bool next = same_name(reply, "next");
    if (!skip && !next) {
        std::vector<PinName> names = parse_crossing(reply);
        for (const PinName& name : names)
            if (!name.digit && same_name(name.name, "main"))
                fail(Fault::invalid, "main will be the name of the digits; choose another");
        if (!names.empty())
            table_[position()] = std::move(names);
    }
    pin_in_use_ = pin_in_use_ || skip || table_.contains(position());
    if (++com_ < commons_ && !next)
        return;
    // Pins in use come in runs, so only an empty one starts a search.
    if (!pin_in_use_)
        search_ = {pins_.size(), false};
    pin_in_use_ = false;
    com_ = 0;
    ++pin_;
}

void Survey::back() {
    if (answers_.empty())
        fail(Fault::invalid, "this is the first question");
    Survey earlier(usable_);
    for (const std::string& reply : std::span(answers_).first(answers_.size() - 1))
        earlier.answer(reply);
    *this = std::move(earlier);
}

// Digits repeat one pattern at a fixed distance in the table. The latest stroke and its namesake
// in an earlier digit give that distance, and the step from one digit's number to the next.
std::string Survey::guess() const {
    const auto stroke_at = [this](unsigned place) -> const PinName* {
        const auto found = table_.find(place);
        return found != table_.end() && found->second.front().digit ? &found->second.front()
                                                                    : nullptr;
    };
    const auto latest = std::find_if(table_.rbegin(), table_.rend(),
                                     [&](const auto& entry) { return stroke_at(entry.first); });
    if (latest == table_.rend())
        return "";
    const PinName& last = latest->second.front();
    for (unsigned distance = 1; distance <= latest->first; ++distance) {
        const PinName* namesake = stroke_at(latest->first - distance);
        const PinName* model = stroke_at(position() - distance);
        if (namesake == nullptr || model == nullptr || namesake->name != last.name ||
            namesake->digit == last.digit)
            continue;
        const unsigned digit = *model->digit + *last.digit - *namesake->digit;
        if (digit >= 1 && digit <= max_digit)
            return fmt::format("{}{}", digit, model->name);
    }
    return "";
}

Picture Survey::named() const {
    Picture picture;
    for (const auto& entry : table_)
        picture.set(Seg{entry.first / commons_}, Com{entry.first % commons_});
    return picture;
}

std::string Survey::glass_file() const {
    if (table_.empty())
        fail(Fault::invalid, "nothing has a name, so there is no file to write; if nothing ever "
                             "lit, see \"Blank glass\" in the manual's page on installing");
    return write_glass(table_, commons_);
}

} // namespace seglcd::cli
