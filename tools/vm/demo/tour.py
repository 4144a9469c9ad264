# SPDX-License-Identifier: GPL-2.0-only
"""make demo: shows and saves each picture of tour.sh."""

import os
import select
import sys
from pathlib import Path

from .. import host, tree
from . import link, picture, scenes
from .glass import Glass, View

TITLES = {"console": "The console", "x": "Xorg", "window": "A Qt window in its stock style",
          "weston": "Weston"}
UNLIMITED = 10000


def _show(glass: Glass) -> None:
    terminal = sys.stdout.isatty()
    size = os.get_terminal_size() if terminal else os.terminal_size((0, 0))
    # The terminal scrolls, so only its width can cut the picture; but of two
    # sizes the larger is for terminals that show it at a glance.
    view = View(glass, size.columns, size.lines)
    if not view.whole:
        view = View(glass, min(size.columns or UNLIMITED, view.needs[0]), UNLIMITED)
    lines = view.draw(glass, colour=terminal and not os.environ.get("NO_COLOR"))
    if not view.whole:
        lines.append(f"This is the left part. The whole glass takes {view.needs[0]} columns.")
    # Whatever the locale says: no other encoding has these characters.
    sys.stdout.buffer.write("".join(line + "\n" for line in lines).encode())
    sys.stdout.flush()


def run(module: str, folder: Path) -> None:
    host.note(f"booting with a simulated {module}")
    work = folder / "guest"
    work.mkdir(parents=True, exist_ok=True)
    scenes.save(*tree.MODULES[module][2:], work)
    with link.boot(module, "tour.sh", work) as guest:
        while not guest.ended:
            if not select.select([guest.output], [], [], link.PATIENCE_S)[0]:
                raise guest.error("the guest has stopped")
            for name, glass in guest.receive():
                path = folder / f"{name}.png"
                picture.save(glass, path)
                print(f"\n{TITLES[name]}, saved as {os.path.relpath(path)}", flush=True)
                _show(glass)
        guest.check_end()
    print("\nThe chip model counted no violation. To type into its console: "
          f"make live MODULE={module}")
