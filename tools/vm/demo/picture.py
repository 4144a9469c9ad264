# SPDX-License-Identifier: GPL-2.0-only
"""The demo's PNG files: a glass that looks like the panel, and a wallpaper."""

import math
from pathlib import Path

from PIL import Image, ImageDraw

from .glass import CLEAR, DARK, Colour, Glass

# In pixels: a dot with the gap after it, the lit margin round the dots, and the bezel.
PITCH, MARGIN, BEZEL = 4, 14, 12
BACKLIGHT: Colour = (183, 222, 104)
# The gap between two dark dots is too fine to look lit.
DARK_GAP: Colour = (74, 100, 56)
METAL: Colour = (36, 38, 42)
# In dots, as foot.ini has it.
TITLE_BAR = 20


def save(glass: Glass, path: Path) -> None:
    edge = MARGIN + BEZEL
    width, height = glass.width * PITCH + 2 * edge, glass.height * PITCH + 2 * edge
    image = Image.new("P", (width, height), METAL)
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((BEZEL, BEZEL, width - BEZEL - 1, height - BEZEL - 1), 6, BACKLIGHT)
    for y in range(glass.height):
        for x in range(glass.width):
            left, top, dark = edge + x * PITCH, edge + y * PITCH, glass.dark(x, y)
            if dark:
                draw.rectangle((left, top, left + PITCH - 1, top + PITCH - 1), DARK_GAP)
            draw.rectangle((left, top, left + PITCH - 2, top + PITCH - 2), DARK if dark else CLEAR)
    image.save(path, optimize=True)


def save_wallpaper(width: int, height: int, path: Path) -> None:
    """Draws a ball, lit from the upper left, so that there are greys to dither."""
    radius = min((height - TITLE_BAR) * 0.43, width * 0.2)

    def brightness(x: float, y: float) -> float:
        if x * x + y * y < 1:
            facing = -0.45 * x - 0.55 * y + 0.70 * math.sqrt(1 - x * x - y * y)
            return 0.03 + 0.85 * math.pow(max(facing, 0), 1.6) + math.pow(max(facing, 0), 50)
        return min(1, 0.25 + 0.75 * math.hypot(x - 0.15, (y - 0.95) * 4.5) ** 3)

    image = Image.new("L", (width, height))
    image.putdata([min(255, round(255 * brightness((x - width) / radius + 1.2,
                                                   (y - height) / radius + 1.25)))
                   for y in range(height) for x in range(width)])
    image.save(path)
