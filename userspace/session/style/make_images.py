# SPDX-License-Identifier: GPL-2.0-only
"""make_images.py IMAGES.TXT FOLDER: writes each drawing as a PNG, which GTK and Qt both read.

The format is written here so that installing the driver needs no imaging library.
"""

import struct
import sys
import zlib
from collections.abc import Sequence
from pathlib import Path

# The grey level and the opacity.
PIXELS = {"X": b"\x00\xff", ".": b"\xff\xff", "-": b"\xff\x00"}
GREY_WITH_ALPHA = 4


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(rows: Sequence[str]) -> bytes:
    header = struct.pack(">IIBBBBB", len(rows[0]), len(rows), 8, GREY_WITH_ALPHA, 0, 0, 0)
    pixels = b"".join(b"\0" + b"".join(PIXELS[mark] for mark in row) for row in rows)
    return (b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", header) +
            _chunk(b"IDAT", zlib.compress(pixels)) + _chunk(b"IEND", b""))


def main(source: Path, folder: Path) -> None:
    for block in source.read_text(encoding="ascii").split("\n\n"):
        lines = [line.split() for line in block.splitlines() if not line.startswith("#")]
        for name, *rows in zip(*lines, strict=True):
            if len(set(map(len, rows))) != 1:
                sys.exit(f"{source}: the rows of {name} differ in length")
            (folder / f"{name}.png").write_bytes(png(rows))


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
