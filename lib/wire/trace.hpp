#pragma once

#include "base/fd.hpp"
#include "wire/bit_bang.hpp"

#include <cstdio>
#include <functional>
#include <string>

namespace seglcd {

/// A VCD file of the pins of some serial buses, complete after every frame.
class Trace {
public:
    /// The signals are cs, wr, data and rd, with "NAME_" in front where there are several `buses`.
    /// If the file cannot be written later, `on_failure` is told once and the recording ends.
    Trace(const std::string& path, std::vector<std::string> buses, Clock& clock,
          std::function<void(const std::string&)> on_failure);

    /// `pins`, recorded if `bus` is one of the buses. The result must not outlive the Trace.
    std::unique_ptr<Pins> record(const std::string& bus, std::unique_ptr<Pins> pins);

private:
    class Recorder;
    struct Change {
        Time time;
        std::size_t signal;
        bool high;
    };

    void flush();

    std::string path_;
    std::vector<std::string> buses_;
    Clock& clock_;
    std::function<void(const std::string&)> on_failure_;
    Owned<std::FILE, std::fclose> file_;
    Time start_;
    std::int64_t written_tick_ = 0;
    /// Formatting waits for the end of the frame, where it cannot stretch a clock.
    std::vector<Change> pending_;
};

} // namespace seglcd
