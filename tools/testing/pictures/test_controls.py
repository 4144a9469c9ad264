# SPDX-License-Identifier: GPL-2.0-only
"""With the auto rendering, controls and charts keep their meaning, and nothing flickers."""
import math

import pytest
from PIL import Image, ImageChops, ImageDraw, ImageFilter, ImageOps, ImageStat

import controls
from controls import CHECK_BOX, ROW, SIZE, THEMES, THICK_BAR, THIN_BAR, window
from test_auto import count, differing, level, render
from vm.demo import scenes

each_theme = pytest.mark.parametrize("theme", THEMES.values(), ids=THEMES)


def marks(tool, theme, screen):
    """Returns 255 for each dot that is the opposite of the page, and 0 for the others."""
    got = render(tool, screen)
    return ImageOps.invert(got) if level(theme.page) >= 128 else got


def share(image, box):
    return ImageStat.Stat(image.crop(box)).mean[0] / 255


def wrong_share(is_ink, mask, box):
    covered = mask.crop(box).point(lambda cover: 255 * (cover >= 160))
    bare = mask.crop(box).point(lambda cover: 255 * (cover <= 40))
    return (count(ImageChops.subtract(covered, is_ink.crop(box))) +
            count(ImageChops.darker(bare, is_ink.crop(box)))) / count(covered)


def inside(box, margin):
    return box[0] + margin, box[1] + margin, box[2] - margin, box[3] - margin


@each_theme
@pytest.mark.parametrize("value", [0.3, 0.75])
def test_a_bar_is_solid_up_to_its_value_and_hollow_after_it(tool, theme, value):
    got = marks(tool, theme, window(theme, value, False))
    for (left, top, right, bottom), rim in ((THIN_BAR, 1), (THICK_BAR, 2)):
        tip = left + round(value * (right - left))
        assert share(got, (left + 3, top + rim, tip - 3, bottom - rim)) == 1
        assert share(got, (tip + 3, top + rim, right - 3, bottom - rim)) == 0


@each_theme
def test_a_checked_box_is_filled_round_its_tick_and_an_empty_one_is_not(tool, theme):
    off, on = (marks(tool, theme, window(theme, 0.5, state)) for state in (False, True))
    assert share(off, inside(CHECK_BOX, 3)) == 0
    assert 0.6 < share(on, inside(CHECK_BOX, 1)) < 0.9


@each_theme
def test_a_selected_row_is_inverted_and_its_neighbour_is_not(tool, theme):
    off, on = (marks(tool, theme, window(theme, 0.5, state)) for state in (False, True))
    mask = controls.lettering(controls.ROW_TEXT, ROW)
    assert wrong_share(off, mask, inside(ROW, 1)) < 0.01
    assert wrong_share(ImageOps.invert(on), mask, inside(ROW, 1)) < 0.02
    below = (0, ROW[3] + 1, *SIZE)
    assert differing(off.crop(below), on.crop(below)) == 0


@pytest.mark.parametrize("page", ["light blue", "dark blue"])
@pytest.mark.parametrize("font, size", [("DejaVuSerif.ttf", 12), ("DejaVuSans-Bold.ttf", 20)])
@pytest.mark.parametrize("ink, fill", [("white", "#ff9010"), ("black", "#e02028"),
                                       ("black", "#40d0d0"), ("white", "#206030")])
def test_letters_on_a_colour_are_solid(tool, page, font, size, ink, fill):
    screen, box = window(THEMES[page], 0.5, False), (3, 62, 237, 98)
    mask = controls.lettering("  Quiet jazz 03:18", box, size, font)
    screen.paste(fill, box)
    screen.paste(ink, mask)
    got = marks(tool, THEMES[page], screen)
    assert wrong_share(ImageOps.invert(got), mask, inside(box, 1)) < 0.01


