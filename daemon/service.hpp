#pragma once

#include "daemon/config/config.hpp"

namespace seglcd {

struct Options {
    ConfigSource config;
    bool session = false;
    /// Keep running with a device that cannot be opened yet, or with no display at all.
    bool wait = false;
    std::string trace;
    std::string state_dir;
};

/// What to tell somebody whose config has no display.
std::string no_display_advice(const ConfigSource& source);

/// Runs the daemon until it is told to stop or loses the bus, and returns its exit status.
int serve(const Options& options, const Config& config);

} // namespace seglcd
