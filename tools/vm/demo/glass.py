# SPDX-License-Identifier: GPL-2.0-only
"""What a panel shows, and how to draw that in a terminal."""

from dataclasses import dataclass

Colour = tuple[int, int, int]

# An STN panel over a yellow-green backlight.
CLEAR: Colour = (175, 215, 95)
DARK: Colour = (28, 44, 40)
# The nearest of the 256 colours that every terminal has.
PAINT, PLAIN = "\033[38;5;234;48;5;149m", "\033[m"

# The bit of each dot of a braille character, row by row.
BRAILLE = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
HALF_BLOCKS = " \u2580\u2584\u2588"
FRAME = 2


@dataclass(frozen=True)
class Glass:
    """bits are those of a binary PBM: rows of whole bytes, in which 1 is dark."""

    width: int
    height: int
    bits: bytes

    @classmethod
    def from_pbm(cls, data: bytes) -> "Glass":
        """Reads the chip model's glass file."""
        _, size, bits = data.split(b"\n", 2)
        width, height = map(int, size.split())
        return cls(width, height, bits)

    def dark(self, x: int, y: int) -> bool:
        return bool(self.bits[(y * self.width + x) // 8] & 0x80 >> x % 8)

    def last_change(self, before: "Glass") -> tuple[int, int] | None:
        """Returns where the two last differ in reading order, which is near the cursor."""
        for index in reversed(range(len(self.bits))):
            if self.bits[index] != before.bits[index]:
                return index * 8 % self.width, index * 8 // self.width
        return None


class View:
    """As much of a glass as fits in a number of columns and lines, with a frame round it."""

    def __init__(self, glass: Glass, columns: int, lines: int) -> None:
        roomy = glass.width + FRAME <= columns and glass.height // 2 + FRAME <= lines
        # Either way a dot is about square.
        self._across, self._down = (1, 2) if roomy else (2, 4)
        self._all_columns = glass.width // self._across
        self._all_lines = glass.height // self._down
        self._columns = max(1, min(self._all_columns, columns - FRAME))
        self._lines = max(1, min(self._all_lines, lines - FRAME))
        self._left = self._top = 0

    @property
    def whole(self) -> bool:
        return (self._columns, self._lines) == (self._all_columns, self._all_lines)

    @property
    def needs(self) -> tuple[int, int]:
        """Returns the columns and lines that would hold it all."""
        return self._all_columns + FRAME, self._all_lines + FRAME

    def follow(self, x: int, y: int) -> None:
        """Moves by as little as brings the character at a dot into sight."""
        def moved(start: int, shown: int, total: int, first: int, last: int) -> int:
            return max(0, min(max(min(start, first), last + 1 - shown), total - shown))

        self._left = moved(self._left, self._columns, self._all_columns,
                           (x - 16) // self._across, (x + 16) // self._across)
        self._top = moved(self._top, self._lines, self._all_lines,
                          (y - 12) // self._down, (y + 4) // self._down)

    def draw(self, glass: Glass, colour: bool) -> list[str]:
        on, off = (PAINT, PLAIN) if colour else ("", "")
        rule = "\u2500" * self._columns
        rows = ("".join(self._character(glass, column, line)
                        for column in range(self._left, self._left + self._columns))
                for line in range(self._top, self._top + self._lines))
        return [f"\u250c{rule}\u2510", *(f"\u2502{on}{row}{off}\u2502" for row in rows),
                f"\u2514{rule}\u2518"]

    def _character(self, glass: Glass, column: int, line: int) -> str:
        x, y = column * self._across, line * self._down
        if self._across == 1:
            return HALF_BLOCKS[glass.dark(x, y) + 2 * glass.dark(x, y + 1)]
        return chr(0x2800 + sum(bit for down, row in enumerate(BRAILLE)
                                for across, bit in enumerate(row)
                                if glass.dark(x + across, y + down)))
