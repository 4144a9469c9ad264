# SPDX-License-Identifier: GPL-2.0-only
"""Reads QEMU's trace of register writes on a Raspberry Pi 3: the GPIO pins, and the console."""

import re
from dataclasses import dataclass, field

GPIO = 0x3f200000
FUNCTION, SET, CLEAR = GPIO, GPIO + 0x1c, GPIO + 0x28
PULL, PULL_CLOCK = GPIO + 0x94, GPIO + 0x98
CONSOLE = 0x3f201000
HEADER = (1 << 28) - 1
OUTPUT, PULL_UP = 1, 2
WRITE = re.compile(r"addr (0x3f20[01]\w+) value (0x\w+)")


@dataclass
class Recording:
    """states are (outputs, levels) as masks of GPIOs; marks say where a console line fell."""

    states: list = field(default_factory=lambda: [(0, 0)])
    marks: dict = field(default_factory=dict)
    functions: dict = field(default_factory=dict)
    pulled_up: dict = field(default_factory=dict)


def read(path):
    recording = Recording()
    outputs = latch = pull = 0
    console = ""
    for address, value in WRITE.findall(path.read_text()):
        address, value = int(address, 16), int(value, 16)
        if address == CONSOLE:
            console += chr(value & 0xff)
            if console.endswith("\n"):
                if mark := re.search(r"mark: (.*?)\s*$", console):
                    recording.marks[mark[1]] = len(recording.states)
                console = ""
        elif address == SET:
            latch |= value
        elif address == CLEAR:
            latch &= ~value
        elif address == PULL:
            pull = value
        elif address == PULL_CLOCK:
            recording.pulled_up |= {pin: pull == PULL_UP for pin in range(28) if value >> pin & 1}
        elif FUNCTION <= address < FUNCTION + 12:
            for slot in range(10):
                pin = (address - FUNCTION) // 4 * 10 + slot
                recording.functions[pin] = value >> 3 * slot & 7
            outputs = sum(1 << pin for pin, use in recording.functions.items() if use == OUTPUT)
        state = (outputs & HEADER, latch & outputs & HEADER)
        if state != recording.states[-1]:
            recording.states.append(state)
    return recording


def through_74hc595(states, serial, clock, latch, first):
    """Adds the register's outputs QA to QH to the states, as the lines from `first` up."""
    shifted = stored = before = 0
    for outputs, levels in states:
        rising = levels & ~before
        if rising >> clock & 1:
            shifted = (shifted << 1 | levels >> serial & 1) & 0xff
        if rising >> latch & 1:
            stored = shifted
        before = levels
        yield outputs | 0xff << first, levels | stored << first
