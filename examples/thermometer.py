#!/usr/bin/python3
"""Show a temperature once a second, with dbus-python.

Usage: thermometer.py DISPLAY [SENSOR], where the sensor is a file of millidegrees.
"""

import sys
import time
from pathlib import Path

import dbus


def main(display: str, sensor: str = "/sys/class/thermal/thermal_zone0/temp") -> None:
    bus = dbus.SystemBus()
    while True:
        try:
            celsius = int(Path(sensor).read_text()) / 1000
        except (OSError, ValueError):
            celsius = float("nan")  # shown as dashes
        # A proxy is tied to one run of the daemon, so a fresh one rides out a restart.
        panel = bus.get_object("io.seglcd1", f"/io/seglcd1/{display}")
        panel.SetNumber("main", celsius, 1, dbus_interface="io.seglcd1.Glass")
        time.sleep(1)


if __name__ == "__main__":
    main(*sys.argv[1:])
