#pragma once

#include "glass/glass.hpp"

namespace seglcd::cli {

struct Style {
    bool unicode = false;
    /// Use escape sequences, and draw unlit segments as faint dots. Otherwise they are blank.
    bool faint = false;
};

std::vector<std::string> glass_lines(const Glass& glass, const Picture& picture, Style style);
/// SEG across and COM down.
std::vector<std::string> grid_lines(const Picture& usable, const Picture& picture, Style style);

} // namespace seglcd::cli
