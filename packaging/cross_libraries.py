# SPDX-License-Identifier: GPL-2.0-only
"""Print a folder with another architecture's libraries, for this machine's Debian release.

usage: cross_libraries.py ARCHITECTURE PACKAGE...

Its file "shlibs" tells dpkg-shlibdeps their packages. This machine needs no second architecture.
"""

import platform
import re
import sys
from pathlib import Path

from vm import apt, cache, host


def unpack(archive: apt.Archive, packages: list[str], folder: Path) -> None:
    names = archive.closure(packages, lambda name: re.match(r"lib(?!c6?-dev)|zlib", name))
    debs = archive.download(names)
    # The cross compiler has its own C and C++ libraries, which are the same release's.
    toolchain = ("libc6", "libgcc", "libstdc++")
    apt.unpack_tree([deb for deb in debs if not deb.name.startswith(toolchain)], folder)
    with (folder / "shlibs").open("w") as shlibs:
        for deb in debs:
            if " shlibs " in host.run("dpkg-deb", "--info", deb):
                shlibs.write(host.run("dpkg-deb", "--info", deb, "shlibs"))


def main() -> None:
    architecture, *packages = sys.argv[1:]
    archive = apt.Archive(platform.freedesktop_os_release()["VERSION_CODENAME"], architecture)
    try:
        print(cache.entry(f"deb-libraries-{archive.suite}-{architecture}", sorted(packages),
                          lambda folder: unpack(archive, packages, folder)))
    except host.Error as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
