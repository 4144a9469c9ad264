#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Each command that needs a panel or its pins still prints each released JSON field.

The launchers run only where they are installed, so their --help is read here too.
"""

import functools
import json
import re
import shlex

from common import MODELS, run, run_cases, same
from releases import declared, fields, listed, recorded

T6963C = "pg12864f,bidir,dir_low=0,ram=1024,poll=commands --chip t6963c"
KS0108 = "pg12864j,bidir,dir_low=0 --chip ks0108"
LC7981 = "pg192128,bidir,dir_low=0 --chip lc7981"
REVERSED = ",".join(f"d{bit}={27 - bit}" for bit in range(8))

# In this order, so that few fields are null or empty. The last has a wrong pin, to find a fault.
COMMANDS = [
    "list", "info --panel panel0", "get --panel panel0", "stats --panel panel0",
    "stats --panel panel0 --interval 0.05 --count 1", "bench --panel panel0 --frames 1",
    "tune --panel panel0 --rounds 1", "console on --panel panel1", "console off --panel panel1",
    "console enable --panel panel1 --font 5x8 --light-text", "console status --panel panel1",
    "console disable", f"raw {T6963C} -e init -e status", f"probe {T6963C}",
    "probe pg12864f --chip t6963c", "probe pg12864j,bidir,en=12,dir_low=0 --chip ks0108",
]

# For each value of probe's "fault": the arguments, and the knob of their model that causes it.
FAULTS = {
    "stuck-high": (T6963C, "stuck_high", 0x8), "stuck-low": (T6963C, "stuck_low", 0x8),
    "shorted": (T6963C, "shorted", 0x8), "swapped": (T6963C, "swapped", 0x8),
    "commands-garbled": (KS0108, "swapped", 0x9), "strobe-dead": (T6963C, "dead", 0x200),
    "register-select-stuck": (T6963C, "stuck_high", 0x100),
    "select-inverted": (T6963C, "inverted", 0x800), "no-answer": (T6963C, "unplugged", 1),
    "stays-busy": (T6963C, "forever_busy", 1), "select-stuck": (KS0108, "stuck_low", 0x800),
    "chip-silent": (KS0108, "dead", 0x800), "held-in-reset": (KS0108, "stuck_low", 0x4000),
    "writes-ignored": (LC7981, "stuck_high", 0x400),
    "reversed": (T6963C.replace("bidir", f"bidir,{REVERSED}"), "dead", 0),
    "ram-too-small": ("t6963c-640x128,bidir,dir_low=0 --chip t6963c", "dead", 0),
}


@functools.cache
def printed_fields(command):
    if command.startswith("tune"):
        # A chip that is never busy passes each trial, however unevenly the guest runs.
        for knob in "busy_ns", "command_busy_ns":
            (MODELS / "sim0/knobs" / knob).write_text("0")
    statuses = (0, 1) if command.startswith("probe") else (0,)
    return fields(json.loads(run("glcdctl", *shlex.split(command), "--json", statuses=statuses)))


def has_fields(row):
    same(set(row["fields"]) - printed_fields(row["command"]), set())


def has_keys(name, keys):
    """Release 0.1.0 has only a list of each command's keys, without their places and types."""
    found = {key for command in COMMANDS if command.split()[0] == name
             for field in printed_fields(command) for key in re.findall(r"\.(\w+)", field)}
    same(set(keys) - found, set())


def help_offers(launcher, words):
    same(set(words) - set(re.findall(r"[\w-]+", run(launcher, "--help"))), set())


def probe_names(fault):
    arguments, knob, value = FAULTS[fault]
    model = MODELS / arguments.split()[-1]
    (model / "knobs" / knob).write_text(str(value))
    try:
        report = json.loads(run("glcdctl", "probe", *arguments.split(), "--json", statuses=(1,)))
    finally:
        (model / "action").write_text("mend")
    same({each["fault"] for each in report["faults"]}, {fault})


if __name__ == "__main__":
    run_cases([*((row["command"], has_fields, row) for row in recorded("panel-reports")),
               *((f"{name} has its keys", has_keys, name, keys)
                 for name, keys in declared("reports")),
               *((f"{name} has its options", help_offers, name, words)
                 for name, words in declared("launchers")),
               *((f"probe names {fault}", probe_names, fault)
                 for fault in listed("faults", "caused"))])
