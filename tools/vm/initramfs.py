# SPDX-License-Identifier: GPL-2.0-only
"""The first root of every boot: busybox, modules and the scripts that tell it what to do."""

import shlex
import stat
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from . import apt, cache
from .modules import Modules


def _busybox(architecture: str) -> Path:
    def make(folder: Path) -> None:
        apt.unpack_tree(apt.Archive("bookworm", architecture).download(["busybox-static"]), folder)

    return cache.entry(f"busybox-{architecture}", "busybox-static", make) / "bin/busybox"


class Initramfs:
    """An uncompressed cpio archive, as the guest would take longer to inflate one than to boot."""

    def __init__(self, architecture: str, init: Path) -> None:
        self._entries: dict[str, tuple[int, bytes]] = {}
        self.add("/bin/busybox", _busybox(architecture).read_bytes())
        self.add("/init", init.read_bytes())

    def add(self, name: str, content: bytes | str) -> None:
        """Adds an executable file, and the folders above it."""
        for parent in reversed(PurePosixPath(name).parents[:-1]):
            self._entries[str(parent)] = (stat.S_IFDIR | 0o755, b"")
        data = content.encode() if isinstance(content, str) else content
        self._entries[name] = (stat.S_IFREG | 0o755, data)

    def add_loader(self, name: str, modules: Modules, requests: Iterable[str]) -> None:
        """Adds a script that loads modules, leaving out those of an earlier such script."""
        script = "set -e\n"
        for path, parameters in modules.order(requests).items():
            file = f"/modules/{path.name}"
            if file not in self._entries:
                self.add(file, path.read_bytes())
                script += shlex.join(["insmod", file, *parameters.split()]) + "\n"
        self.add(name, script)

    def write(self, path: Path) -> Path:
        entries = [*self._entries.items(), ("TRAILER!!!", (0, b""))]
        with path.open("wb") as archive:
            for inode, (name, (mode, data)) in enumerate(entries, 1):
                encoded = name.lstrip("/").encode() + b"\0"
                fields = (inode, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(encoded), 0)
                header = b"070701" + b"".join(b"%08x" % field for field in fields)
                for part in (header + encoded, data):
                    archive.write(part + bytes(-len(part) % 4))
        return path
