# SPDX-License-Identifier: GPL-2.0-only
"""Asks a built tree what it offers. A release is recorded, and today's tested, by the same code."""

import hashlib
import json
import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import merge
import project
from devicetree import cells, strings

LINKS = {"backlight", "vdd-supply", "vee-supply"}
# Pin control may grow stricter, and a phandle is only a number.
PRIVATE = r"phandle|pinctrl-.*"
SIZE = (240, 128)

COMPLETE = r"""
source "$1"
for option in "${@:3}"; do
    COMP_WORDS=(glcdctl "$2" $option '')
    COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
    _glcdctl
    echo "${COMPREPLY[*]}"
done
"""


def node_facts(root, node, prefix):
    """A node's properties, flat, with the nodes that they point to in place of phandles."""
    def provider(phandle):
        found = root.by_phandle(phandle)
        return strings(found.properties.get("compatible", f"{found.name}\0".encode()))[0]

    for name, value in node.properties.items():
        if name in LINKS:
            linked = root.by_phandle(cells(value)[0])
            yield prefix + name, linked.name
            yield from node_facts(root, linked, f"{prefix}{name}/")
        elif re.fullmatch(r"(.*-)?gpios?", name):
            for index, at in enumerate(range(0, len(value), 12)):
                chip, line, flags = cells(value[at:at + 12])
                yield f"{prefix}{name}[{index}]", f"{provider(chip)} {line} {flags}"
        elif name == "pwms":
            yield prefix + name, cells(value)[1:]
            pin = root.by_phandle(cells(node.properties["pinctrl-0"])[0])
            yield prefix + "pin", [pin.cell(key, 0) for key in ("brcm,pins", "brcm,function")]
        elif name == "regulator-name":
            yield prefix + name, strings(value)[0]
        elif not re.fullmatch(PRIVATE, name):
            yield prefix + name, merge.decode(name, value)


def sample_picture():
    """Ramps of each colour, thin strokes on grounds of many greys, and a busy patch."""
    def pixel(x, y):
        if y < 48:
            return [x * 255 // 239 * (y // 12 in (channel, 3)) for channel in range(3)]
        if y < 96:
            ground = x // 30 * 36
            return [(ground + 40 + 4 * (y - 48)) % 256 if x % 5 == 0 or y % 8 == 0 else ground] * 3
        return [(x * x * 7 + y * y * 13 + x * y * (channel + 3)) % 256 for channel in range(3)]

    width, height = SIZE
    return f"P6\n{width} {height}\n255\n".encode() + bytes(
        level for y in range(height) for x in range(width) for level in pixel(x, y))


@dataclass
class Product:
    top: Path
    overlays: Path
    glcdctl: Path
    scratch: Path

    def tree(self, config):
        return merge.merge(project.board(), self.overlays, config)

    def panels(self, config):
        """What the lines of a config.txt tell the driver."""
        root = self.tree(config)
        nodes = [node for node in root.children if re.fullmatch(r"glcd\d", node.name)]
        facts = {"panels": [node.name for node in nodes]}
        for index, node in enumerate(nodes):
            facts.update(node_facts(root, node, f"{node.name}/" if index else ""))
        return facts

    def changes(self, overlay, words):
        """What parameters do to an overlay's panel. None stands for a property that goes."""
        plain = self.panels(project.config(overlay))
        given = self.panels(project.config(overlay, words))
        return {key: given.get(key) for key in sorted(plain | given)
                if plain.get(key) != given.get(key)}

    def run(self, *words):
        return subprocess.run([self.glcdctl, *words], cwd=self.scratch, capture_output=True,
                              stdin=subprocess.DEVNULL, timeout=600, check=False)

    def output(self, *words):
        result = self.run(*words)
        assert result.returncode == 0, result.stderr.decode()
        return result.stdout

    def options(self, command):
        """Each spelling of an option, with "=" if it takes a value, and each word offered."""
        found = set()
        text = self.output(command, "--help").decode()
        for short, name, value in re.findall(r"(?m)^ +(?:(-\w), )?(--[\w-]+)( [^ a-z]+)?", text):
            found |= {spelling + "=" * bool(value) for spelling in (short, name) if spelling}

        # In an empty folder, so that no file is offered. "" is the first argument.
        places = ["", *(name[:-1] for name in sorted(found) if re.fullmatch("--.*=", name))]
        script, empty = self.scratch / "completion", self.scratch / "empty"
        script.write_bytes(self.output("generate", "completion"))
        empty.mkdir(exist_ok=True)
        offers = subprocess.check_output(["bash", "-c", COMPLETE, "-", script, command, *places],
                                         cwd=empty, text=True).splitlines()
        return found | {f"{place} {word}".strip() for place, offer in zip(places, offers)
                        for word in offer.split()}

    def report(self, line):
        (self.scratch / "config.txt").write_text("dtoverlay=glcd-pg240128,nonsense\n")
        return json.loads(self.run(*line.split(), "--json").stdout)

    def dots(self, options):
        (self.scratch / "sample.ppm").write_bytes(sample_picture())
        self.output("convert", "sample.ppm", "--module", "pg240128", "-o", "dots.pbm",
                    *options.split())
        raster = (self.scratch / "dots.pbm").read_bytes()[-SIZE[0] * SIZE[1] // 8:]
        return hashlib.sha256(raster).hexdigest()[:16]

    def glcd_config(self, *words):
        return subprocess.check_output(
            [sys.executable, "-B", self.top / "packaging/glcd_config.py", *words], text=True)

    def configure(self, text, verb, *words):
        """What glcd-config makes of a config.txt."""
        path = self.scratch / "config.txt"
        path.write_bytes(text.encode())
        options = ["--overlays", self.overlays] if verb == "enable" else []
        self.glcd_config(verb, "--file", path, *options, *words)
        return path.read_bytes().decode()
