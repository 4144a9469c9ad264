# SPDX-License-Identifier: GPL-2.0-only
"""Boots QEMU's Raspberry Pi 3, which has the real GPIO block but no virtio: busybox only."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from . import host, kernel as kernels, qemu
from .guest import CMDLINE
from .initramfs import Initramfs
from .modules import Modules
from .result import Result, read_log

# The tree gives the PL011 to Bluetooth, so only the early console reaches it.
CONSOLE = "earlycon=pl011,0x3f201000 keep_bootcon"
STATUS = re.compile(r"vm-status: (\d+)\.")


def run(dtb: Path, command: str, work: Path, modules: Sequence[str] = ("glcd",),
        files: Mapping[str, Path] | None = None, qemu_args: Sequence[str] = (),
        timeout: float = 600, cmdline: str = "") -> Result:
    """Runs shell text, with files copied to the given places. The log is left in work."""
    kernel = kernels.get()
    initramfs = Initramfs("arm64", host.HERE / "boot/raspi")
    initramfs.add_loader("/load", Modules(kernel), modules)
    initramfs.add("/command", command)
    for name, path in (files or {}).items():
        initramfs.add(name, path.read_bytes())
    work.mkdir(parents=True, exist_ok=True)
    log = work / "kernel.log"
    log.unlink(missing_ok=True)
    arguments = [
        *qemu.command("arm64"), "-machine", "raspi3b", "-kernel", str(kernel.image),
        "-dtb", str(dtb), "-initrd", str(initramfs.write(work / "initramfs")),
        "-append", " ".join([*CMDLINE, CONSOLE, cmdline]),
        *qemu.log_to("log", log), "-serial", "chardev:log", *qemu_args]
    # This machine cannot power itself off.
    with qemu.running(arguments) as process:
        ended = qemu.wait(process, timeout, finished=lambda: bool(STATUS.search(read_log(log))))
    text = read_log(log)
    status = STATUS.search(text)
    return Result(int(status[1]) if status else None,
                  "".join(re.findall(r"vm-output: (.*\n)", text)),
                  re.sub(r"(?m)^.*vm-(output|status): .*\n", "", text), not ended)
