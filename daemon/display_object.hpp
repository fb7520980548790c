#pragma once

#include "daemon/core/state_file.hpp"
#include "daemon/interfaces/interface.hpp"

namespace seglcd {

/// A panel on the bus as /io/seglcd1/NAME, with the interfaces that its chip and glass allow, and
/// its state saved after every change.
class DisplayObject {
public:
    /// `on_online` is told when the panel comes or goes.
    DisplayObject(const dbus::Connection& connection, Loop& loop, std::unique_ptr<Panel> panel,
                  std::optional<StateFile> file, std::function<void()> on_online);
    ~DisplayObject();

    Panel& panel() { return *panel_; }
    /// Shows the state, and tells the clients that the object is there.
    void start();
    /// Stops the panel for good, and deletes its saved state.
    void retire();

private:
    void changed();

    sd_bus* bus_;
    std::string path_;
    std::unique_ptr<Panel> panel_;
    std::optional<StateFile> file_;
    std::function<void()> on_online_;
    std::unique_ptr<sdbus::IObject> object_;
    std::vector<std::unique_ptr<Interface>> interfaces_;
    bool online_ = false;
};

} // namespace seglcd
