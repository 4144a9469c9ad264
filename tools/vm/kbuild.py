# SPDX-License-Identifier: GPL-2.0-only
"""Cross-builds the project's kernel modules, leaving nothing beside their sources."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from . import cache, host
from .kernel import Kernel

# Each group of modules, and the folder of its Kbuild.
GROUPS = {"glcd": ".", "sim": "tools/sim/module", "bench": "tools/bench/module"}
SOURCES = ("drivers", "tools/sim", "tools/bench")
TRIPLETS = {"arm64": "aarch64-linux-gnu", "armhf": "arm-linux-gnueabihf"}
DIAGNOSTIC = re.compile(r"\b(warning|error):", re.IGNORECASE)


def output(kernel: Kernel) -> Path:
    """Returns the folder of the finished modules."""
    return host.BUILD / "modules" / kernel.name


def _mirror(copy: Path) -> None:
    """Links the sources into a folder: before 6.13, Kbuild writes beside them."""
    paths = [host.SOURCE / "Kbuild"]
    for top in SOURCES:
        paths += (host.SOURCE / top).rglob("*")
    for path in paths:
        if path.is_file() and not re.search(r"\.(k?o|mod|mod\.c|cmd|d)$", path.name):
            host.link(copy / path.relative_to(host.SOURCE), path)
    for path in list(copy.rglob("*")):
        if path.is_symlink() and not path.exists():
            path.unlink()


def _make(kernel: Kernel, group: str, copy: Path, *options: str) -> str:
    """Runs Kbuild and returns what it printed, with the paths of the real sources."""
    triplet = TRIPLETS[kernel.flavour.architecture]
    host.need("make", "libelf1", f"gcc-12-{triplet}")
    if not (host.SOURCE / GROUPS[group] / "Kbuild").exists():
        raise host.Error(f"{host.SOURCE / GROUPS[group]} has no Kbuild")
    _mirror(copy)
    if kernel.name == "debug":
        options += ("ARCH=arm64", f"CROSS_COMPILE={triplet}-", f"CC={triplet}-gcc-12")
    # Only the job server is passed on: our make's variables mean other things to Kbuild.
    jobs = " ".join(re.findall(r"(?:^| )(-j\d*|--jobserver\S+)", os.environ.get("MAKEFLAGS", "")))
    done = subprocess.run(
        ["make", "-s", "-C", str(kernel.headers), f"M={copy / GROUPS[group]}", *options, "modules"],
        env={"PATH": os.environ["PATH"], "HOME": str(Path.home()), "MAKEFLAGS": jobs},
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, close_fds=False, check=False)
    text = re.sub(r"(?m)^Skipping BTF generation.*\n", "", done.stdout).replace(f"{copy}/", "")
    if done.returncode:
        raise host.Error(f"the {group} module does not build for {kernel.release}:\n{text}")
    return text


def build(kernel: Kernel, group: str) -> str:
    """Brings a group's modules in output() up to date. Returns the compiler's remarks."""
    copy = output(kernel) / f"{group}-{kernel.folder.name}"
    with cache.locked(copy):
        text = _make(kernel, group, copy)
        for module in copy.rglob("*.ko"):
            host.link(output(kernel) / module.name, module.relative_to(output(kernel)))
    return text


def warnings(kernel: Kernel, group: str, sparse: bool) -> list[str]:
    """Builds a group afresh with W=1. Returns the warnings, but for the kernel's own headers'."""
    copy = output(kernel) / f"{group}-strict"
    if sparse:
        host.need("sparse")
    with cache.locked(copy):
        if copy.exists():
            shutil.rmtree(copy)
        text = _make(kernel, group, copy, "W=1", *(["C=2"] if sparse else []))
        shutil.rmtree(copy)
    return [line for line in text.splitlines()
            if DIAGNOSTIC.search(line) and not line.startswith((str(kernel.folder), "./"))]
