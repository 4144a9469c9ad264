#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Record what a release offers: record.py CHECKOUT FOLDER.

Run this once for a release. First write FOLDER/declared.toml by hand, with what the release adds
to the earlier ones. Then, in CHECKOUT, which has the release, run

    make dtbs userspace
    make test-guest SUITE=released COMMAND=./record.py

and then this, with tools/testing/overlays on PYTHONPATH. A recording is never made again: a test
that fails against it has found a break.
"""

import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

import devicetree
import project
from product import Product
from releases import fields, write_rows

# Each is tried on every overlay that has all its parameters.
PARAMETERS = """
    d0=8 d1=8 d2=8 d3=8 d4=8 d5=8 d6=8 d7=8 rs=0 wr=9 en=9 rd=9 rw=9 reset=27 noreset
    cs=9 cs2=9 cs3=9 cs_low=0 cs3=9,cs_low=0 nocs nocs2 bidir bidir=0 bidir,nodir bidir,dir_low=0
    dir=9 width=64 height=32 width_mm=70 height_mm=40 dots=6 ram=32768 rotate=270 bpp=16
    render=ordered threshold=99 invert byte_ns=6000 cmd_ns=90000 setup_ns=200 pulse_ns=500
    hold_ns=60 poll=commands readback=always scroll=redraw load=30 scrub=0
    bl=9 bl=9,bl_low bl_pwm=12 bl_pwm=13 bl_pwm=18 bl_pwm=19 bl_pwm=12,bl_low
    bl_pwm=18,bl_chan=2,bl_ns=50000 vdd=9 vee=9 id=1 id=3,bl=9,vdd=10,vee=11
    render=auto console=light clock=400000 dual cs3=9,cs4=10
""".split()

REPORTS = ["wiring pg240128", "wiring pg12864j --bidirectional", "wiring pg24064,reset=16",
           "doctor --config config.txt", "raw pg24064 --check -e init", "modules"]

# The dots of "auto" are not promised, and may improve.
RENDERINGS = [f"--rendering {name}{more}" for name in ("adaptive", "threshold", "ordered")
              for more in ("", " --invert", " --threshold 90", " --rotate 180")]
RENDERINGS += ["--rendering diffusion"]

# A config.txt, and what is enabled in it, one after another.
CONFIGS = [
    ("arm_64bit=1\n", ["pg240128"]),
    ("arm_64bit=1\r\n", ["PG12864LRU-JNN-H cs_low=0 bidir"]),
    ("[pi5]\narm_boost=1\n", ["pg192128 rotate=180 invert bl=12"]),
    ("", ["t6963c width=160 height=128 dots=6 ram=32768 byte_ns=6000 cmd_ns=100000 "
          "render=adaptive scroll=redraw load=80 scrub=0"]),
    ("", ["t6963c width=240 height=256 dual clock=3000000 render=auto console=light"]),
    ("", ["pg240128", "pg24064 id=1 wr=6 rs=7 nocs noreset d0=8 d1=9 d2=10 d3=11 d4=12 d5=13 "
          "d6=18 d7=19"]),
]


def parameters(product, overlays):
    known = {name: set(devicetree.load(path.read_bytes()).child("__overrides__").properties)
             for name, path in overlays.items()}
    untried = set().union(*known.values())
    for words in PARAMETERS:
        names = {word.partition("=")[0] for word in words.split(",")}
        untried -= names
        alike = {}
        for overlay in (overlay for overlay in known if names <= known[overlay]):
            alike.setdefault(json.dumps(product.changes(overlay, words)), []).append(overlay)
        for changes, group in alike.items():
            yield {"given": words, "to": group, "changes": json.loads(changes)}
    assert not untried, f"PARAMETERS lacks {untried}"


def blocks(product):
    for before, lines in CONFIGS:
        text = before
        for line in lines:
            text = product.configure(text, "enable", *line.split())
        yield {"enabled": lines, "text": text, "disabled": product.configure(text, "disable"),
               "panels": product.panels(text)}


def record(product):
    overlays = {path.stem.removeprefix("glcd-"): path
                for path in sorted(product.overlays.glob("*.dtbo"))}
    commands = re.findall(r"^\t(\w+)\)$", product.output("generate", "completion").decode(), re.M)
    return {
        "overlays": [{"overlay": name, "panels": product.panels(project.config(name))}
                     for name in overlays],
        "parameters": list(parameters(product, overlays)),
        "commands": [{"command": name, "options": sorted(product.options(name))}
                     for name in commands],
        "reports": [{"command": line, "fields": sorted(fields(product.report(line)))}
                    for line in REPORTS],
        "renderings": [{"options": options, "dots": product.dots(options)}
                       for options in RENDERINGS],
        "blocks": list(blocks(product)),
    }


def main():
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    top, folder = (Path(argument).resolve() for argument in sys.argv[1:])
    with tempfile.TemporaryDirectory() as scratch:
        lists = record(Product(top, top / "build/overlays", top / "build/glcdctl", Path(scratch)))
    for name, rows in lists.items():
        write_rows(folder, name, rows)
    from_guest, = top.glob("build/guest/*/released/panel/out/recording")
    shutil.copytree(from_guest, folder, dirs_exist_ok=True)


if __name__ == "__main__":
    main()
