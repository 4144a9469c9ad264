# SPDX-License-Identifier: GPL-2.0-only
"""Usage: GLCDCTL OUT.png. Draws scenes beside the dots of the kernel's helper, and of auto."""

import io
import subprocess
import sys

from PIL import Image, ImageDraw, ImageFont

from vm.demo import scenes

SIZE = WIDTH, HEIGHT = 240, 128
ZOOM, GAP, HEADING = 2, 8, 24


def font(size: int, name: str = "DejaVuSans.ttf") -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(name, size)


def player() -> Image.Image:
    screen = Image.new("RGB", SIZE, "#f6f5f4")
    screen.paste(scenes.photograph(scenes.sunset, 97, 105), (0, 23))
    draw = ImageDraw.Draw(screen)
    draw.rectangle((0, 0, WIDTH, 22), "#3584e4")
    draw.text((6, 3), "Now playing", "white", font(13))
    draw.text((196, 4), "21:07", "white", font(12))
    draw.text((105, 29), "Lake at Dusk", "black", font(14, "DejaVuSans-Bold.ttf"))
    draw.text((105, 49), "Track 4 of 11", "#777777", font(12))
    draw.text((105, 66), "Next: First Light", "#26a269", font(12))
    draw.rounded_rectangle((105, 89, 231, 97), 4, "#deddda", "#9a9996")
    draw.rounded_rectangle((105, 89, 178, 97), 4, "#1c71d8")
    draw.text((105, 105), "2:41", "#777777", font(11))
    draw.text((207, 105), "4:38", "#777777", font(11))
    return screen


def dark_controls() -> Image.Image:
    screen = Image.new("RGB", SIZE, "#303030")
    draw = ImageDraw.Draw(screen)
    draw.rectangle((0, 24, 124, 44), "#1a58a8")
    for number, words in enumerate(("Kitchen", "Living room", "Balcony", "Cellar")):
        draw.text((8, 6 + 21 * number), words, "#eeeeee", font(13))
    for top, words, colour in ((8, "Heating", "#1a58a8"), (34, "Fan", "#303030")):
        draw.rounded_rectangle((140, top, 154, top + 14), 2, colour, "#141414")
        draw.text((162, top - 1), words, "#eeeeee", font(13))
    draw.line(((143, 15), (146, 18), (151, 12)), "white", 2)
    draw.rounded_rectangle((140, 60, 232, 86), 4, "#ff9010")
    draw.text((186, 73), "Boost", "white", font(14, "DejaVuSans-Bold.ttf"), anchor="mm")
    draw.rectangle((8, 101, 232, 115), "#505050")
    draw.rectangle((8, 101, 150, 115), "#1f8f48")
    return screen


def terminal() -> Image.Image:
    screen = Image.new("RGB", SIZE, "#002b36")
    screen.paste(scenes.photograph(scenes.ball, 86, HEIGHT), (WIDTH - 86, 0))
    lines = (("$ make", "#839496"), ("# one of two jobs", "#586e75"),
             ("warning: low tide", "#b58900"), ("error: no boat", "#dc322f"),
             ("src/  doc/  tools/", "#268bd2"), ("12 passed", "#859900"),
             ("main -> origin", "#d33682"), ("$", "#839496"))
    for number, (words, colour) in enumerate(lines):
        ImageDraw.Draw(screen).text((4, 3 + 15 * number), words, colour,
                                    font(12, "DejaVuSansMono.ttf"))
    return screen


def by_helper(screen: Image.Image) -> Image.Image:
    """What drm_fb_xrgb8888_to_mono() of Linux 6.12 works out."""
    channels = screen.tobytes()
    return Image.frombytes("L", SIZE, bytes(
        255 * ((3 * red + 6 * green + blue) // 10 >= 128)
        for red, green, blue in zip(channels[0::3], channels[1::3], channels[2::3])))


def by_auto(glcdctl: str, screen: Image.Image) -> Image.Image:
    png = io.BytesIO()
    screen.save(png, "PNG")
    done = subprocess.run([glcdctl, "convert", "-", "--module", "pg240128", "-o", "-"],
                          input=png.getvalue(), stdout=subprocess.PIPE, check=True)
    return Image.open(io.BytesIO(done.stdout))


def main(glcdctl: str, path: str) -> None:
    across, down = ZOOM * WIDTH + GAP, ZOOM * HEIGHT + GAP
    page = Image.new("RGB", (3 * across + GAP, 3 * down + HEADING), "#c0c0c0")
    for column, title in enumerate(("the framebuffer", "the kernel's helper", "auto")):
        ImageDraw.Draw(page).text((GAP + column * across, 3), title, "black", font(15))
    for row, screen in enumerate((player(), dark_controls(), terminal())):
        for column, image in enumerate((screen, by_helper(screen), by_auto(glcdctl, screen))):
            page.paste(image.resize((ZOOM * WIDTH, ZOOM * HEIGHT), Image.Resampling.NEAREST),
                       (GAP + column * across, HEADING + row * down))
    page.save(path, optimize=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
