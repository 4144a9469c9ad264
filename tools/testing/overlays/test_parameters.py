# SPDX-License-Identifier: GPL-2.0-only
"""Each overlay's default tree, and what each parameter does to it."""

import subprocess

import pytest

import devicetree
import merge
import project
from devicetree import cells, strings
from project import MODULES, OVERLAYS, lines, panel, pins, tree

FREE_PIN = 10
DIRECT = [name for name in OVERLAYS if "d0" in project.parameters(name)]
each_overlay = pytest.mark.parametrize("overlay", OVERLAYS)


def pin_control(root, name="glcd0"):
    """The pins that the panel claims, and {pin: True if pulled up} for those it pulls."""
    claim, pulls = map(root.by_phandle, cells(root.child(name).properties["pinctrl-0"]))
    assert cells(claim.properties["brcm,function"]) == [0]
    biases = {}
    for node in pulls.children:
        up, down = (f"bias-pull-{way}" in node.properties for way in ("up", "down"))
        assert up != down
        biases[int(strings(node.properties["pins"])[0].removeprefix("gpio"))] = up
    return cells(claim.properties["brcm,pins"]), biases


def idle_levels(properties):
    return {gpio: bool(flags) for name, (gpio, flags) in lines(properties).items()
            if name in ("wr", "rd", "en", "rw", "cs", "cs2", "cs3", "dir")}


def check_pin_control(root, overlay):
    properties = merge.panels(root)["glcd0"]
    claimed, pulls = pin_control(root)
    always = ["rs", "wr", "en"] + [f"d{bit}" for bit in range(8) if overlay in DIRECT]
    assert sorted(claimed) == sorted(gpio for name, gpio in pins(properties).items()
                                     if name in always)
    held_in_reset = {gpio: False for gpio, _ in properties.get("reset-gpios", [])}
    assert pulls == idle_levels(properties) | held_in_reset


def without_phandles(root):
    return [(node.name, {name: value for name, value in node.properties.items()
                         if name != "phandle"})
            for node in sorted(root.walk(), key=lambda node: node.name)]


@each_overlay
def test_plain_fdtoverlay_gives_a_write_only_panel_without_backlight(overlay, tmp_path):
    (tmp_path / "base").write_bytes(project.board())
    subprocess.run(["fdtoverlay", "-i", tmp_path / "base", "-o", tmp_path / "out",
                    project.FOLDER / f"glcd-{overlay}.dtbo"], check=True)
    root = devicetree.load((tmp_path / "out").read_bytes())
    assert without_phandles(root) == without_phandles(tree(overlay))
    assert not [node.name for node in root.walk() if "backlight" in node.name]
    assert strings(root.child("pwm").properties["status"]) == ["disabled"]
    assert not {"bidirectional-bus", "rd-gpios", "rw-gpios", "backlight"} & set(panel(overlay))
    check_pin_control(root, overlay)


@pytest.mark.parametrize("module", MODULES)
def test_compatible(module):
    assert panel(module)["compatible"] == MODULES[module]


@pytest.mark.parametrize("overlay", DIRECT)
@pytest.mark.parametrize("words", [[], ["bidir"]])
def test_default_pins_are_idle_at_power_on(overlay, words):
    properties = panel(overlay, *words)
    used = list(pins(properties).values())
    assert len(used) == len(set(used))
    assert set(used) <= set(range(4, 28)) - {12, 14, 15, 18}
    for gpio, high in idle_levels(properties).items():
        assert high == (gpio <= 8), f"GPIO{gpio} rests at its active level"


@each_overlay
def test_a_pin_parameter_moves_its_line_alone_and_its_pull_with_it(overlay):
    before = lines(panel(overlay, "bidir"))
    names = set(project.LINES) & set(project.parameters(overlay))
    assert names >= {name for name in before if overlay in DIRECT or not name[1:].isdigit()}
    for name in names:
        root = tree(overlay, "bidir", f"{name}={FREE_PIN}")
        flags = before.get(name, before["cs"])[1]
        assert lines(merge.panels(root)["glcd0"]) == before | {name: (FREE_PIN, flags)}
        check_pin_control(root, overlay)


@each_overlay
def test_a_pin_that_is_not_on_the_header_is_refused(overlay):
    for name in {*project.LINES, "bl", "bl_pwm", "vdd", "vee"} & set(project.parameters(overlay)):
        with pytest.raises(merge.MergeError, match=f"{name}: '28'"):
            tree(overlay, f"{name}=28")


@pytest.mark.parametrize("overlay", MODULES)
def test_every_setting_has_a_parameter(overlay):
    before = panel(overlay)
    for row in project.settings():
        values = [True] if row["flag"] else row.get("choices") or [row["min"], row["max"]]
        for value in values:
            word = row["parameter"] + ("" if row["flag"] else f"={value}")
            assert panel(overlay, word) == before | {row["property"]: value}


