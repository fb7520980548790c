#!/usr/bin/python3
"""Keep a chip's watchdog from expiring for as long as this program is healthy, with dbus-next.

Usage: watchdog_keeper.py DISPLAY. Ctrl-C disarms the watchdog; a crash or a hang leaves it to fire.
"""

import asyncio
import signal
import sys
from typing import Any

from dbus_next.aio.message_bus import MessageBus
from dbus_next.constants import BusType


async def main(display: str) -> None:
    bus = await MessageBus(bus_type=BusType.SYSTEM).connect()
    address = ("io.seglcd1", f"/io/seglcd1/{display}")
    panel = bus.get_proxy_object(*address, await bus.introspect(*address))
    watchdog: Any = panel.get_interface("io.seglcd1.Watchdog")
    watchdog.on_expired(lambda: print("the watchdog expired", flush=True))

    stopping = asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        asyncio.get_running_loop().add_signal_handler(number, stopping.set)

    timeout = await watchdog.call_start(1.0)
    while not stopping.is_set():
        await watchdog.call_kick()
        await asyncio.sleep(timeout / 4)
    await watchdog.call_stop()


if __name__ == "__main__":
    asyncio.run(main(sys.argv[1]))
