#pragma once

#include "base/picture.hpp"
#include "glass/pin_name.hpp"

#include <map>

namespace seglcd::cli {

struct Question {
    /// What to light while asking.
    Picture lit;
    std::string text;
};

/// Works out a panel's pin table from somebody's answers. All that it knows follows from the list
/// of answers, so going back and carrying on later are both a replay.
class Survey {
public:
    /// `usable` is the crossings that the chip has.
    explicit Survey(const Picture& usable);

    /// No value once every pin is accounted for.
    [[nodiscard]] std::optional<Question> question() const;
    /// Refuses a reply that does not answer the question. An empty one takes the guess.
    void answer(std::string reply);
    void back();

    [[nodiscard]] const std::vector<std::string>& answers() const { return answers_; }
    /// The crossings that have a name.
    [[nodiscard]] Picture named() const;
    /// The table so far, as a valid glass file. Refuses an empty one.
    [[nodiscard]] std::string glass_file() const;

private:
    /// Looking for the next pin in use, by halving the pins from `pin_` up to `end`.
    struct Search {
        std::size_t end;
        bool found;
    };

    [[nodiscard]] std::size_t search_limit() const;
    void answer_search(bool lit);
    void answer_crossing(const std::string& reply);
    [[nodiscard]] unsigned position() const { return pins_[pin_] * commons_ + com_; }
    [[nodiscard]] std::string guess() const;

    Picture usable_;
    std::vector<unsigned> pins_;
    unsigned commons_;
    std::vector<std::string> answers_;
    /// By SEG × commons + COM.
    std::map<unsigned, std::vector<PinName>> table_;
    std::size_t pin_ = 0;
    unsigned com_ = 0;
    bool pin_in_use_ = false;
    std::optional<Search> search_;
};

/// A glass file for a table as Survey keeps it.
std::string write_glass(const std::map<unsigned, std::vector<PinName>>& table, unsigned commons);

} // namespace seglcd::cli
