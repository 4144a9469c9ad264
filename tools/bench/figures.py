# SPDX-License-Identifier: GPL-2.0-only
"""Gathers what the benchmarks left behind, as figures that belong in tables."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from . import baselines

WORKLOADS = ("typing", "log", "top", "xclock", "weston", "video")
METHODS = ("glcd", "changed runs", "whole frame")


@dataclass(frozen=True)
class Figure:
    table: str
    row: str
    column: str
    value: float
    goal: str = ""
    missed: bool = False


def from_selftests(folder: Path) -> Iterator[Figure]:
    # Those with goals come first, and so set the order of rows and columns.
    for path in sorted(folder.glob("*/out/figures.tsv"), key=lambda p: "survey" in p.parts[-3]):
        for line in path.read_text().splitlines():
            table, row, column, value, goal, missed = line.split("\t")
            yield Figure(table, row, column, float(value), goal, bool(missed))


def from_native(path: Path) -> Iterator[Figure]:
    for run in json.loads(path.read_text())["benchmarks"]:
        if run.get("aggregate_name") == "median":
            row, column = run["run_name"].split("/")
            yield Figure("native", row, column, run["cpu_time"] / 1000)


def _from_workload(path: Path) -> Iterator[Figure]:
    spent = json.loads(path.read_text())
    controller = spent["controller"]
    pictures = list(baselines.read_pictures(path.with_suffix(".pbm")))
    frames = len(pictures) - 1
    runs = sum((baselines.changed_runs(controller, old, new)
                for old, new in zip(pictures, pictures[1:])), baselines.Writes())
    whole = sum((baselines.whole_frame(controller, new) for new in pictures[1:]),
                baselines.Writes())
    waits = spent["byte_wait_ns"], spent["command_wait_ns"], spent["pulse_ns"]

    workload, module = path.stem.split(".")
    row = f"{module}, {workload}"
    yield Figure("workload writes", row, "frames", frames)
    for method, writes, required_ns in zip(
            METHODS, (spent["writes"], runs.count, whole.count),
            (spent["required_ns"], runs.required_ns(*waits), whole.required_ns(*waits))):
        yield Figure("workload writes", row, method, writes / frames)
        yield Figure("workload time", row, method, required_ns / frames / 1e6)
    yield Figure("workload time", row, "glcd, by the clock", spent["bus_ns"] / frames / 1e6)


def from_workloads(folder: Path) -> Iterator[Figure]:
    for module in sorted({path.stem.split(".")[1] for path in folder.glob("*.json")}, reverse=True):
        for workload in WORKLOADS:
            path = folder / f"{workload}.{module}.json"
            if path.exists():
                yield from _from_workload(path)
