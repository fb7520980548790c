#pragma once

#include "base/fd.hpp"

#include <string>
#include <string_view>

namespace seglcd {

/// Throws Fault::io for a device node that would not open, saying what to do about it.
[[noreturn]] void fail_to_open(int code, const std::string& path, std::string_view if_missing);

/// Opens a bus device and locks `slot` on it. Unlike a GPIO line, i2c-dev and spidev let any
/// number of programs in, so this is what keeps a second copy of seglcd off the first one's chip.
Fd open_and_lock(const std::string& path, unsigned slot, std::string_view if_missing);

} // namespace seglcd
