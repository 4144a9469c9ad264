#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The files that a release wrote in /etc/glcd still do all that their commands asked for."""

import json
import shutil
from pathlib import Path

from common import DEVICES, becomes, run, run_cases, same
from releases import FOLDERS

ETC = Path("/etc/glcd")
SEEN = Path("/tmp/seen-by-the-kiosk")
WORDS = ["two words", "it's", "$HOME %i \\", "two\nlines", "", "Łódź"]
PROGRAM = ["sh", "-c", rf'printf "%s\0" "$USER" "$FRAMEBUFFER" "$@" >{SEEN}; exec sleep 9999', "sh"]


def console_is(tty, size, style):
    run("systemctl", "start", "glcd-console.service")
    try:
        becomes(lambda: json.loads(run("glcdctl", "console", "status", "--panel", "panel1",
                                       "--tty", str(tty), "--json"))["console"], True)
        becomes(lambda: run("stty", "-F", f"/dev/tty{tty}", "size").strip(), size)
        becomes(lambda: (DEVICES / "panel1/console").read_text().strip(), style)
    finally:
        run("glcdctl", "console", "disable")


def kiosk_runs():
    framebuffer, = DEVICES.glob("panel1/graphics/fb*")
    SEEN.unlink(missing_ok=True)
    run("systemctl", "start", "glcd-kiosk@pi.service")
    try:
        becomes(lambda: SEEN.exists() and SEEN.read_text().split("\0")[:-1],
                ["pi", f"/dev/{framebuffer.name}", *WORDS])
    finally:
        run("systemctl", "stop", "glcd-kiosk@pi.service")


def seat():
    card, = DEVICES.glob("panel1/drm/card*")
    run("udevadm", "trigger", "--settle", card)
    return run("udevadm", "info", "--query=property", "--property=ID_SEAT", "--value", card).strip()


def desktop_may_use_the_panel():
    same(run("glcd-config", "desktop"), "on\n")
    same(seat(), "")
    run("glcd-config", "desktop", "off")
    same(seat(), "seat-glcd")


# By a folder in a release's stored/: the command that wrote its files, and the check of them.
CASES = {
    "console": ("glcdctl console enable --panel panel1".split(),
                lambda: console_is(1, "10 32", "dark")),
    "console-with-options": (
        "glcdctl console enable --panel panel1 --tty 3 --font 5x8 --light-text".split(),
        lambda: console_is(3, "8 25", "light")),
    "kiosk": ([*"glcd-kiosk enable --user pi --panel panel1 direct".split(), *PROGRAM, *WORDS],
              kiosk_runs),
    "desktop": ("glcd-config desktop on --seat-only".split(), desktop_may_use_the_panel),
}


def still_works(folder):
    shutil.rmtree(ETC, ignore_errors=True)
    shutil.copytree(folder, ETC)
    CASES[folder.name][1]()


if __name__ == "__main__":
    folders = sorted(folder for release in FOLDERS for folder in release.glob("stored/*"))
    same({folder.name for folder in folders}, set(CASES))
    run_cases([(f"{folder.name}, as {folder.parts[-3]} stored it", still_works, folder)
               for folder in folders])
