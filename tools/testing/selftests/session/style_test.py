# SPDX-License-Identifier: GPL-2.0-only
"""What glcd-run does for GTK and Qt, with this machine's toolkits under Xvfb and Weston.

Every rendering shows pure black and white exactly, so these pixels are the panel's dots.
"""

import os
import subprocess
import sys
import time
from contextlib import ExitStack
from itertools import combinations
from pathlib import Path

import pytest
from PIL import ImageChops, ImageGrab

from vm import host

HERE = Path(__file__).parent
PATIENCE_S = 60
# Fewer dots than this would not be noticed.
NOTICED = 10
# Below the window, so that no control is under the pointer.
AWAY = (239, 199)
# What xdotool prints when no window has been given the focus.
POINTER_ROOT = "1"
TAKES_STYLE = ('prefix=$0; . "$prefix/lib/glcd/session/themes.sh"; use_style "$1"; '
               'exec "${@:2}" "${style_arguments[@]}"')
FITS_WESTON = ('library=$0/lib/glcd/session folder=$1; . "$library/themes.sh"; fit_gtk_windows; '
               'exec "${@:2}"')


def until(function, what):
    deadline = time.monotonic() + PATIENCE_S
    while not (result := function()):
        assert time.monotonic() < deadline, what
        time.sleep(0.05)
    return result


class Display(ExitStack):
    """An X server with give_focus.py, as glcd-run starts them."""

    def __init__(self, prefix, *options):
        super().__init__()
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(prefix), "LANG": "C.UTF-8",
                            "XDG_RUNTIME_DIR": str(prefix), "NO_AT_BRIDGE": "1", "GTK_A11Y": "none",
                            "PYTHONWARNINGS": "ignore::DeprecationWarning"}
        server = self.start("Xvfb", "-displayfd", "1", "-screen", "0", "240x200x24", "-noreset")
        self.name = self.environment["DISPLAY"] = f":{int(server.stdout.readline())}"
        self.xdotool("mousemove", *AWAY)
        helper = self.start(sys.executable, prefix / "lib/glcd/session/give_focus.py", *options)
        assert helper.stdout.readline()

    def start(self, *command, **options):
        process = self.enter_context(subprocess.Popen(
            command, env=self.environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            text=True, **options))
        self.callback(process.terminate)
        return process

    def xdotool(self, *words):
        return subprocess.run(["xdotool", *map(str, words)], env=self.environment, check=False,
                              capture_output=True, text=True).stdout.strip()


class Window:
    """controls.py in the style."""

    def __init__(self, display, prefix, toolkit, log):
        self.display, self.toolkit = display, toolkit
        self.process = display.start(
            "bash", "-c", TAKES_STYLE, prefix, toolkit[:-1], sys.executable,
            HERE / "controls.py", toolkit, stderr=log)

    def tell(self, name, words):
        """Returns the control's box, with room for a line round it."""
        print(name, words, file=self.process.stdin, flush=True)
        x, y, width, height = map(int, self.process.stdout.readline().split())
        return max(x - 2, 0), max(y - 2, 0), min(x + width + 2, 240), min(y + height + 2, 128)

    def look(self, box):
        picture = ImageGrab.grab(box, xdisplay=self.display.name)
        assert {colour for _, colour in picture.getcolors(1 << 16)} <= {(0, 0, 0), (255, 255, 255)}
        return picture.convert("L")

    def look_unlike(self, box, others, what):
        def attempt():
            picture = self.look(box)
            return all(differing(picture, other) >= NOTICED for other in others) and picture
        return until(attempt, f"{what} looks like another state")


def differing(first, second):
    return ImageChops.difference(first, second).histogram()[255]


@pytest.fixture(name="prefix", scope="module")
def prefix_fixture(tmp_path_factory):
    prefix = tmp_path_factory.mktemp("prefix")
    subprocess.run(["make", "-C", host.SOURCE, "install-session", f"PREFIX={prefix}", "DESTDIR="],
                   env={**os.environ, "MAKEFLAGS": ""}, check=True)
    return prefix


@pytest.fixture(name="window", scope="module", params=["gtk3", "gtk4", "qt5", "qt6"])
def window_fixture(request, prefix):
    path = prefix / f"{request.param}.log"
    with path.open("w") as log, Display(prefix) as display:
        yield Window(display, prefix, request.param, log)
    assert path.read_text() == "", "the toolkit complained"


# Each control with its value, and whether it has a look for being pressed.
@pytest.mark.parametrize("name, value, presses", [
    ("button", None, True), ("toggle", 0, True), ("toggle", 1, True), ("check", 0, True),
    ("check", 1, True), ("radio", 0, True), ("radio", 1, True), ("slider", 50, True),
    ("switch", 0, False), ("switch", 1, False), ("entry", None, False), ("spin", None, False),
    ("combo", None, False), ("list", 0, False), ("list", 1, False), ("tabs", 0, False)])
