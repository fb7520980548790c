#include "wire/wire.hpp"

#include "base/error.hpp"

namespace seglcd {

Bits SerialWire::exchange(std::span<const Turn> /*turns*/) {
    fail(Fault::unsupported, "this wire is write-only");
}

} // namespace seglcd
