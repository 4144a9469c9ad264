# SPDX-License-Identifier: GPL-2.0-only
"""Draws controls as toolkits do, with borders, shading and smooth edges, in several themes."""
from dataclasses import dataclass

from PIL import Image, ImageDraw, ImageFont

SIZE = (240, 128)
SCALE = 4


@dataclass(frozen=True)
class Theme:
    page: str
    text: str
    trough: str
    border: str
    accent: str
    accent_border: str
    on_accent: str


THEMES = {
    "light blue": Theme("#f4f4f2", "#303436", "#dfdcd9", "#c8c2bc", "#3a80e0", "#1c5cb0", "white"),
    "light orange": Theme("#eeeeee", "black", "white", "#aaaaaa", "#ff9010", "#c06c0c", "white"),
    "light yellow": Theme("white", "black", "#e4e4e4", "#b8b8b8", "#f0c428", "#b8941c", "black"),
    "light pale": Theme("#eff0f1", "#232629", "#d8d9da", "#b0b2b4", "#90ccea", "#40a8e4", "black"),
    "dark blue": Theme("#343434", "#eeeeec", "#282828", "#1a1a1a", "#1856a0", "#081830", "white"),
    "dark green": Theme("#303030", "white", "black", "black", "#22bb55", "#22bb55", "white"),
    "dark purple": Theme("#1c1c22", "#d0d0d0", "#44444c", "#44444c", "#9141ac", "#9141ac", "white"),
}

THIN_BAR = (10, 6, 150, 10)
THICK_BAR = (10, 19, 150, 35)
CHECK_BOX = (11, 45, 25, 59)
ROW = (6, 69, 150, 88)
ROW_TEXT = "Balcony 18.5 hPa"


def lettering(words, box, size=12, font="DejaVuSans.ttf"):
    mask = Image.new("L", SIZE)
    ImageDraw.Draw(mask).text((box[0] + 5, (box[1] + box[3]) // 2), words, 255,
                              ImageFont.truetype(font, size), anchor="lm")
    return mask


def window(theme, value, on):
    """Two bars at a value from 0 to 1, and a check box and a row that are on or off."""
    large = Image.new("RGB", (SIZE[0] * SCALE, SIZE[1] * SCALE), theme.page)
    draw = ImageDraw.Draw(large)

    def box(area, fill, border):
        left, top, right, bottom = (SCALE * edge for edge in area)
        draw.rounded_rectangle((left, top, right - 1, bottom - 1), 2 * SCALE, fill, border, SCALE)

    for left, top, right, bottom in (THIN_BAR, THICK_BAR):
        box((left, top, right, bottom), theme.trough, theme.border)
        box((left, top, left + round(value * (right - left)), bottom), theme.accent,
            theme.accent_border)
    if on:
        box(CHECK_BOX, theme.accent, theme.accent)
        tick = [(SCALE * (CHECK_BOX[0] + x), SCALE * (CHECK_BOX[1] + y))
                for x, y in ((3, 7), (6, 10), (11, 4))]
        draw.line(tick, theme.on_accent, 2 * SCALE)
    else:
        box(CHECK_BOX, theme.page, theme.border)

    screen = large.resize(SIZE, Image.BOX)
    if on:
        screen.paste(theme.accent, ROW)
    screen.paste(theme.on_accent if on else theme.text, lettering(ROW_TEXT, ROW))
    screen.paste(theme.text, lettering("Repeat all", (26, 45, 0, 59)))
    screen.paste(theme.text, lettering("Kitchen 21.5 hPa", (6, 88, 0, 107)))
    return screen
