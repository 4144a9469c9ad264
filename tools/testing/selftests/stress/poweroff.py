#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Checks, on the host, what the models logged at power-off against what poweroff.c asked for."""

import os
import sys
from pathlib import Path


def main():
    out = Path(os.environ["OUT"])
    log = (out.parent / "kernel.log").read_text(errors="replace").splitlines()
    down = "reboot: Power down"
    checks = [("the machine powers off", set() if any(down in line for line in log) else {down})]
    for wanted in (out / "poweroff.wanted").read_text().splitlines():
        label = wanted.split()[0]
        logged = {word for line in log if f"shutdown: {label} " in line for word in line.split()}
        checks.append((f"{label.partition('=')[2]} is left dark and safe",
                       set(wanted.split()) - logged))

    print(f"TAP version 13\n1..{len(checks)}")
    for number, (name, missing) in enumerate(checks, 1):
        if missing:
            print("# the log lacks", *sorted(missing))
        print(f"{'not ok' if missing else 'ok'} {number} {name}")
    return any(missing for _, missing in checks)


if __name__ == "__main__":
    sys.exit(main())
