# SPDX-License-Identifier: GPL-2.0-only
"""Finds the files of kernel modules, ours and the kernel's, in the order of loading."""

import re
from collections.abc import Iterable
from pathlib import Path

from . import host, kbuild
from .kernel import Kernel


def _name(path: str | Path) -> str:
    return Path(path).name.removesuffix(".ko").replace("-", "_")


class Modules:
    """The modules that one kernel can load."""

    def __init__(self, kernel: Kernel) -> None:
        self.release = kernel.release
        self.ours = {_name(path): path for path in sorted(kbuild.output(kernel).glob("*.ko"))
                     if path.exists()}
        self._files = {_name(path): path for path in kernel.modules.rglob("*.ko")} | self.ours
        self._built_in = set(map(_name, (kernel.modules / "modules.builtin").read_text().split()))

    def exists(self, name: str) -> bool:
        return _name(name) in self._files or _name(name) in self._built_in

    def depends(self, name: str) -> list[str]:
        found = re.search(rb"\0depends=([^\0]*)", self._files[name].read_bytes())
        return [_name(word) for word in found[1].decode().split(",") if word] if found else []

    def order(self, requests: Iterable[str]) -> dict[Path, str]:
        """Maps the files to load to their parameters. A request is "NAME [PARAMETERS]"."""
        files: dict[Path, str] = {}

        def add(name: str) -> None:
            if not self.exists(name):
                raise host.Error(f"there is no module {name} for {self.release}; "
                                 "'make vm-modules' builds ours")
            if name in self._files and self._files[name] not in files:
                for other in self.depends(name):
                    add(other)
                files[self._files[name]] = ""

        for request in requests:
            name, _, parameters = request.partition(" ")
            add(_name(name))
            if parameters:
                if _name(name) not in self._files:
                    raise host.Error(f"{name} is built in: give its parameters in cmdline")
                files[self._files[_name(name)]] = parameters
        return files