@each_theme
def test_a_growing_bar_changes_only_the_dots_near_its_tip(tool, theme):
    left, _, right, bottom = THICK_BAR
    before = render(tool, window(theme, 50 / (right - left), True))
    for length in range(51, 57):
        after = render(tool, window(theme, length / (right - left), True))
        changed = ImageChops.difference(before, after).getbbox()
        assert changed is not None
        assert left + length - 16 <= changed[0] and changed[2] <= left + length + 16
        assert changed[3] <= bottom + 1
        before = after


def video_frames(size):
    photograph = scenes.photograph(scenes.sunset, *size)
    bars = Image.new("RGB", size)
    bars.paste(scenes.photograph(scenes.ball, size[0], 64), (0, 31))
    return [*(Image.new("RGB", size, colour) for colour in ("black", "white", "#808080", "gold")),
            photograph, bars, photograph.convert("L"), photograph.point(lambda part: part // 8),
            photograph.point(lambda part: min(2 * part + 60, 255))]


@pytest.mark.parametrize("theme", [THEMES["light orange"], THEMES["dark blue"]])
@pytest.mark.parametrize("left", [82, 157])
def test_controls_keep_their_dots_beside_a_video(tool, theme, left):
    seen = set()
    for frame in video_frames((SIZE[0] - left, SIZE[1])):
        screen = window(theme, 0.3, True)
        screen.paste(frame, (left, 0))
        seen.add(render(tool, screen).crop((0, 0, left - 16, SIZE[1])).tobytes())
    assert len(seen) == 1


@pytest.mark.parametrize("ink, page", [("black", "gold"), ("white", "#2a6fdb")])
def test_a_page_of_one_colour_keeps_its_own_look(tool, ink, page):
    screen = Image.new("RGB", SIZE, page)
    screen.paste(ink, controls.lettering(controls.ROW_TEXT, ROW))
    assert (render(tool, screen).getpixel((200, 20)) == 255) == (level(ink) < level(page))


def test_the_slices_of_a_chart_have_borders(tool):
    colours = ["#2878b8", "#ff8010", "#30a030", "#d02828", "#9868c0"]
    screen = Image.new("RGB", SIZE, "white")
    for number, colour in enumerate(colours):
        ImageDraw.Draw(screen).pieslice((60, 4, 180, 124), 72 * number, 72 * number + 72, colour)
    got = render(tool, screen).filter(ImageFilter.MaxFilter(5))

    for radius in (20, 35, 50):
        for degrees in range(0, 360, 36):
            place = (round(120 + radius * math.cos(math.radians(degrees))),
                     round(64 + radius * math.sin(math.radians(degrees))))
            assert got.getpixel(place) == (0 if degrees % 72 else 255)


def test_a_shaded_title_bar_is_not_dithered(tool):
    screen = Image.new("L", SIZE, 245)
    shade = Image.linear_gradient("L").resize((SIZE[0], 46), Image.BOX)
    screen.paste(shade.point(lambda part: 226 - part // 20))
    assert render(tool, screen).crop((0, 0, SIZE[0], 44)).getextrema() == (255, 255)


def test_the_roads_of_a_map_are_not_dithered(tool):
    large = Image.new("RGB", (4 * SIZE[0], 4 * SIZE[1]), "#f0eee8")
    draw = ImageDraw.Draw(large)
    for x in range(20, 4 * SIZE[0], 132):
        draw.rectangle((x, 0, x + 27, 4 * SIZE[1]), "white", "#d4d0cc", 4)
        for y in range(30, 4 * SIZE[1], 140):
            draw.rectangle((x + 44, y, x + 115, y + 75), "#dad2ca")
    for colour, width in (("#c09848", 44), ("#fbd8a8", 34)):
        draw.line((0, 190, 4 * SIZE[0], 370), colour, width)
    got = render(tool, large.resize(SIZE, Image.LANCZOS))

    lone = got.filter(ImageFilter.Kernel((3, 3), (1, 1, 1, 1, 0, 1, 1, 1, 1)))
    assert count(ImageChops.subtract(lone, got).point(lambda value: 255 * (value == 255))) < 5
