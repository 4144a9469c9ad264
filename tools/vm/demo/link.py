# SPDX-License-Identifier: GPL-2.0-only
"""A guest that runs one of this folder's scripts, and sends back what the glass shows.

Each picture is a line, "glass NAME HEX", where HEX spells a binary PBM.
"""

import os
import re
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from .. import host
from ..guest import Guest
from ..tree import Panel
from .glass import Glass

PICTURE = re.compile(rb"glass (\w+) ((?:[0-9a-f]{2})+)\r?")
# For the next picture, on a host that may be badly overloaded.
PATIENCE_S = 900


class Link:
    """The guest's terminal."""

    def __init__(self, qemu: "subprocess.Popen[bytes]", work: Path) -> None:
        assert qemu.stdin and qemu.stdout
        self.input, self.output = qemu.stdin.fileno(), qemu.stdout.fileno()
        self.ended = False
        self._work = work
        self._unfinished = b""
        self._said: list[str] = []

    def receive(self) -> list[tuple[str, Glass]]:
        """Reads once, and returns the pictures that this completes."""
        data = os.read(self.output, 1 << 16)
        self.ended = not data
        *lines, self._unfinished = (self._unfinished + data).split(b"\n")
        pictures = []
        for line in lines:
            if match := PICTURE.fullmatch(line):
                pbm = bytes.fromhex(match[2].decode())
                pictures.append((match[1].decode(), Glass.from_pbm(pbm)))
            else:
                self._said.append(line.decode(errors="replace").rstrip())
        return pictures

    def error(self, what: str) -> host.Error:
        return host.Error("\n".join([f"{what}; its logs are in {self._work}", *self._said[-20:]]))

    def check_end(self) -> None:
        """Raises an error unless the script succeeded and the kernel had no complaint."""
        result = Guest.result(self._work)
        self._said += result.reports
        if result.status != 0 or result.reports:
            raise self.error("the guest failed")


@contextmanager
def boot(module: str, script: str, work: Path) -> Iterator[Link]:
    """The guest sees the folder work as /mnt."""
    guest = Guest(
        panels=[Panel(module=module)], shares={"/mnt": work},
        # Weston has no seat without a keyboard, and foot does not start without a seat.
        modules=["evdev", "virtio_input", *Guest.modules],
        qemu_args=["-device", "virtio-keyboard-device"])
    with guest.start(f"exec bash /src/tools/vm/demo/{script}", work,
                     stdin=subprocess.PIPE, stdout=subprocess.PIPE) as qemu:
        yield Link(qemu, work)
