"""sigrok's SPI decoder reads the trace, one bit to a word."""

from board import PINS


def frames(world, clock):
    lines = world.output(
        "sigrok-cli", "-i", "t.vcd", "-I", "vcd:compress=1000", "-A", "spi=mosi-transfer",
        "-P", f"spi:clk={clock}:mosi=data:cs=cs:cpol=1:cpha=1:wordsize=1",
    ).splitlines()
    return ["".join(word[-1] for word in line.split()[1:]) for line in lines]


def test_sigrok_decodes_what_was_written_and_read(world):
    world.board.serial("vks232", 1)
    pins = PINS.replace(', irq = "GPIO24"', "")
    display = world.start(f'chip = "vks232"\ncommons = 1\nrefresh_seconds = 0\n{pins}', "--trace", "t.vcd")
    display.Display.SetSegments(12, [1, 0, 1, 1])
    display.Display.ReadBack()
    assert frames(world, "wr") == [
        "100" "000000000" "000000010",  # SYS DIS, SYS EN
        "101" "000000" + "0000" * 29,
        "100" "000000110",  # LCD ON
        "101" "000011" "1011",
        "110" "000000",
    ]
    assert frames(world, "rd")[-1] == "0000" * 3 + "1011" + "0000" * 25


def test_several_buses_get_their_display_s_name(world):
    world.start(None, "--trace", "t.vcd")
    assert "clock_wr" in world.output("sigrok-cli", "-i", "t.vcd", "-I", "vcd:compress=1000", "--show")
