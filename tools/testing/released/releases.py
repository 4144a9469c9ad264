# SPDX-License-Identifier: GPL-2.0-only
"""Reads and writes the releases' folders, for the tests here and for selftests/released."""

import json
import tomllib
from pathlib import Path

FOLDERS = sorted(path.parent for path in Path(__file__).parent.glob("*/declared.toml"))
DECLARED = [tomllib.loads((folder / "declared.toml").read_text()) for folder in FOLDERS]


def declared(table):
    """The keys and values of one table of declared.toml, from all releases."""
    rows = [row for release in DECLARED for row in release.get(table, {}).items()]
    assert rows, f"no release has {table}"
    return rows


def listed(table, key):
    items = [item for name, items in declared(table) if name == key for item in items]
    assert items, f"no release has {table}.{key}"
    return items


def recorded(name):
    """The rows of one recorded list, from all releases. A row that repeats is given once."""
    lines = dict.fromkeys(line for folder in FOLDERS for path in folder.glob(f"{name}.jsonl")
                          for line in path.read_text().splitlines())
    assert lines, f"no release has {name}"
    return [json.loads(line) for line in lines]


def write_rows(folder, name, rows):
    (folder / f"{name}.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))


def fields(value, path=""):
    """Each path in a JSON value, with the type there. A null has no type to keep."""
    if isinstance(value, dict):
        return {field for key, item in value.items() for field in fields(item, f"{path}.{key}")}
    if isinstance(value, list):
        return {f"{path}[]"} | {field for item in value for field in fields(item, f"{path}[]")}
    return {path} if value is None else {path, f"{path}: {type(value).__name__}"}
