"""A million calls from eight clients, with the daemon's memory and descriptors along the way."""

from board import PINS
from harness import finish_load, fresh_world, proc, start_load, status, table

CALLS = ["SetText 12.5", "Show Err", "SetText 0123456789", "GetSegments", "Dismiss", "Kick",
         "SetSegments 0f00", "SetText 13.0", "Show 1", "Dismiss"]


def stages():
    with fresh_world() as world:
        world.board.serial("ht1621")
        world.start(f'chip = "ht1621"\nglass = "pdc-6x1"\n{PINS}', "--state-dir", "state").Watchdog.Start(4)
        for stage in range(1, 11):
            for process in [start_load(world, CALLS, 1250) for _ in range(8)]:
                finish_load(process)
            yield stage * 8 * 1250 * len(CALLS), status(world, "RssAnon"), len(list(proc(world, "fd").iterdir()))
        assert world.stop() == 0


def main():
    table(["calls", "RssAnon kB", "descriptors"], stages())
