# SPDX-License-Identifier: GPL-2.0-only
"""Builds the debug kernel from Debian's source and debug.config."""

import os
from pathlib import Path

from . import cache, host, source

CONFIG = host.HERE / "debug.config"
MAKE_OPTIONS = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-", "CC=aarch64-linux-gnu-gcc-12")
# No test needs these, and they are most of the tree.
UNUSED = ("Documentation/devicetree", "drivers/gpu/drm/amd/include", "tools/perf", "tools/testing")
# Nothing of ours reaches these. Without the sanitizers they compile and run sooner.
UNCHECKED = ("block", "crypto", "drivers/block", "drivers/clk", "drivers/irqchip", "drivers/rtc",
             "drivers/virtio", "fs/9p", "fs/ext4", "fs/iomap", "fs/jbd2", "fs/netfs", "kernel/bpf",
             "kernel/trace", "net/9p", "net/core", "net/netlink", "net/unix")


def _options() -> list[str]:
    return sorted(line for line in CONFIG.read_text().splitlines() if line.startswith("CONFIG_"))


def _trim(tree: Path) -> None:
    for name in UNCHECKED:
        with (tree / name / "Makefile").open("a") as makefile:
            makefile.write("KASAN_SANITIZE := n\nUBSAN_SANITIZE := n\n")
    # Only TCP uses this file, and in late 6.12 it does not link without TCP.
    core = tree / "net/core/Makefile"
    core.write_text(core.read_text().replace(" request_sock.o", ""))


def _compile(tree: Path, folder: Path) -> None:
    def make(*arguments: str) -> None:
        host.run("make", "-s", *MAKE_OPTIONS, *arguments, cwd=tree, env={"MAKEFLAGS": ""})

    make(f"KCONFIG_ALLCONFIG={CONFIG}", "allnoconfig")
    dropped = set(_options()) - set((tree / ".config").read_text().splitlines())
    if dropped:
        raise host.Error(f"{CONFIG}: Kconfig dropped {' '.join(sorted(dropped))}")
    host.note("compiling the debug kernel, once; this is long")
    make(f"-j{len(os.sched_getaffinity(0))}", "Image", "modules")
    make(f"INSTALL_MOD_PATH={folder}", "modules_install")
    (tree / "arch/arm64/boot/Image").rename(folder / "image")


def _build(folder: Path) -> None:
    host.need("bc", "bison", "flex", "gcc", "libc6-dev", "gcc-12-aarch64-linux-gnu", "kmod", "make")
    tree = folder / "headers"
    tree.mkdir()
    source.extract(tree, "--strip-components=1",
                   *(f"--exclude={source.PACKAGE}/{name}" for name in UNUSED))
    _trim(tree)
    _compile(tree, folder)


def build() -> Path:
    """Returns a folder laid out like that of a packaged kernel."""
    return cache.entry("kernel-debug", (source.PACKAGE, _options()), _build)
