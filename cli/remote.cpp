#include "cli/remote.hpp"

#include "base/text.hpp"
#include "dbus/Manager_proxy.h"

namespace seglcd::cli {
namespace {

template <typename Map>
const typename Map::mapped_type* lookup(const Map& map, const std::string& key) {
    const auto found = map.find(typename Map::key_type(key));
    return found == map.end() ? nullptr : &found->second;
}

std::string qualified(const std::string& interface) {
    return fmt::format("{}.{}", dbus::service_name, interface);
}

} // namespace

bool Snapshot::has(const std::string& interface) const {
    return lookup(interfaces, qualified(interface)) != nullptr;
}

const sdbus::Variant& Snapshot::find(const std::string& interface,
                                     const std::string& property) const {
    const auto* properties = lookup(interfaces, qualified(interface));
    const auto* value = properties != nullptr ? lookup(*properties, property) : nullptr;
    if (value == nullptr)
        fail(Fault::unsupported, "display {} has no property {}", quote(name), property);
    return *value;
}

std::vector<Snapshot> list_displays(const dbus::Connection& connection) {
    dbus::ManagedObjects objects;
    connection.proxy(dbus::root_path)
        ->callMethod("GetManagedObjects")
        .onInterface("org.freedesktop.DBus.ObjectManager")
        .storeResultsTo(objects);
    std::vector<Snapshot> displays;
    for (auto& [path, interfaces] : objects)
        if (Snapshot display{path.substr(path.rfind('/') + 1), path, std::move(interfaces)};
            display.has("Display"))
            displays.push_back(std::move(display));
    if (displays.empty())
        fail(
            Fault::invalid,
            "no display is configured; describe yours in {} (see man seglcd.toml), then run "
            "seglcdctl reload",
            printable(
                dbus::Proxy<io::seglcd1::Manager_proxy>(connection, dbus::root_path).ConfigFile()));
    return displays;
}

Remote::Remote(const Target& target)
    : connection_(target.session, target.host), snapshot_{target.display} {
    refresh();
}

void Remote::refresh() {
    std::vector<Snapshot> displays = list_displays(connection_);
    Names names;
    for (Snapshot& display : displays) {
        if (display.name == snapshot_.name || (snapshot_.name.empty() && displays.size() == 1)) {
            snapshot_ = std::move(display);
            return;
        }
        names.push_back(display.name);
    }
    if (snapshot_.name.empty())
        fail(Fault::invalid, "there are several displays; choose {} with -d", list(names));
    throw Error(Fault::invalid, unknown("display", snapshot_.name, names));
}

void Remote::require(const std::string& interface, std::string_view lacks) const {
    if (!snapshot_.has(interface))
        fail(Fault::unsupported, "display {} ({}) has no {}", quote(snapshot_.name),
             printable(snapshot_.get<std::string>("Display", "Chip")), lacks);
}

GlassProxy Remote::glass() const {
    require("Glass", "glass file; name one in the config, or make one with seglcdctl map");
    return {connection_, snapshot_.path};
}

BuzzerProxy Remote::buzzer() const {
    require("Buzzer", "tone output");
    return {connection_, snapshot_.path};
}

WatchdogProxy Remote::watchdog() const {
    require("Watchdog", "watchdog");
    return {connection_, snapshot_.path};
}

std::string explain(const sdbus::Error& error, const Target& target) {
    const std::string& name = error.getName();
    if (name == SD_BUS_ERROR_SERVICE_UNKNOWN || name == SD_BUS_ERROR_NAME_HAS_NO_OWNER)
        return target.session ? "seglcdd is not running on the session bus; start it with "
                                "seglcdd --session --simulate"
                              : "seglcdd is not running; start it with systemctl start seglcd, "
                                "or add --session if it is on the session bus";
    if (name == SD_BUS_ERROR_ACCESS_DENIED)
        return "access denied; this needs root or the group seglcd (sudo adduser $USER seglcd, "
               "then log in again)";
    return printable(error.getMessage());
}

} // namespace seglcd::cli
