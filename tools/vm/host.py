# SPDX-License-Identifier: GPL-2.0-only
"""The checkout's paths, and running programs on this machine."""

import os
import shlex
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

HERE = Path(__file__).resolve().parent
SOURCE = HERE.parent.parent
BUILD = SOURCE / os.environ.get("BUILD", "build")


class Error(Exception):
    """A failure whose message is all that the user needs."""


def note(message: str) -> None:
    print(f"  VM      {message}", file=sys.stderr, flush=True)


def run(*command: str | Path, cwd: Path | None = None, stdin: str = "",
        env: Mapping[str, str] | None = None) -> str:
    """Returns a program's output. What it complained of is shown only if it fails."""
    words = [str(word) for word in command]
    # depmod and mke2fs work for anyone, but are only on root's PATH.
    path = os.environ.get("PATH", os.defpath) + ":/usr/sbin:/sbin"
    done = subprocess.run(words, cwd=cwd, input=stdin, capture_output=True, text=True,
                          errors="replace", check=False,
                          env={**os.environ, "PATH": path, "LC_ALL": "C", **(env or {})})
    if done.returncode:
        raise Error(f"{shlex.join(words)[:200]} failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def need(*packages: str) -> None:
    """Installs those of this machine's packages that are missing."""
    if subprocess.run([str(SOURCE / "tools/need-packages"), *packages], check=False).returncode:
        raise Error("cannot install " + " ".join(packages))


def read_list(name: str) -> tuple[str, ...]:
    """Returns the words of packages/NAME.list, without its comments."""
    lines = (HERE / "packages" / f"{name}.list").read_text().splitlines()
    return tuple(word for line in lines for word in line.partition("#")[0].split())


def link(name: Path, target: Path) -> None:
    """Points a symbolic link at target, without a moment in which it is missing."""
    if name.is_symlink() and name.readlink() == target:
        return
    name.parent.mkdir(parents=True, exist_ok=True)
    fresh = name.with_name(f".{name.name}.{os.getpid()}")
    fresh.symlink_to(target)
    fresh.replace(name)
