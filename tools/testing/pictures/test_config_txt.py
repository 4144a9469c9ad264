# SPDX-License-Identifier: GPL-2.0-only
"""What "glcdctl doctor" makes of config.txt."""
import json

import pytest

OF_CONFIG = {"config", "long-line", "overlay-file", "section", "parameter"}
OVERLAY = "dtoverlay=glcd-pg24064"
FULL = OVERLAY + ",d0=20" * 12 + ",cs=4"[:98 - len(OVERLAY) - 72]


def findings(tool, data):
    """Those that are not "ok", as {check: text}."""
    (tool.folder / "overlays").mkdir(exist_ok=True)
    (tool.folder / "overlays/glcd-pg24064.dtbo").touch()
    (tool.folder / "config.txt").write_bytes(data if isinstance(data, bytes) else data.encode())
    report = json.loads(tool.run("doctor", "--config", "config.txt", "--json").stdout)
    found = [each for each in report["findings"]
             if each["check"] in OF_CONFIG and each["level"] != "ok"]
    assert all(each["cure"] for each in found)
    return {each["check"]: each["finding"] for each in found}


@pytest.mark.parametrize("encode", [
    lambda text: text.encode(),
    lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    lambda text: text.replace("\n", "\r\n").encode("utf-16"),
])
def test_98_characters_fit_and_99_do_not(tool, encode):
    assert len(FULL) == 98
    assert findings(tool, encode(FULL + "\n")) == {}
    assert list(findings(tool, encode(f"# a\n{FULL}4\n")).items()) == [(
        "long-line",
        'config.txt, line 2: longer than 98 characters, so the firmware drops "4"')]


@pytest.mark.parametrize("text", [
    f"#{'x' * 200}\n{OVERLAY} # {'x' * 200}\n",
    f"[pi4]\narm_boost=1\n[all]\n  {OVERLAY}  ",
    f"[none]\n{FULL}44\n[ALL]\n{OVERLAY}:invert,poll=never\ndtparam=scrub=0\n",
    f"{OVERLAY}\ndtoverlay=other\ndtparam=threshold=999\n",
    f"{OVERLAY}\ndtoverlay=\ndtparam=threshold=999\n",
    f"include config.txt\ninclude missing.txt\n{OVERLAY}\n",
])
def test_sound_files(tool, text):
    assert findings(tool, text) == {}


@pytest.mark.parametrize("text, check, words", [
    ("", "config", "loads no glcd overlay"),
    (f"#{OVERLAY}\n", "config", "loads no glcd overlay"),
    (f"[none]\n[pi4]\n{OVERLAY}\n", "config", "loads no glcd overlay"),
    (f"[cm4]\notg_mode=1\n{OVERLAY}\n", "section", "line 3: it is under [cm4]"),
    (f"{OVERLAY}0\n", "overlay-file", "no overlays/glcd-pg240640.dtbo"),
    (f"{OVERLAY}\ndtparam=load=1\n", "parameter", "line 2: max_load_percent takes 5 to 100"),
    (f"{OVERLAY},byte_wait_ns=1\n", "parameter", "has no byte_wait_ns"),
])
def test_each_mistake_is_named(tool, text, check, words):
    found = findings(tool, text)
    assert list(found) == [check]
    assert words in found[check]


def test_includes_are_followed(tool):
    (tool.folder / "panel.txt").write_text(f"{FULL},invert\n")
    assert findings(tool, "include panel.txt\n")["long-line"].startswith("panel.txt, line 1")
