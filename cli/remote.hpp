#pragma once

#include "base/picture.hpp"
#include "cli/verb.hpp"
#include "dbus/Buzzer_proxy.h"
#include "dbus/Display_proxy.h"
#include "dbus/Glass_proxy.h"
#include "dbus/Watchdog_proxy.h"
#include "dbus/connection.hpp"

#include <functional>

namespace seglcd::cli {

using Masks = std::vector<std::uint8_t>;
using Names = std::vector<std::string>;

/// A display's properties, as they were when the daemon was asked.
struct Snapshot {
    std::string name;
    std::string path;
    dbus::ManagedObjects::mapped_type interfaces;

    /// `interface` is the part after "io.seglcd1.".
    [[nodiscard]] bool has(const std::string& interface) const;

    template <typename T>
    [[nodiscard]] T get(const std::string& interface, const std::string& property) const {
        return find(interface, property).get<T>();
    }

private:
    [[nodiscard]] const sdbus::Variant& find(const std::string& interface,
                                             const std::string& property) const;
};

/// All the displays, by name. Refuses a daemon that has none, saying what to do.
std::vector<Snapshot> list_displays(const dbus::Connection& connection);

class DisplayProxy final : public dbus::Proxy<io::seglcd1::Display_proxy> {
public:
    using Proxy::Proxy;
    std::function<void(const Masks&)> on_changed = [](const Masks&) {};

private:
    void onChanged(const Masks& masks) override { on_changed(masks); }
};

class WatchdogProxy final : public dbus::Proxy<io::seglcd1::Watchdog_proxy> {
public:
    using Proxy::Proxy;

private:
    void onExpired() override {}
};

using GlassProxy = dbus::Proxy<io::seglcd1::Glass_proxy>;
using BuzzerProxy = dbus::Proxy<io::seglcd1::Buzzer_proxy>;

/// The display that a command line means.
class Remote {
public:
    explicit Remote(const Target& target);

    [[nodiscard]] const dbus::Connection& connection() const { return connection_; }
    [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
    /// Asks for the properties again.
    void refresh();

    /// Each refuses a display that lacks the interface.
    [[nodiscard]] DisplayProxy display() const { return {connection_, snapshot_.path}; }
    [[nodiscard]] GlassProxy glass() const;
    [[nodiscard]] BuzzerProxy buzzer() const;
    [[nodiscard]] WatchdogProxy watchdog() const;

    /// The crossings that have pins.
    [[nodiscard]] Picture usable() const {
        return Picture(snapshot_.get<Masks>("Display", "Usable"));
    }

private:
    void require(const std::string& interface, std::string_view lacks) const;

    dbus::Connection connection_;
    Snapshot snapshot_;
};

/// What went wrong, in one printable line that says what to do.
std::string explain(const sdbus::Error& error, const Target& target);

} // namespace seglcd::cli
