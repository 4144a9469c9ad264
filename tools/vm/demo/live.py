# SPDX-License-Identifier: GPL-2.0-only
"""make live: keys go to the panel's console, and the glass is drawn as it changes."""

import os
import select
import termios
import tty
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .. import host
from . import link
from .glass import Glass, View

KEYBOARD, SCREEN = 0, 1
QUIT_KEY = b"\x1d"
# The other screen, with no cursor and no wrapping; and back.
ENTER, LEAVE = "\033[?1049h\033[?25l\033[?7l", "\033[m\033[?7h\033[?25h\033[?1049l"
# How soon a change of the terminal's size is noticed.
TICK_S = 0.25


def _write(text: str) -> None:
    data = text.encode()
    while data:
        data = data[os.write(SCREEN, data):]


@contextmanager
def _whole_terminal() -> Iterator[None]:
    before = termios.tcgetattr(KEYBOARD)
    try:
        # What was typed while the guest booted is kept.
        tty.setraw(KEYBOARD, termios.TCSADRAIN)
        _write(ENTER)
        yield
    finally:
        # After a hang-up there is nothing to put back.
        with suppress(OSError, termios.error):
            termios.tcsetattr(KEYBOARD, termios.TCSAFLUSH, before)
            _write(LEAVE)


def _terminal_size() -> tuple[int, int]:
    columns, lines = os.get_terminal_size(SCREEN)
    # A serial line does not know its size.
    return columns or 80, lines or 24


class Screen:
    """Redraws the lines that change."""

    def __init__(self, module: str, glass: Glass) -> None:
        self._module = module
        self._glass = glass
        self._lines: list[str] = []
        self._fit()

    def show(self, glass: Glass) -> None:
        if self._size != _terminal_size():
            self._fit()
        if change := glass.last_change(self._glass):
            self._view.follow(*change)
        elif self._lines:
            return
        self._glass = glass
        lines = [*self._view.draw(glass, colour=not os.environ.get("NO_COLOR")), self._status()]
        _write(("" if self._lines else "\033[2J") + "".join(
            f"\033[{number + 1}H{line}" for number, line in enumerate(lines)
            if self._lines[number:number + 1] != [line]))
        self._lines = lines

    def _fit(self) -> None:
        self._size = columns, lines = _terminal_size()
        self._view = View(self._glass, columns, lines - 1)
        self._lines = []

    def _status(self) -> str:
        status = f" Ctrl-] quits. Simulated {self._module}."
        columns, lines = self._view.needs
        return status if self._view.whole else f"{status} All of it needs {columns}x{lines + 1}."


def _first_picture(guest: link.Link) -> Glass:
    while not guest.ended and select.select([guest.output], [], [], link.PATIENCE_S)[0]:
        if pictures := guest.receive():
            return pictures[-1][1]
    raise guest.error("the guest showed nothing")


def _converse(guest: link.Link, screen: Screen, glass: Glass) -> None:
    """Returns when the user quits or the guest ends."""
    # A long paste must not keep us from reading, or both sides would wait.
    os.set_blocking(guest.input, False)
    keys = b""
    while not guest.ended:
        screen.show(glass)
        readable, writable, _ = select.select([KEYBOARD, guest.output],
                                              [guest.input] if keys else [], [], TICK_S)
        if KEYBOARD in readable:
            typed = os.read(KEYBOARD, 4096)
            if not typed or QUIT_KEY in typed:
                return
            keys += typed
        if writable:
            with suppress(BrokenPipeError):
                keys = keys[os.write(guest.input, keys[:select.PIPE_BUF]):]
        if guest.output in readable and (pictures := guest.receive()):
            glass = pictures[-1][1]


def run(module: str, folder: Path) -> None:
    host.note(f"booting with a simulated {module}")
    with link.boot(module, "live.sh", folder) as guest:
        glass = _first_picture(guest)
        with _whole_terminal():
            _converse(guest, Screen(module, glass), glass)
        if guest.ended:
            guest.check_end()
