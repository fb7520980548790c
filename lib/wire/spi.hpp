#pragma once

#include "wire/wire.hpp"

#include <memory>
#include <string>

namespace seglcd {

/// The serial bus on a device such as /dev/spidev0.0: SCLK is /WR, MOSI is DATA. Write-only.
std::unique_ptr<SerialWire> open_spi(const std::string& path, unsigned hz);

} // namespace seglcd