@pytest.mark.parametrize("overlay, words, changes", [
    ("pg24064", "rotate=270", {"rotation": 270}),
    ("pg24064", "dots=6", {"dots-per-byte": 6}),
    ("pg192128", "ram=32768,bpp=16", {"ram-size": 32768, "fbdev-bpp": 16}),
    ("lc7981", "width=240,height=128,width_mm=108,height_mm=58",
     {"width": 240, "height": 128, "width-mm": 108, "height-mm": 58}),
    ("pg24064", "nocs,noreset", {"cs-gpios": None, "reset-gpios": None}),
    ("pg24064", "nocs=off,noreset=0,bidir=off,invert=0,cs_low", {}),
    ("pg24064", "rd=6", {"rd-gpios": [[6, 1]]}),
    ("pg192128", "rw=19", {"rw-gpios": [[19, 0]]}),
    ("pg24064", "bidir",
     {"bidirectional-bus": True, "rd-gpios": [[6, 1]], "buffer-dir-gpios": [[7, 1]]}),
    ("pg12864j", "bidir,nodir", {"bidirectional-bus": True, "rw-gpios": [[19, 0]]}),
    ("pg12864j", "dir=18,dir_low=0,bidir",
     {"bidirectional-bus": True, "rw-gpios": [[19, 0]], "buffer-dir-gpios": [[18, 0]]}),
    ("pg192128", "cs_low=0", {"cs-gpios": [[4, 0]]}),
    ("ks0108", "width=64,nocs2", {"width": 64, "cs-gpios": [[4, 1]]}),
    ("ks0108", "width=64,nocs", {"width": 64, "cs-gpios": None}),
    ("ks0108", "width=192,cs_low=0", {"width": 192, "cs-gpios": [[4, 0], [5, 0]]}),
    ("ks0108", "width=192,cs3=6", {"width": 192, "cs-gpios": [[4, 1], [5, 1], [6, 1]]}),
    ("ks0108", "cs_low=0,cs3=11,cs=9,cs2=10", {"cs-gpios": [[9, 0], [10, 0], [11, 0]]}),
])
def test_parameters(overlay, words, changes):
    expected = {name: value for name, value in (panel(overlay) | changes).items() if value}
    assert panel(overlay, words) == expected
    check_pin_control(tree(overlay, words), overlay)


def linked(root, name, source="glcd0"):
    return root.by_phandle(root.child(source).cell(name, 0)).properties


@pytest.mark.parametrize("words, line", [("bl=18", [18, 0]), ("bl_low,bl=7", [7, 1]),
                                         ("bl_pwm=12,bl=12", [12, 0])])
def test_gpio_backlight(words, line):
    root = tree("pg24064", words)
    light = linked(root, "backlight")
    assert strings(light["compatible"]) == ["gpio-backlight"]
    assert cells(light["gpios"])[1:] == line
    assert "pwms" not in light


@pytest.mark.parametrize("words, pin, function, specifier", [
    ("bl_pwm=12", 12, 4, [0, 1000000, 0]),
    ("bl_pwm=13,bl_low", 13, 4, [1, 1000000, 1]),
    ("bl_pwm=18,bl_chan=2", 18, 2, [2, 1000000, 0]),
    ("bl=4,bl_pwm=19,bl_ns=50000", 19, 2, [1, 50000, 0]),
])
def test_pwm_backlight(words, pin, function, specifier):
    root = tree("pg24064", words)
    light = linked(root, "backlight")
    assert strings(light["compatible"]) == ["pwm-backlight"]
    assert cells(light["pwms"]) == [root.child("pwm").phandle, *specifier]
    assert strings(root.child("pwm").properties["status"]) == ["okay"]
    mux = linked(root, "pinctrl-0", "glcd0-backlight")
    assert (cells(mux["brcm,pins"]), cells(mux["brcm,function"])) == ([pin], [function])


def test_supplies():
    root = tree("pg24064", "vdd=9,vee=10")
    assert [cells(linked(root, f"{rail}-supply")["gpio"])[1] for rail in ("vdd", "vee")] == [9, 10]


@pytest.mark.parametrize("overlay", DIRECT)
@pytest.mark.parametrize("light", ["bl=12", "bl_pwm=12"])
def test_id_renames_every_node_so_that_panels_do_not_merge(overlay, light):
    words = ["bidir", light, "vdd=9", "vee=10"] + (["cs3=6"] if overlay == "ks0108" else [])
    names = [node.name for node in tree(overlay, *words).walk()]
    assert [node.name for node in tree(overlay, "id=3", *words).walk()] == [
        name.replace("glcd0", "glcd3") for name in names]


def test_a_line_that_the_firmware_would_cut_is_refused():
    line = "dtoverlay=glcd-pg24064,scrub=".ljust(98, "0")
    assert merge.panels(merge.merge(project.board(), project.FOLDER, line))
    with pytest.raises(merge.MergeError, match="line 1: .* 98"):
        merge.merge(project.board(), project.FOLDER, line + "0")
