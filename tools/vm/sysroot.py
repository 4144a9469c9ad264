# SPDX-License-Identifier: GPL-2.0-only
"""Libraries for cross builds. The C and C++ libraries are the cross compiler's own."""

import re
from pathlib import Path

from . import apt, cache, host

TOOLCHAIN = re.compile(r"libc6|libc-dev|libgcc|libstdc\+\+")
GPIOD_SUITES = {"gpiod1": "bookworm", "gpiod2": "trixie"}


def _libraries(suite: str, architecture: str, packages: tuple[str, ...]) -> Path:
    def make(folder: Path) -> None:
        archive = apt.Archive(suite, architecture)
        names = archive.closure(
            packages, lambda name: name.startswith(("lib", "zlib")) and not TOOLCHAIN.match(name))
        apt.unpack_tree(archive.download(names), folder)

    return cache.entry(f"sysroot-{suite}-{architecture}", sorted(packages), make)


def folders(architecture: str) -> dict[str, Path]:
    """Returns the common libraries and, as their headers clash, each libgpiod apart."""
    return {
        "common": _libraries("bookworm", architecture, host.read_list("sysroot")),
        **{name: _libraries(suite, architecture, ("libgpiod-dev",))
           for name, suite in GPIOD_SUITES.items()},
    }
