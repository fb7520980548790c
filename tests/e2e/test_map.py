"""seglcdctl map on a terminal, answered by a script that looks at a simulated pdc-6x1."""

import fcntl
import os
import pty
import re
import select
import termios
import tomllib

import pytest

from board import SOURCE
from world import CTL, DAEMON


def pin_table(path):
    return {int(seg): row.split() for seg, row in tomllib.loads(path.read_text())["pins"].items()}


PANEL = pin_table(SOURCE / "config/glass/pdc-6x1.toml")


class Person:
    def __init__(self, world):
        self.display = world.display("x")
        self.terminal, inner = pty.openpty()
        self.process = world.spawn(
            CTL, "--session", "map", "panel.toml", stdin=inner, stdout=inner, stderr=inner,
            start_new_session=True, preexec_fn=lambda: fcntl.ioctl(0, termios.TIOCSCTTY),
        )
        os.close(inner)
        self.guesses_taken = 0

    def prompt(self):
        text = ""
        while not re.search(r"(lit\?|\]|file:) $", text):
            assert select.select([self.terminal], [], [], 20)[0], text
            text += os.read(self.terminal, 4096).decode()
        return text

    def type(self, text):
        os.write(self.terminal, text.encode())

    def lit(self):
        masks = self.display.Display.GetSegments()
        return [name for seg, row in PANEL.items() for com, name in enumerate(row) if masks[seg] >> com & 1]

    def answer(self):
        """Answer one question truthfully. False after the last."""
        question = self.prompt().splitlines()[-1]
        lit = self.lit()
        if "anything" in question:
            self.type("y\n" if lit else "n\n")
        elif "That is all" in question or (lit and f"[{lit[0]}]" in question):
            self.guesses_taken += 1
            self.type("\n")
        else:
            self.type(f"{lit[0] if lit else '-'}\n")
        return "That is all" not in question


@pytest.fixture
def display(world):
    display = world.start('chip = "ht1621"\nglass = "pdc-6x1"', "--simulate")
    display.Glass.Update({"main": "123456789", "battery": "1"})
    display.set("Blink", 1.0)
    return display


def test_maps_a_panel_across_a_slip_and_a_ctrl_c(world, display):
    first = Person(world)
    for _ in range(12):
        first.answer()
    first.prompt()
    first.type("oops\n")
    first.prompt()
    first.type("Back\n")
    question = first.prompt().splitlines()[-1]
    first.type("\x03")
    assert first.process.wait(20) == 130
    assert display.get("Values", "Glass") == {"main": "123456789", "battery": "1"}
    assert display.get("Blink") == 1

    second = Person(world)
    assert second.prompt().splitlines()[-1] == question
    second.type("1Z\n")
    while second.answer():
        pass
    assert second.process.wait(20) == 0
    assert pin_table(world.directory / "panel.toml") == PANEL
    assert second.guesses_taken > 30 and display.text() == "123456789"
    assert not (world.directory / "panel.toml.progress").exists()
    world.configure('chip = "ht1621"\nglass = "panel.toml"')
    assert world.output(DAEMON, "--check", "--simulate", "--config", world.config).endswith(
        "fields main; bars bat")


def test_never_overwrites_unasked(world, display):
    file = world.directory / "panel.toml"
    file.write_text("precious")
    person = Person(world)
    assert "Replace it" in person.prompt()
    person.type("\n")
    assert person.process.wait(20) == 1

    file.unlink()
    person = Person(world)
    for _ in range(10):
        person.answer()
    file.write_text("precious")
    person.prompt()
    person.type("done\n")
    assert person.process.wait(20) == 1
    assert file.read_text() == "precious" and (world.directory / "panel.toml.progress").exists()


def test_refuses_to_work_under_an_overlay(world, display):
    display.Glass.Show({"main": "Err"}, 0, 60)
    assert "end it first" in world.ctl_error("map", "panel.toml")
