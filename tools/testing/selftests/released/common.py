# SPDX-License-Identifier: GPL-2.0-only
"""What this suite's programs share."""

import subprocess
import sys
import time
import traceback
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2] / "released"))

DEVICES = Path("/sys/bus/platform/devices")
MODELS = Path("/sys/kernel/debug/lcdsim")
PATIENCE_S = 300


def run(*words, statuses=(0,)):
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          check=False)
    assert done.returncode in statuses, f"{words}: status {done.returncode}: {done.stderr}"
    return done.stdout


def same(got, wanted):
    assert got == wanted, f"got {got!r}, not {wanted!r}"


def becomes(read, wanted):
    deadline = time.monotonic() + PATIENCE_S
    while read() != wanted and time.monotonic() < deadline:
        time.sleep(0.2)
    same(read(), wanted)


def run_cases(cases):
    """Prints KTAP and exits. A case is a name, a function and the function's arguments."""
    status = 0
    print(f"KTAP version 1\n1..{len(cases)}")
    for number, (name, function, *arguments) in enumerate(cases, 1):
        try:
            function(*arguments)
            print(f"ok {number} {name}", flush=True)
        except (AssertionError, OSError, ValueError, KeyError):
            print("#", traceback.format_exc().strip().replace("\n", "\n# "))
            print(f"not ok {number} {name}", flush=True)
            status = 1
    sys.exit(status)
