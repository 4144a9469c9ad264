# SPDX-License-Identifier: GPL-2.0-only
"""Compilers for kernel modules: each kernel needs the one that Debian built it with."""

import os
import shlex
from pathlib import Path

from . import apt, cache, host

TRIPLETS = {"arm64": "aarch64-linux-gnu", "armhf": "arm-linux-gnueabihf"}
# The compiler, and the libraries of Kbuild's own programs.
TRIXIE = ("gcc-14-aarch64-linux-gnu", "libelf1t64", "libssl3t64")


def _trixie() -> Path:
    def make(folder: Path) -> None:
        archive = apt.Archive("trixie", apt.host_architecture())
        apt.unpack_tree(archive.download(TRIXIE, depends=True), folder)
        for name in ("usr/bin", "usr/libexec"):
            _wrap(folder / name, folder)

    return cache.entry("toolchain-trixie", TRIXIE, make)


def _wrap(programs: Path, tree: Path) -> None:
    loader = next(tree.glob(f"usr/lib/{os.uname().machine}-*/ld-linux-*.so.*"))
    for path in list(programs.rglob("*")):
        if path.is_symlink() or not path.is_file() or not os.access(path, os.X_OK):
            continue
        with path.open("rb") as file:
            if file.read(4) != b"\x7fELF" or ".so" in path.name:
                continue
        real = path.rename(path.with_name(f"{path.name}.elf"))
        start = shlex.join([str(loader), "--library-path", str(loader.parent)])
        path.write_text(f'#!/bin/sh\nexec {start} --argv0 "$0" {shlex.quote(str(real))} "$@"\n')
        path.chmod(0o755)


def run_on_trixie(programs: Path) -> None:
    """Makes a folder's programs use trixie's loader and libraries, which takes no chroot."""
    _wrap(programs, _trixie())


def emulate_modpost(kbuild: Path, suite: str) -> None:
    """Gives a 32-bit kernel armhf's own modpost: Debian's others misjudge its device tables."""
    tree = kbuild / "armhf"
    apt.unpack_tree(apt.Archive(suite, "armhf").download([kbuild.name, "libc6"]), tree)
    real = tree / "usr/lib" / kbuild.name / "scripts/mod/modpost.real-lsb-32"
    start = shlex.join(["qemu-arm", "-L", str(tree), str(real)])
    (kbuild / "scripts/mod/modpost").write_text(f'#!/bin/sh\nexec {start} "$@"\n')


def search_path(suite: str, architecture: str) -> str:
    """Returns a PATH with the compiler for the kernels of a suite."""
    host.need("make")
    if suite != "bookworm":
        return f"{_trixie()}/usr/bin:{os.environ['PATH']}"
    host.need(f"gcc-12-{TRIPLETS[architecture]}", *["qemu-user"] * (architecture == "armhf"))
    return os.environ["PATH"]
