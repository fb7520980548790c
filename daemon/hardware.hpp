#pragma once

#include "daemon/config/config.hpp"
#include "daemon/core/link.hpp"
#include "wire/trace.hpp"

namespace seglcd {

/// Turns a display's config into open wires, with a real or an emulated chip at the far end.
class Hardware {
public:
    /// Records the serial buses of `config` in `trace_path`, unless that is empty.
    Hardware(bool simulate, const std::string& trace_path, const Config& config);

    /// Sends nothing.
    Device connect(const DisplayConfig& config, bool backlight);

private:
    Device connect_real(const DisplayConfig& config, bool backlight);
    Device connect_emulated(const DisplayConfig& config);
    std::unique_ptr<Pins> traced(const DisplayConfig& config, std::unique_ptr<Pins> pins);

    bool simulate_;
    Gpio gpio_;
    std::optional<Trace> trace_;
};

} // namespace seglcd
