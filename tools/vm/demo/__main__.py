# SPDX-License-Identifier: GPL-2.0-only
"""The command line: python3 -m vm.demo."""

import argparse
import os
import signal
import sys
from pathlib import Path
from types import FrameType

from .. import host, tree
from . import live


def _module(name: str) -> str:
    if name.lower() not in tree.MODULES:
        choices = "".join(f"\n  {module:10}{width}x{height}, {controller.upper()}"
                          for module, (_, controller, width, height) in tree.MODULES.items())
        raise host.Error(f"no module is called {name!r}. MODULE is one of:{choices}")
    return name.lower()


def _unwind(number: int, _: FrameType | None) -> None:
    """Lets the terminal be put back, and QEMU be ended, on the way out."""
    sys.exit(128 + number)


def main() -> int:
    parser = argparse.ArgumentParser(prog="vm.demo", description="Shows a simulated panel.")
    parser.add_argument("form", choices=("demo", "live"))
    parser.add_argument("--module", default=os.environ.get("MODULE") or "pg240128")
    parser.add_argument("--folder", type=Path, help="for the pictures and the guest's logs")
    parser.add_argument("--check", action="store_true", help="only check that it could start")
    options = parser.parse_args()
    for number in (signal.SIGHUP, signal.SIGINT, signal.SIGQUIT, signal.SIGTERM):
        signal.signal(number, _unwind)
    try:
        module = _module(options.module)
        if options.form == "live" and not (os.isatty(0) and os.isatty(1)):
            raise host.Error("this needs a terminal; 'make demo' does not")
        if options.check:
            return 0
        folder = options.folder or host.BUILD / options.form / module
        if options.form == "live":
            live.run(module, folder)
        else:
            from . import tour  # which needs Pillow, unlike --check

            tour.run(module, folder)
    except (host.Error, OSError) as error:
        print(f"{options.form}: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
