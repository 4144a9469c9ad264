# SPDX-License-Identifier: GPL-2.0-only
"""make demo and make live, as a user at a terminal meets them."""

import fcntl
import json
import os
import select
import signal
import struct
import subprocess
import sys
import termios
import time

import pyte
import pytest
from PIL import Image, ImageChops, ImageFilter, ImageStat

from vm import host, tree
from vm.demo import picture

MODULE, WIDTH, HEIGHT = "pg12864j", 128, 64
DEMO = [sys.executable, "-m", "vm.demo", "--module", MODULE]
PATIENCE_S = 900
GLASS = "/sys/kernel/debug/lcdsim/sim0/glass"
# Where each bit of a braille character lies, from Unicode's numbering of the dots.
BRAILLE = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
BLOCKS = {" ": [], "\N{UPPER HALF BLOCK}": [0], "\N{LOWER HALF BLOCK}": [1],
          "\N{FULL BLOCK}": [0, 1]}
# The side of a check box in Qt's Fusion style.
CHECK_BOX = 14
SIDE = "\N{BOX DRAWINGS LIGHT VERTICAL}"


def dots_of_text(lines):
    """Returns the dark dots of a framed picture."""
    dots = set()
    for y, row in enumerate(line.split(SIDE)[1] for line in lines if line.count(SIDE) == 2):
        for x, character in enumerate(row):
            if character in BLOCKS:
                dots.update((x, 2 * y + down) for down in BLOCKS[character])
            else:
                dots.update((2 * x + across, 4 * y + down)
                            for bit, (across, down) in enumerate(BRAILLE)
                            if (ord(character) - 0x2800) >> bit & 1)
    return dots


def dots_of_image(path, first=0, pitch=1):
    image = Image.open(path).convert("L")
    return {(x, y) for x in range(WIDTH) for y in range(HEIGHT)
            if image.getpixel((first + x * pitch, first + y * pitch)) < 128}


class Terminal:
    """The live demo on a pseudo-terminal, and what a terminal would make of its output."""

    def __init__(self, folder):
        self.out = folder / "out"
        self.master, self.slave = os.openpty()
        self.screen = pyte.Screen(80, 24)
        self.stream = pyte.ByteStream(self.screen)
        self.received = b""
        self.resize(80, 24)
        self.modes = termios.tcgetattr(self.slave)
        self.process = subprocess.Popen(["setsid", "--ctty", *DEMO, "live", "--folder", folder],
                                        stdin=self.slave, stdout=self.slave, stderr=self.slave)

    def resize(self, columns, lines):
        self.screen.resize(lines, columns)
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", lines, columns, 0, 0))

    def type(self, text):
        os.write(self.master, text.encode())

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE_S
        while True:
            ended = self.process.poll() is not None
            while select.select([self.master], [], [], 0.1)[0]:
                data = os.read(self.master, 1 << 16)
                self.received += data
                self.stream.feed(data)
            if condition():
                return
            assert not ended and time.monotonic() < deadline, "\n".join(self.screen.display)

    def qemu(self):
        pid = self.process.pid
        with open(f"/proc/{pid}/task/{pid}/children") as children:
            return int(children.read())

    def ends(self, status, how):
        qemu = self.qemu()
        assert termios.tcgetattr(self.slave) != self.modes and self.screen.cursor.hidden
        how()
        self.until(lambda: self.process.returncode is not None)
        assert self.process.returncode == status
        assert termios.tcgetattr(self.slave) == self.modes
        assert not self.screen.cursor.hidden and pyte.modes.DECAWM in self.screen.mode
        assert self.received.rfind(b"\033[?1049l") > self.received.rfind(b"\033[?1049h")
        assert not os.path.exists(f"/proc/{qemu}")


@pytest.fixture(name="live")
def live_fixture(tmp_path):
    terminal = Terminal(tmp_path)
    try:
        # The prompt is the first thing on the glass that reaches above the cursor.
        terminal.until(lambda: any(y < 8 for _, y in dots_of_text(terminal.screen.display)))
        yield terminal
    finally:
        terminal.process.kill()
        terminal.process.wait()
        os.close(terminal.master)
        os.close(terminal.slave)


def test_live_shows_what_is_typed(live):
    # The last character is rubbed out, and the shell does the sum.
    live.type(r"printf '\ec\e[?25l'; echo answer $((6 * 7))x" "\x7f"
              "; sleep 2; echo flush >$PANEL/sync; cat /dev/vcs1 >/out/text"
              f"; cat {GLASS} >/out/glass.pbm; touch /out/asleep; sleep 9999\r")
    live.until((live.out / "asleep").exists)
    assert (live.out / "text").read_text().split() == ["answer", "42"]
    glass = dots_of_image(live.out / "glass.pbm")
    assert 50 < len(glass) < 300
    live.until(lambda: dots_of_text(live.screen.display) == glass)

    live.resize(140, 40)
    live.until(lambda: live.screen.display[1].rfind(SIDE) == WIDTH + 1 and
               dots_of_text(live.screen.display) == glass)

    # Ctrl-C is for the guest. The shell would drop what came hard on its heels.
    live.type("\x03")
    live.until(lambda: dots_of_text(live.screen.display) != glass)
    live.resize(60, 12)
    live.until(lambda: "needs 66x19" in live.screen.display[11])
    live.ends(0, lambda: live.type("\x1d"))


def test_live_ends_with_the_shell(live):
    live.ends(0, lambda: live.type("false; exit\r"))


