#pragma once

#include "wire/bit_bang.hpp"

#include <functional>
#include <map>
#include <memory>
#include <string>

namespace seglcd {

/// Each line is a name, or CHIP:OFFSET where CHIP is a device or a label.
struct GpioWiring {
    std::string cs;
    std::string wr;
    std::string data;
    /// Empty where /RD is not wired.
    std::string rd;

    bool operator==(const GpioWiring&) const = default;
};

/// Hands out GPIO lines. Chips that name the same /WR and DATA, or the same /RD, share them. What
/// it returns may outlive it.
class Gpio {
public:
    std::unique_ptr<Pins> pins(const GpioWiring& wiring);
    static std::unique_ptr<Interrupt> interrupt(const std::string& line);
    /// Holds the line for as long as the function lives.
    static std::function<void(bool)> output(const std::string& line, bool high);

private:
    std::map<std::string, std::weak_ptr<void>> shared_;
};

} // namespace seglcd
