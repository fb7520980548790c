import shutil
import tempfile
from pathlib import Path

import pytest

from world import World


@pytest.fixture
def world():
    """Every test also checks that the daemon kept to the datasheets, and that it stops cleanly."""
    # pytest's own directories can be too long for a socket's path.
    directory = Path(tempfile.mkdtemp(prefix="seglcd-"))
    world = World(directory)
    try:
        yield world
        if world.daemon and world.daemon.returncode is None:
            assert world.stop() == 0, world.log()
            assert "violation" not in world.log()
        assert [chip.state().violation for chip in world.board.chips] == [""] * len(world.board.chips)
    finally:
        world.close()
        shutil.rmtree(directory)
