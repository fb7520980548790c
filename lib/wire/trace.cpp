#include "wire/trace.hpp"

#include "base/error.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <array>

namespace seglcd {
namespace {

constexpr std::array pin_names{"cs", "wr", "data", "rd"};
constexpr Duration tick(10);

} // namespace

class Trace::Recorder final : public Pins {
public:
    Recorder(Trace& trace, std::size_t bus, std::unique_ptr<Pins> pins)
        : trace_(trace), first_signal_(bus * pin_names.size()), pins_(std::move(pins)) {}

    [[nodiscard]] bool has_rd() const override { return pins_->has_rd(); }

    void set(Pin pin, bool high) override {
        pins_->set(pin, high);
        const Time now = trace_.clock_.now();
        trace_.pending_.push_back({now, signal(pin), high});
        if (pin == Pin::cs && high)
            trace_.flush();
    }

    void lower_wr(bool data) override {
        pins_->lower_wr(data);
        const Time now = trace_.clock_.now();
        trace_.pending_.push_back({now, signal(Pin::wr), false});
        trace_.pending_.push_back({now, signal(Pin::data), data});
    }

    bool sample_data() override {
        // The chip put the bit out as /RD fell, two changes ago.
        const bool high = pins_->sample_data();
        const auto rise = trace_.pending_.end() - 1;
        trace_.pending_.insert(rise, {(rise - 1)->time, signal(Pin::data), high});
        return high;
    }

    void release_data() override { pins_->release_data(); }
    void allow_release(bool allowed) override { pins_->allow_release(allowed); }

private:
    [[nodiscard]] std::size_t signal(Pin pin) const {
        return first_signal_ + static_cast<std::size_t>(pin);
    }

    Trace& trace_;
    std::size_t first_signal_;
    std::unique_ptr<Pins> pins_;
};

Trace::Trace(const std::string& path, std::vector<std::string> buses, Clock& clock,
             std::function<void(const std::string&)> on_failure)
    : path_(printable(path)), buses_(std::move(buses)), clock_(clock),
      on_failure_(std::move(on_failure)), file_(std::fopen(path.c_str(), "we")),
      start_(clock.now()) {
    if (!file_)
        fail_errno(errno, path_);
    std::string header =
        fmt::format("$timescale {} ns $end\n$scope module seglcd $end\n", tick.count());
    std::string idle;
    std::size_t signal = 0;
    for (const std::string& bus : buses_)
        for (const char* pin : pin_names) {
            header += fmt::format("$var wire 1 s{} {}{} $end\n", signal,
                                  buses_.size() > 1 ? bus + '_' : "", pin);
            idle += fmt::format("1s{}\n", signal++);
        }
    header += "$upscope $end\n$enddefinitions $end\n#0\n" + idle;
    if (std::fputs(header.c_str(), file_.get()) < 0 || std::fflush(file_.get()) != 0)
        fail_errno(errno, path_);
}

std::unique_ptr<Pins> Trace::record(const std::string& bus, std::unique_ptr<Pins> pins) {
    const auto found = std::ranges::find(buses_, bus);
    if (found == buses_.end())
        return pins;
    return std::make_unique<Recorder>(*this, static_cast<std::size_t>(found - buses_.begin()),
                                      std::move(pins));
}

void Trace::flush() {
    std::string text;
    for (const Change& change : pending_) {
        if (const std::int64_t at = (change.time - start_) / tick; at > written_tick_)
            text += fmt::format("#{}\n", written_tick_ = at);
        text += fmt::format("{:d}s{}\n", change.high, change.signal);
    }
    pending_.clear();
    // A reader sees a change only once a later time follows it.
    text += fmt::format("#{}\n", ++written_tick_);

    if (file_ && (std::fputs(text.c_str(), file_.get()) < 0 || std::fflush(file_.get()) != 0)) {
        on_failure_(fmt::format("{}: {}", path_, std::generic_category().message(errno)));
        file_.reset();
    }
}

} // namespace seglcd
