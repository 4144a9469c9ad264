# SPDX-License-Identifier: GPL-2.0-only
"""What is slow to make is kept outside the tree, shared between checkouts."""

import fcntl
import hashlib
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from . import host

DIRECTORY = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache").absolute() / "glcd"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Keeps other processes and threads away from a folder, which need not exist."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with folder.with_name(f".{folder.name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def entry(name: str, inputs: object, make: Callable[[Path], None]) -> Path:
    """Returns the folder that make() filled for these inputs, calling it the first time.

    An entry is made in place, as kernel trees record their own path, and never
    changes afterwards. One that was interrupted has no stamp and is made again.
    """
    key = hashlib.sha256(repr(inputs).encode()).hexdigest()[:12]
    folder = DIRECTORY / f"{name}-{key}"
    stamp = folder / ".complete"
    if stamp.exists():
        return folder
    with locked(folder):
        if not stamp.exists():
            host.note(f"making {folder}")
            if folder.exists():
                shutil.rmtree(folder)
            folder.mkdir()
            make(folder)
            stamp.write_text(f"{inputs!r}\n")
    return folder
