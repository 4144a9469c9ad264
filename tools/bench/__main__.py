# SPDX-License-Identifier: GPL-2.0-only
"""Prints the report in Markdown, and draws its plot. Fails if a part has no figures."""

import argparse
import sys
from pathlib import Path

from . import figures, plot
from .figures import Figure

TABLES = {
    "conversion": "Instructions to convert a 240x128 XRGB8888 frame (not times on a Pi)",
    "speed-up": "Times fewer instructions than drm_fb_xrgb8888_to_mono, by scene, in the dearest "
                "layout",
    "parts": "One 8x8 cell, one line of them, and a page flip that changes one, each at its worst "
             "position",
    "formats": "Instructions for a frame of another format, into the msb layout",
    "native": "The portable path on this machine, in microseconds (median of 5)",
    "updates": "Instructions from the ioctl until the worker is idle, each part where it is "
               "greatest on the screen",
    "writes": "Bus writes",
    "scrolling": "Bus writes to scroll by 8 rows, mean of 64",
    "pins": "Pin writes a byte of noise (u8g2: 10.2)",
    "sleeping": "Calls a byte of noise, on a GPIO chip that sleeps",
    "frame time": "A write-only frame of noise, against its strobes and required waits",
    "polling": "Polling policies, on a bidirectional bus",
    "default polling": "The time of a frame at the default policy, on a bidirectional bus",
    "long waits": "CPU time with waits of 200 us, as a share of the bus time",
    "load": "The machine's load under full-screen video of noise",
    "latency": "The longest that a real-time task wakes late during a frame",
    "delay": "The worst delay from commit to glass for frames of noise, on one CPU, in ms",
    "idle": "An idle panel over 30 s with no scrub, and what a scrub adds",
    "footprint": "Flushing, and memory a panel besides framebuffers",
    "workload writes": "Real workloads: bus writes a frame",
    "workload time": "Real workloads: ms of strobes and required waits a frame",
}


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def cell(figure: Figure) -> str:
    if not figure.goal:
        return number(figure.value)
    return f"{number(figure.value)} ({'MISSES ' if figure.missed else ''}{figure.goal})"


def table(members: list[Figure]) -> str:
    cells = {(figure.row, figure.column): cell(figure) for figure in members}
    columns = list(dict.fromkeys(column for _, column in cells))
    lines = [["", *columns]]
    lines += [[row, *(cells.get((row, column), "") for column in columns)]
              for row in dict.fromkeys(row for row, _ in cells)]
    widths = [max(3, *map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])])
    return "\n".join("| " + " | ".join([name.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
                     + " |" for name, *rest in lines)


def main() -> int:
    parser = argparse.ArgumentParser(prog="bench", description=__doc__)
    parser.add_argument("guest", type=Path, help="the folder of the guest suites' logs")
    parser.add_argument("narrow", type=Path, help="the same, from a 32-bit kernel")
    parser.add_argument("native", type=Path, help="Google Benchmark's JSON")
    parser.add_argument("plot", type=Path, help="the SVG file to write")
    options = parser.parse_args()

    found = [*figures.from_selftests(options.guest / "counts"),
             *figures.from_selftests(options.narrow / "counts"),
             *figures.from_native(options.native),
             *figures.from_workloads(options.guest / "workloads/workloads/out")]
    tables = {name: [figure for figure in found if figure.table == name] for name in TABLES}

    print("# Benchmarks\n\nAll but the table of native times is from the emulated machine, "
          "where an instruction\ntakes a nanosecond. Goals are in brackets.")
    for name, members in tables.items():
        print(f"\n## {TABLES[name]}\n\n{table(members) if members else 'NOT MEASURED'}")
    print(f"\n{sum(bool(figure.goal) and not figure.missed for figure in found)} goals met, "
          f"{sum(figure.missed for figure in found)} missed.")

    if tables["workload time"]:
        plot.draw(found, options.plot)
    return 0 if all(tables.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
