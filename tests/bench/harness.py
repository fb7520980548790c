"""What the benchmark and the soak share: a world, a load, and a look at the daemon from outside."""

import json
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from board import BUILD
from world import World

LOAD = BUILD / "tests/load"


@contextmanager
def fresh_world():
    with tempfile.TemporaryDirectory(prefix="seglcd-") as directory:
        world = World(Path(directory))
        try:
            yield world
            violations = [chip.state().violation for chip in world.board.chips]
            assert not any(violations), violations
        finally:
            world.close()


def start_load(world, calls, rounds, display="x"):
    process = world.spawn(LOAD, display, str(rounds), stdin=subprocess.PIPE, stdout=subprocess.PIPE)
    process.stdin.write("".join(f"{call}\n" for call in calls))
    process.stdin.close()
    return process


def finish_load(process):
    """The median round trip of each kind of call, in µs."""
    medians = json.loads(process.stdout.read())
    assert process.wait() == 0
    return medians


def load(world, calls, rounds=1):
    return finish_load(start_load(world, calls, rounds))


def proc(world, name):
    return Path(f"/proc/{world.daemon.pid}/{name}")


def status(world, key):
    lines = proc(world, "status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(f"{key}:"))


def cpu_seconds(world):
    # The kernel brings the figure up to date as the daemon goes to sleep.
    time.sleep(0.05)
    return int(proc(world, "schedstat").read_text().split()[0]) / 1e9


def table(heading, rows):
    print("\n| " + " | ".join(heading) + " |\n" + "|---" * len(heading) + "|")
    for row in rows:
        print("| " + " | ".join(str(cell) for cell in row) + " |", flush=True)
