# SPDX-License-Identifier: GPL-2.0-only
"""All that a release offered is still there, and means the same. Each release has a folder.

The overlays, glcd-config and whatever glcdctl does without a panel are run here. The guest's suite
"released" reads the sysfs attributes, runs the other commands and loads the files of /etc/glcd.
"""

import os
import re
import subprocess
from pathlib import Path

import pytest

import devicetree
import project
import releases
from product import Product, sample_picture
from releases import fields, listed

BINDING = project.TOP / "dt-bindings/toshiba,t6963c.yaml"


def recorded(name, key):
    return pytest.mark.parametrize("row", releases.recorded(name), ids=lambda row: str(row[key]))


def declared(table):
    rows = releases.declared(table)
    return pytest.mark.parametrize("name, value", rows, ids=[name for name, _ in rows])


def not_in_module(names):
    """Those that are no string in glcd.ko's data. A linker may keep one as another's tail."""
    data = subprocess.check_output(["strings", "--data", "--bytes=2", os.environ["GLCD_KO"]])
    return [name for name in names if f"{name}\n".encode() not in data]


@pytest.fixture(name="product")
def built_product(tmp_path):
    return Product(project.TOP, project.FOLDER, Path(os.environ["GLCDCTL"]), tmp_path)


@declared("modules")
def test_compatible(name, value):
    assert not_in_module([name, f"alias=of:N*T*C{value}"]) == []


def test_properties():
    names = listed("tree", "properties")
    assert [name for name in names if f"\n  {name}:\n" not in BINDING.read_text()] == []
    # The kernel supplies these words itself.
    assert not_in_module(name.removesuffix("-supply") for name in names
                         if name != "backlight") == []


def test_trees_meet_the_binding(product):
    """With the overlays shown to make the trees that they made, this covers installed copies."""
    lines = listed("tree", "limits") + [
        f"pg24064,bidir,{parameter}={value}"
        for _, (_, parameter, *values) in releases.declared("settings") for value in values]
    for line in lines:
        root = product.tree(f"dtoverlay=glcd-{line}\n")
        (product.scratch / f"{line}.dtb").write_bytes(devicetree.dump(root))
    report = subprocess.check_output(
        ["dt-validate", "-M", "-l", "t6963c", "-s", BINDING.parent, *product.scratch.glob("*.dtb")],
        text=True, stderr=subprocess.STDOUT)
    assert report.count("matched on schema") >= len(set(lines))
    assert [entry for entry in re.split(r"\n(?!\t)", report)
            if "t6963c.yaml" in entry and "matched on schema" not in entry] == []


def test_limits_are_taken_by_glcdctl(product):
    for line in listed("tree", "limits"):
        product.output("wiring", re.sub(r",width=(\d+)(?:,height=(\d+))?",
                                        lambda size: f"-{size[1]}x{size[2] or 64}", line),
                       "--bidirectional")


def test_attributes_are_documented():
    abi = project.manual("ABI/testing/sysfs-driver-glcd")
    files = listed("sysfs", "attributes") + list(dict(releases.declared("settings")))
    counters = listed("sysfs", "statistics")
    assert [name for name in files if f"/<device>/{name}\n" not in abi] == []
    assert [name for name in counters if f"\t{name} " not in abi] == []


@declared("settings")
def test_parameter_sets_its_property(product, name, value):
    key, parameter, *values = value
    for one in values:
        panel = product.panels(project.config("pg24064", "bidir", f"{parameter}={one}"))
        assert panel.get(key, False) == one, name


@recorded("overlays", "overlay")
def test_overlay_without_parameters(product, row):
    assert product.panels(project.config(row["overlay"])) == row["panels"]


@recorded("parameters", "given")
def test_parameter(product, row):
    assert ({overlay: product.changes(overlay, row["given"]) for overlay in row["to"]} ==
            dict.fromkeys(row["to"], row["changes"]))


@recorded("commands", "command")
def test_command_and_its_options(product, row):
    assert set(row["options"]) - product.options(row["command"]) == set()


@declared("glcd-config")
def test_command_of_glcd_config(product, name, value):
    assert set(value) - set(re.findall(r"[\w-]+", product.glcd_config(name, "--help"))) == set()


@declared("statuses")
def test_exit_status(product, name, value):
    (product.scratch / "sample.ppm").write_bytes(sample_picture())
    (product.scratch / "config.txt").write_text("dtoverlay=glcd-pg240128,nonsense\n")
    assert product.run(*name.split()).returncode == value


@declared("meanings")
def test_meaning_of_exit_status(product, name, value):
    section = product.output("generate", "man").decode().partition("EXIT STATUS")[2]
    assert value in re.search(rf"\b{name}\b\D*", section)[0].lower()


@recorded("reports", "command")
def test_json_fields(product, row):
    corrected = {field for command, gone in releases.declared("corrected")
                 if command == row["command"] for field in gone}
    assert set(row["fields"]) - fields(product.report(row["command"])) <= corrected


def test_faults_that_no_model_can_cause():
    """These values of a field cannot be printed on demand, so they are looked for in the source."""
    source = "".join(path.read_text() for path in project.TOP.glob("userspace/**/*.cpp"))
    assert [name for name in listed("faults", "others") if f'"{name}"' not in source] == []


@recorded("renderings", "options")
def test_rendering(product, row):
    assert product.dots(row["options"]) == row["dots"]


@recorded("blocks", "enabled")
def test_block_in_config_txt(product, row):
    text = row["text"]
    assert product.panels(text) == row["panels"]
    for line in row["enabled"]:
        assert product.configure(text, "enable", *line.split()) == text
    assert product.configure(text, "disable", "--dry-run") == text
    assert product.configure(text, "disable") == row["disabled"]