def test_live_ends_on_a_signal(live):
    live.ends(128 + signal.SIGTERM, live.process.terminate)


def test_live_tells_of_a_dead_guest(live):
    live.ends(1, lambda: os.kill(live.qemu(), signal.SIGKILL))
    assert b"live: the guest failed" in live.received


@pytest.fixture(name="demo", scope="module")
def demo_fixture(tmp_path_factory):
    folder = tmp_path_factory.mktemp("demo")
    return folder, subprocess.run([*DEMO, "demo", "--folder", folder], stdout=subprocess.PIPE,
                                  encoding="utf-8", check=True).stdout


def saved_dots(folder, name):
    return dots_of_image(folder / f"{name}.png", picture.MARGIN + picture.BEZEL, picture.PITCH)


def screenshot(folder, name):
    """Returns the lumas that the server drew."""
    if name == "weston":
        return Image.open(folder / "guest/out/weston.png").convert("L")
    pixels = (folder / "guest/out/x.xwd").read_bytes()[-4 * WIDTH * HEIGHT:]
    return Image.frombytes("RGB", (WIDTH, HEIGHT), pixels, "raw", "BGRX").convert("L")


@pytest.mark.parametrize("name", ["x", "weston"])
def test_demo_has_crisp_text_beside_a_dithered_picture(demo, name):
    text, photo = (4, 22, 68, 46), (82, 24, 122, 60)
    drawn, glass = screenshot(demo[0], name), Image.new("L", (WIDTH, HEIGHT), 255)
    for dot in saved_dots(demo[0], name):
        glass.putpixel(dot, 0)

    pairs = list(zip(drawn.crop(text).getdata(), glass.crop(text).getdata()))
    ground = max(luma for luma, _ in pairs)
    assert len({luma for luma, _ in pairs}) > 30, "the text is not anti-aliased"
    assert {dot for luma, dot in pairs if luma == ground} == {255}
    assert {dot for luma, dot in pairs if luma < 100} == {0}

    tones = [image.crop(photo).filter(ImageFilter.GaussianBlur(2)) for image in (drawn, glass)]
    assert ImageStat.Stat(ImageChops.difference(*tones)).rms[0] < 12


def dark_share(dots, x, y, width, height):
    return sum((x + across, y + down) in dots
               for across in range(width) for down in range(height)) / (width * height)


@pytest.fixture(name="window")
def window_fixture(demo):
    """Returns the dots of the Qt window, and where the program says that its controls are."""
    folder, _ = demo
    return saved_dots(folder, "window"), json.loads((folder / "guest/out/window.json").read_text())


def test_demo_has_a_bar_that_is_filled_up_to_its_value(window):
    dots, controls = window
    x, y, width, height = controls["bar"]
    filled = width * controls["percent"] // 100
    assert dark_share(dots, x + 3, y + 3, filled - 6, height - 6) == 1
    assert dark_share(dots, x + filled + 3, y + 3, width - filled - 6, height - 6) == 0
    for edge in (y, y + height - 2):
        assert dark_share(dots, x + filled + 3, edge, width - filled - 6, 2) >= 0.5, "no outline"


def test_demo_has_a_checked_box_and_an_empty_one(window):
    dots, controls = window
    inside = {}
    for name in ("checked", "unchecked"):
        x, y, _, height = controls[name]
        top = y + (height - CHECK_BOX) // 2
        assert dark_share(dots, x, top + 2, 2, CHECK_BOX - 4) >= 0.5, "no outline"
        inside[name] = dark_share(dots, x + 2, top + 2, CHECK_BOX - 4, CHECK_BOX - 4)
    assert inside["unchecked"] == 0 and 0.12 < inside["checked"] < 0.5


def test_demo_has_an_inverted_row(window):
    dots, controls = window
    x, y, width, height = controls["selected"]
    # The name is in the left half of the row, and the right end is bare.
    assert 0.55 < dark_share(dots, x + 2, y + 2, width // 2, height - 4) < 0.9
    assert dark_share(dots, x + width - 12, y + 2, 10, height - 4) == 1
    x, y, width, height = controls["unselected"]
    assert 0.1 < dark_share(dots, x + 2, y + 2, width // 2, height - 4) < 0.45
    assert dark_share(dots, x + width - 12, y + 2, 10, height - 4) == 0


def test_demo_prints_and_saves_the_same_four_pictures(demo):
    folder, output = demo
    printed = [dots_of_text(part.splitlines()) for part in output.split("saved as")[1:]]
    saved = [saved_dots(folder, name) for name in ("console", "x", "window", "weston")]
    assert printed == saved
    assert len(set(map(frozenset, saved))) == 4
    assert all(0.05 < len(dots) / (WIDTH * HEIGHT) < 0.7 for dots in saved)


def make_fails(*arguments):
    """Returns the complaint of a make that would also fail if it tried to set anything up."""
    done = subprocess.run(["make", "-C", host.SOURCE, "VM=false", *arguments], check=False,
                          stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          env={**os.environ, "MAKEFLAGS": ""})
    assert done.returncode
    return done.stderr


@pytest.mark.parametrize("goal", ["demo", "live"])
@pytest.mark.parametrize("name", ["pg12864", "it's a; name"])
def test_a_wrong_module_lists_the_choices(goal, name):
    complaint = make_fails(goal, f"MODULE={name}")
    assert all(word in complaint for word in (name, *tree.MODULES))


def test_live_needs_a_terminal():
    assert "needs a terminal" in make_fails("live", "MODULE=PG12864J")
