# SPDX-License-Identifier: GPL-2.0-only
"""Debian's kernel source, and the few tools of it that the tests and linters use."""

from pathlib import Path

from . import apt, cache, host

PACKAGE = "linux-source-6.12"
TOOLS = (
    "scripts/checkpatch.pl",
    "scripts/const_structs.checkpatch",
    "scripts/spelling.txt",
    "tools/testing/selftests/kselftest.h",
    "tools/testing/selftests/kselftest_harness.h",
    "tools/testing/selftests/kselftest/ktap_helpers.sh",
)


def extract(folder: Path, *tar_options: str) -> None:
    """Unpacks the source tree, or those parts of it that the options select."""
    host.need("xz-utils")
    deb, = apt.Archive("bookworm", apt.host_architecture()).download([PACKAGE])
    tarball = folder / f"{PACKAGE}.tar.xz"
    apt.unpack(deb, folder, ["--strip-components=3", f"./usr/src/{tarball.name}"])
    host.run("tar", "-x", "--use-compress-program=xz -T0", "--no-same-owner", "-f", tarball,
             "-C", folder, *tar_options)
    tarball.unlink()


def tools() -> Path:
    """Returns one flat folder with checkpatch and kselftest's headers."""
    def make(folder: Path) -> None:
        extract(folder, "--transform=s,.*/,,", *(f"{PACKAGE}/{name}" for name in TOOLS))

    return cache.entry("kernel-tools", (PACKAGE, TOOLS), make)
