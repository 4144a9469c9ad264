#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Each released sysfs attribute is there, reads as it did, and takes the values that it took."""

import contextlib
import stat

from common import DEVICES, MODELS, becomes, run_cases, same
from releases import declared, listed, recorded

PANEL = DEVICES / "panel0"


def read(name):
    return (PANEL / name).read_text().removesuffix("\n")


def describe(name):
    """Of a value that changes as the panel runs, only the form is given."""
    if name == "sync":
        reads = None
    elif name == "picture":
        picture = (PANEL / name).read_bytes()
        reads = f"{b' '.join(picture.split()[:3]).decode()}, {len(picture)} bytes"
    elif name == "state":
        reads = read(name) in listed("sysfs", "words")
    elif name.startswith("statistics/") and read(name).isdigit():
        reads = "a number"
    else:
        reads = read(name)
    return {"attribute": name, "mode": stat.filemode((PANEL / name).stat().st_mode), "reads": reads}


def names():
    return [*listed("sysfs", "attributes"), *dict(declared("settings")),
            *(f"statistics/{name}" for name in listed("sysfs", "statistics"))]


def reads_as_recorded(name):
    rows = [row for row in recorded("attributes") if row["attribute"] == name]
    assert rows, "no release has recorded it"
    for row in rows:
        same(describe(name), row)


def takes(name, values):
    before = read(name)
    for value in [*map(str, values), before]:
        (PANEL / name).write_text(f"{value}\n")
        same(read(name), value)


def state_follows_the_panel():
    blank, = PANEL.glob("graphics/fb*/blank")
    for level, state in ("0", "on"), ("4", "off"), ("0", "on"):
        blank.write_text(level)
        (PANEL / "sync").write_text("flush\n")
        same(read("state"), state)

    (MODELS / "sim0/knobs/forever_busy").write_text("1")
    with contextlib.suppress(OSError):
        (PANEL / "sync").write_text("scrub\n")
    state = read("state")
    (MODELS / "sim0/action").write_text("mend")
    same(state, "failed")
    becomes(lambda: read("state"), "on")


def sync_scrubs():
    before = int(read("statistics/scrubs"))
    (PANEL / "sync").write_text("scrub\n")
    assert int(read("statistics/scrubs")) > before


if __name__ == "__main__":
    run_cases([*((f"{name} reads as it did", reads_as_recorded, name) for name in names()),
               *((f"{name} takes {values}", takes, name, values)
                 for name, (_, _, *values) in declared("settings")),
               ("state reads on, off and failed", state_follows_the_panel),
               ("sync scrubs", sync_scrubs)])
