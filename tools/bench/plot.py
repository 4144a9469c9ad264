# SPDX-License-Identifier: GPL-2.0-only
"""Draws the workloads' bus times with gnuplot, a chart for each module."""

import subprocess
from pathlib import Path

from .figures import METHODS, Figure

COLOURS = ("#0b5cad", "#e69f00", "#b0b0b0")

STYLE = """
set terminal svg size 1080,340 font "sans-serif,13" background "white"
set style data histogram
set style histogram clustered gap 1
set style fill solid noborder
set border 1
set xtics nomirror scale 0 font ",11"
set ytics nomirror scale 0
set grid ytics linetype 1 linecolor "#e4e4e4"
set yrange [0:*]
set key at screen 0.5,0.02 center bottom vertical maxrows 1 samplen 1.5 Left reverse
set bmargin 4
"""


def draw(figures: list[Figure], path: Path) -> None:
    charts: dict[str, dict[str, list[float]]] = {}
    for figure in figures:
        if figure.table == "workload time" and figure.column in METHODS:
            module, workload = figure.row.split(", ")
            charts.setdefault(module, {}).setdefault(workload, []).append(figure.value)

    script = [STYLE, f"set multiplot layout 1,{len(charts)} "
              "title 'Bus time a frame, in ms of strobes and required waits (emulated)'"]
    for module, rows in charts.items():
        script.append(f"${module} << END")
        script += [" ".join([workload, *map(str, values)]) for workload, values in rows.items()]
        script += ["END", f"set title '{module}'", f"set xrange [-0.6:{len(rows) - 0.4}]"]
        script += ["plot " + ", ".join(
            f"${module} using {2 + i}:xtic(1) title '{method}' linecolor '{colour}'"
            for i, (method, colour) in enumerate(zip(METHODS, COLOURS))), "unset key"]

    path.write_text(subprocess.run(["gnuplot"], input="\n".join(script), text=True, check=True,
                                   stdout=subprocess.PIPE).stdout)