def test_each_state_has_its_own_dots(window, name, value, presses):
    if name == "switch" and window.toolkit.startswith("qt"):
        pytest.skip("Qt has no switch")
    if value is not None:
        window.tell(name, f"set {value}")
    window.tell("other", "focus")
    box = window.tell(name, "enable")
    seen = [window.look(box)]
    try:
        window.tell(name, "disable")
        seen.append(window.look_unlike(box, seen, "disabled"))
    finally:
        window.tell(name, "enable")
    window.tell(name, "focus")
    seen.append(window.look_unlike(box, seen, "focused"))
    if presses:
        x = (box[0] + box[2]) // 2 if name == "slider" else box[0] + 7
        window.display.xdotool("mousemove", x, (box[1] + box[3]) // 2, "mousedown", 1)
        try:
            window.look_unlike(box, seen, "pressed")
        finally:
            window.display.xdotool("mousemove", *AWAY, "mouseup", 1)


@pytest.mark.parametrize("name", ["toggle", "check", "radio", "list", "tabs"])
@pytest.mark.parametrize("state", ["enable", "disable"])
def test_a_choice_shows(window, name, state):
    window.tell("other", "focus")
    window.tell(name, state)
    pictures = [window.look(window.tell(name, f"set {value}")) for value in (1, 0)]
    window.tell(name, "enable")
    assert differing(*pictures) >= NOTICED


@pytest.mark.parametrize("name", ["bar", "slider"])
def test_a_bar_grows_with_its_value(window, name):
    window.tell("other", "focus")
    dark = [window.look(window.tell(name, f"set {value}")).histogram()[0] for value in (10, 50, 90)]
    assert all(more - less > 50 for less, more in combinations(dark, 2))


class Windows:
    """Terminals in the top left corner, and which of them has the focus."""

    def __init__(self, display):
        self.display = display

    def open(self, name, *command, x=0):
        process = self.display.start(*(command or ["xterm"]), "-title", name,
                                     "-geometry", f"5x5+{x}+0")
        self.display.xdotool("search", "--sync", "--onlyvisible", "--name", f"^{name}$")
        return process

    def focused(self):
        return self.display.xdotool("getwindowfocus", "getwindowname")

    def expect(self, name):
        until(lambda: self.focused() == name, f"{name} does not get the focus")


def test_the_newest_window_that_takes_keys_has_the_focus(prefix):
    with Display(prefix) as display:
        windows = Windows(display)
        windows.open("first")
        windows.expect("first")
        windows.open("clock", "xclock")
        second = windows.open("second")
        windows.expect("second")
        second.terminate()
        windows.expect("first")


def test_the_focus_follows_a_mouse(prefix):
    with Display(prefix, "--follow-pointer") as display:
        windows = Windows(display)
        windows.open("left")
        windows.open("right", x=100)
        windows.expect("right")
        display.xdotool("mousemove", 10, 10)
        windows.expect("left")


def test_a_window_manager_keeps_the_focus_to_itself(prefix, tmp_path):
    (tmp_path / "twmrc").write_text("NoTitleFocus\nShowIconManager\n")
    with Display(prefix) as display:
        display.start("env", "LC_ALL=C", "twm", "-f", tmp_path / "twmrc")
        display.xdotool("search", "--sync", "--name", "Icon Manager")
        Windows(display).open("first", x=100)
        # Nothing is to happen, so there is nothing to wait for.
        time.sleep(1)
        assert display.xdotool("getwindowfocus", "-f") == POINTER_ROOT


@pytest.mark.parametrize("version", ["3", "4"])
@pytest.mark.parametrize("theme", [None, "Adwaita:dark", 'my "own" theme', "settings.ini"])
def test_a_gtk_window_that_fits_starts_under_weston_in_the_users_theme(prefix, tmp_path, version,
                                                                       theme):
    sheet = tmp_path / f'.themes/my "own" theme/gtk-{version}.0/gtk.css'
    sheet.parent.mkdir(parents=True)
    sheet.write_text("entry { color: rgb(1,2,3); } decoration { box-shadow: 0 0 9px; }")
    with Display(prefix) as display:
        display.environment.update(HOME=str(tmp_path), WINDOW_FOLDER=str(tmp_path),
                                   WAYLAND_DISPLAY=str(prefix / "weston"), GSK_RENDERER="cairo")
        if theme == "settings.ini":
            settings = tmp_path / ".config/gtk-3.0/settings.ini"
            settings.parent.mkdir(parents=True)
            settings.write_bytes(b"[Settings]\r\ngtk-application-prefer-dark-theme = true\r\n")
        elif theme:
            display.environment["GTK_THEME"] = theme
        display.start("env", "-u", "WAYLAND_DISPLAY", "weston", "--backend=x11-backend.so",
                      "--use-pixman", "--width=240", "--height=128", "--shell=kiosk-shell.so",
                      "--no-config", "--socket=weston")
        until((prefix / "weston").exists, "Weston does not start")
        program = display.start("bash", "-c", FITS_WESTON, prefix, tmp_path, sys.executable,
                                HERE / "window.py", f"gtk{version}", "240", "128")
        report = tmp_path / "colour"
        until(lambda: program.poll() is not None or report.exists() and report.read_text(),
              "the window is not drawn")
        assert program.poll() is None
    wanted = {None: "rgb(0,0,0)", 'my "own" theme': "rgb(1,2,3)"}.get(theme, "rgb(255,255,255)")
    assert report.read_text() == wanted
