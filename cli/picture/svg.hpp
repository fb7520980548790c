#pragma once

#include "glass/glass.hpp"

namespace seglcd::cli {

/// The panel as an LCD looks. Every part has the class "on" or "off".
std::string glass_svg(const Glass& glass, const Picture& picture);
/// SEG across and COM down.
std::string grid_svg(const Picture& usable, const Picture& picture);

} // namespace seglcd::cli
