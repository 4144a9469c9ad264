#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Writes the guest's part of a release's recording to /out/recording.

tools/testing/released/record.py says how to run it.
"""

import shutil
from pathlib import Path

import attributes
import reports
import stored
from common import run
from releases import write_rows

FOLDER = Path("/out/recording")


def main():
    FOLDER.mkdir()
    write_rows(FOLDER, "attributes", map(attributes.describe, attributes.names()))
    write_rows(FOLDER, "panel-reports", (
        {"command": command, "fields": sorted(reports.printed_fields(command))}
        for command in reports.COMMANDS))
    for name, (command, _) in stored.CASES.items():
        run(*command)
        shutil.copytree(stored.ETC, FOLDER / "stored" / name)
        run("glcdctl", "console", "disable")
        run("glcd-kiosk", "disable")


if __name__ == "__main__":
    main()
