# SPDX-License-Identifier: GPL-2.0-only
"""Fit, rendering and output."""
import io

import pytest
from PIL import Image, ImageOps

from samples import SIZE, dots, noise, saved

MODULES = {"pg240128": (240, 128), "PG24064LRU-ETA-H": (240, 64), "pg12864f": (128, 64),
           "Pg192128": (192, 128), "pg12864j": (128, 64)}
RENDERINGS = ["adaptive", "threshold", "ordered", "diffusion"]
NOISE = saved(noise(), "PNG")


def on_white(picture, at):
    canvas = Image.new("1", SIZE, 1)
    canvas.paste(picture, at)
    return canvas


def share_of_dark(picture):
    return picture.histogram()[0] / (picture.width * picture.height)


@pytest.mark.parametrize("module", MODULES)
def test_each_module_has_its_size(tool, module):
    picture = noise(MODULES[module])
    assert dots(tool.convert(saved(picture, "PNG"), module=module)) == dots(picture)


@pytest.mark.parametrize("threshold", ["1", "255"])
@pytest.mark.parametrize("rendering", RENDERINGS)
def test_black_and_white_is_exact_in_every_rendering(tool, rendering, threshold):
    assert dots(tool.convert(NOISE, "-r", rendering, "--threshold", threshold)) == dots(noise())


@pytest.mark.parametrize("rendering", ["ordered", "diffusion"])
@pytest.mark.parametrize("level", [32, 128, 200])
def test_dithering_keeps_the_tone(tool, rendering, level):
    got = tool.convert(saved(Image.new("L", SIZE, level), "PNG"), "-r", rendering)
    assert share_of_dark(got) == pytest.approx(1 - level / 255, abs=0.015)


def test_diffusion_darkens_with_the_threshold_and_spares_the_bars(tool):
    got = tool.convert(saved(Image.new("L", (64, 64), 128), "PNG"), "-r", "diffusion",
                       "--threshold", "192")
    assert share_of_dark(got.crop((32, 0, 96, 64))) == pytest.approx(0.75, abs=0.02)
    assert share_of_dark(got.crop((0, 0, 32, 64))) == share_of_dark(got.crop((96, 0, 128, 64))) == 0


def test_the_default_rendering_keeps_faint_text(tool):
    faint = saved(noise().convert("L").point(lambda level: level // 5), "PNG")
    assert share_of_dark(tool.convert(faint, "-r", "threshold")) == 1
    assert dots(tool.convert(faint)) == dots(noise())


def test_invert(tool):
    assert dots(tool.convert(NOISE, "--invert")) == dots(ImageOps.invert(noise().convert("L")))


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_rotation_is_clockwise(tool, degrees):
    picture = noise().rotate(degrees, expand=True)
    assert dots(tool.convert(saved(picture, "PNG"), "--rotate", str(degrees))) == dots(noise())


SQUARE = noise((32, 32))


def square(side):
    return SQUARE.resize((side, side), Image.NEAREST)


@pytest.mark.parametrize("options, expected", [
    ([], on_white(square(64), (32, 0))),
    (["--fit", "cover"], on_white(square(128), (0, -32))),
    (["--fit", "stretch"], SQUARE.resize(SIZE, Image.NEAREST)),
    (["--fit", "none"], on_white(SQUARE, (48, 16))),
    (["--scale", "3"], on_white(square(96), (16, -16))),
    (["--scale", "5"], on_white(square(160), (-16, -48))),
])
def test_fit(tool, options, expected):
    assert dots(tool.convert(saved(SQUARE, "PNG"), *options)) == dots(expected)


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
@pytest.mark.parametrize("factor", [3, 17])
def test_shrinking_finds_the_dots_again(tool, kind, factor):
    large = noise().convert("L").resize((SIZE[0] * factor, SIZE[1] * factor), Image.NEAREST)
    assert dots(tool.convert(saved(large, kind))) == dots(noise())


def test_shrinking_takes_the_mean_of_an_area(tool):
    """A dot covers one and a half pixels, of which one is black and half of one is white."""
    stripes = Image.frombytes("L", (192, 1), b"\0\xff\0" * 64)
    for threshold, level in (("85", 255), ("86", 0)):
        got = tool.convert(saved(stripes, "PNG"), "--fit", "stretch", "--threshold", threshold)
        assert got.getextrema() == (level, level)


@pytest.mark.parametrize("size, box", [((20000, 1), (0, 31, 128, 32)), ((1, 999), (63, 0, 64, 64))])
def test_a_sliver_is_still_a_line(tool, size, box):
    got = tool.convert(saved(Image.new("1", size), "PNG"))
    assert ImageOps.invert(got.convert("L")).getbbox() == box


def test_pipes(tool):
    result = tool.run("convert", "-", "-m", "pg12864j", "-o", "-", input=NOISE)
    assert result.stdout == saved(noise(), "PPM")


def test_png_output(tool):
    tool.run("convert", "-", "-m", "pg12864j", "-o", "A.PNG", "--magnify", "3", input=NOISE)
    written = Image.open(io.BytesIO((tool.folder / "A.PNG").read_bytes()))
    assert written.format == "PNG"
    assert dots(written.convert("L")) == dots(noise().resize((384, 192), Image.NEAREST))


def test_preview_has_every_dot(tool):
    lines = tool.run("convert", "-", "-m", "pg12864j", input=NOISE).stdout.decode().splitlines()
    levels = [0 if cell in dark else 255
              for line in lines[1:-1] for dark in ("▀█", "▄█") for cell in line[1:-1]]
    assert dots(Image.frombytes("L", SIZE, bytes(levels))) == dots(noise())


@pytest.mark.parametrize("options, message", [
    (["-m", "PG12864", "-o", "a.pbm"], "pg12864j"),
    (["-m", "pg24064", "-o", "a.jpg"], "only PBM and PNG"),
    (["-m", "pg24064", "-o", "a.pbm", "--threshold", "256"], "255"),
    (["-m", "pg24064", "-o", "a.pbm", "--scale", "0"], "--scale"),
    (["-m", "pg24064", "-o", "a.pbm", "--scale", "2", "--fit", "cover"], "both set the size"),
    (["-m", "pg24064", "-o", "-", "--preview"], "both use standard output"),
])
def test_wrong_options(tool, options, message):
    result = tool.run("convert", "-", *options, input=NOISE)
    assert (result.returncode, result.stdout) == (2, b"")
    assert message in result.stderr.decode()
    assert not list(tool.folder.iterdir())
