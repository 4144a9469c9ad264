#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Applies the lines that tune printed to the overlays, and compares with the tuned panels."""
import json
import os
import pathlib
import subprocess
import sys

MERGE = pathlib.Path(__file__).resolve().parents[2] / "overlays/merge.py"
TIMING = ["byte_wait_ns", "command_wait_ns", "setup_ns", "pulse_ns", "hold_ns", "polling"]


def differences(result):
    lines = json.loads(result.read_text())["config_txt"]
    panel = json.loads(result.with_suffix(".info").read_text())
    overlay = panel["controller"] if panel["module"] == "generic" else panel["module"]
    config = [f"dtoverlay=glcd-{overlay}" + ",bidir" * panel["bidirectional"], *lines]
    merged = subprocess.run(
        [sys.executable, MERGE, "--overlays", os.environ["BUILD"] + "/overlays", "-"],
        input="\n".join(config), text=True, stdout=subprocess.PIPE, check=True)
    node = json.loads(merged.stdout)["glcd0"]

    return ([f"too long: {line}" for line in lines if len(line) > 98] +
            [f"{name} differs" for name in TIMING
             if node.get(name.replace("_", "-")) != panel["settings"][name]])


def main():
    results = sorted(pathlib.Path(os.environ["OUT"]).glob("panel*.json"))
    print(f"KTAP version 1\n1..{len(results)}")
    failed = not results
    for number, result in enumerate(results, 1):
        wrong = differences(result)
        failed |= bool(wrong)
        print("not ok" if wrong else "ok", number, result.stem, "the lines give the same settings",
              *wrong)
    return failed


if __name__ == "__main__":
    sys.exit(main())
