# SPDX-License-Identifier: GPL-2.0-only
"""Makes a console font from one of X's.

    python3 -m userspace.console.make_font WIDTHxHEIGHT <FONT.bdf >FONT.psf
"""

import re
import struct
import sys
import unicodedata
from pathlib import Path

from .font_characters import BLOCKS, GLYPHS, LINES, layout, unicode_map

# A row of dots is a byte, with the leftmost in bit 7.
Glyph = list[int]

OWN_GLYPHS = Path(__file__).with_name("font_glyphs.txt")
# For what the smallest source lacks.
STAND_INS = dict(zip("▲▼►◄●○", "↑↓→←•o"))

# By a cell's width or height, how many lines of dots each number of eighths fills. Half a line is
# a dotted one, so that each bar has more ink than the last even in a small cell.
EIGHTHS: dict[int, tuple[float, ...]] = {
    4: (0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4),
    5: (0, 0.5, 1, 1.5, 2, 3, 4, 4.5, 5),
    6: (0, 1, 1.5, 2, 3, 4, 4.5, 5, 6),
    8: (0, 1, 2, 3, 4, 5, 6, 7, 8),
    10: (0, 1, 2, 4, 5, 6, 8, 9, 10),
}
RISING_BARS = " ▁▂▃▄▅▆▇█"
WIDENING_BARS = " ▏▎▍▌▋▊▉█"

PSF2_MAGIC = 0x864ab572
PSF2_HAS_UNICODE_TABLE = 1


def read_bdf(text: str, width: int) -> dict[str, Glyph]:
    """Takes a font in which each glyph fills its cell, as pcf2bdf writes the fixed ones."""
    found = re.findall(rf"^ENCODING (\d+)\n(?:[SD]WIDTH.*\n)*BBX {width} .*\nBITMAP\n"
                       r"((?:\w\w\n)+)ENDCHAR", text, re.MULTILINE)
    return {chr(int(code)): list(bytes.fromhex(rows)) for code, rows in found}


def row_of(dots: list[bool]) -> int:
    return sum(0x80 >> x for x, dot in enumerate(dots) if dot)


def own_glyphs(width: int, height: int) -> dict[str, Glyph]:
    """Reads the glyphs of one size from OWN_GLYPHS, whose first paragraph describes it."""
    glyphs = {}
    for paragraph in OWN_GLYPHS.read_text(encoding="utf-8").split("\n\n")[1:]:
        (size, *characters), *rows = (line.split() for line in paragraph.splitlines())
        if size == f"{width}x{height}":
            for character, *drawing in zip(characters, *rows, strict=True):
                if [len(row) for row in drawing] != [width] * height:
                    raise ValueError(f"{character} in {OWN_GLYPHS.name} is not {size}")
                glyphs[character] = [row_of([dot == "#" for dot in row]) for row in drawing]
    return glyphs


def block_has_ink(block: str, x: int, y: int, width: int, height: int) -> bool:
    def bar(filled: float, line: int, along: int) -> bool:
        return line + 1 <= filled or (line < filled and along % 2 == 0)

    if block in RISING_BARS:
        return bar(EIGHTHS[height][RISING_BARS.index(block)], height - 1 - y, x)
    if block in WIDENING_BARS:
        return bar(EIGHTHS[width][WIDENING_BARS.index(block)], x, y)
    upper, left = y < height // 2, x < width // 2
    others = {"▀": upper, "▐": not left, "▔": y == 0, "▕": x == width - 1}
    quadrant = f"{'UPPER' if upper else 'LOWER'} {'LEFT' if left else 'RIGHT'}"
    return others.get(block, quadrant in unicodedata.name(block))


def block_glyphs(width: int, height: int) -> dict[str, Glyph]:
    """Draws all the block elements but the shades."""
    return {block: [row_of([block_has_ink(block, x, y, width, height) for x in range(width)])
                    for y in range(height)]
            for block in BLOCKS if block not in "░▒▓"}


def without_a_row(glyph: Glyph) -> Glyph:
    """Drops the row that is most like the one above it, and keeps gaps such as an accent's."""
    def loss(row: int) -> tuple[bool, int, int]:
        return not glyph[row], (glyph[row] ^ glyph[row - 1]).bit_count(), -row

    inked = [row for row, dots in enumerate(glyph) if dots]
    row = min(range(inked[0] + 1, inked[-1] + 1), key=loss, default=0)
    return glyph[:row] + glyph[row + 1:]


def two_rows_lower(character: str, glyph: Glyph) -> Glyph:
    """Takes a row off each end. What reaches there is squeezed, unless it is to join up."""
    if character in LINES + BLOCKS:
        return glyph[1:-1]
    if glyph[0] and not any(glyph[-3:]):
        return glyph[:-2]  # it floats above the line, as ² does
    if glyph[0] and glyph[1] and not glyph[2]:
        glyph = glyph[:2] + glyph[3:]  # an accent needs both its rows more than the gap below it
    else:
        glyph = without_a_row(glyph) if glyph[0] else glyph[1:]
    return without_a_row(glyph) if glyph[-1] else glyph[:-1]


def find_glyph(source: dict[str, Glyph], character: str, height: int) -> Glyph:
    glyph = source.get(character if character in source else STAND_INS.get(character, ""), [])
    if len(glyph) == height + 2:
        glyph = two_rows_lower(character, glyph)
    if len(glyph) != height:
        raise ValueError(f"the source has no U+{ord(character):04X} that is {height} dots high")
    return glyph


def make_psf(source: dict[str, Glyph], width: int, height: int) -> bytes:
    shown = unicode_map()
    glyphs = table = b""
    for character in layout():
        glyphs += bytes(find_glyph(source, character or " ", height))
        table += "".join(sorted(each for each in shown if shown[each] == character)).encode()
        table += b"\xff"
    return struct.pack("<8I", PSF2_MAGIC, 0, 32, PSF2_HAS_UNICODE_TABLE, GLYPHS, height, height,
                       width) + glyphs + table


def main() -> None:
    width, height = map(int, sys.argv[1].split("x"))
    source = read_bdf(sys.stdin.buffer.read().decode("latin-1"), width)
    try:
        # Those of the source's height come first, as 6x8 is squeezed from 6x10.
        source |= own_glyphs(width, len(source[" "]))
        source |= own_glyphs(width, height) | block_glyphs(width, height)
        sys.stdout.buffer.write(make_psf(source, width, height))
    except ValueError as error:
        sys.exit(f"make_font.py: {error}")


if __name__ == "__main__":
    main()
