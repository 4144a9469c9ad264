# SPDX-License-Identifier: GPL-2.0-only
"""Runs glcdctl in a folder of the test's own."""
import os
import subprocess

import pytest
from PIL import Image


class Tool:
    def __init__(self, folder):
        self.folder = folder
        self.program = os.environ["GLCDCTL"]

    def run(self, *words, **how):
        return subprocess.run([self.program, *words], cwd=self.folder, capture_output=True,
                              timeout=600, **how)

    def attempt(self, data, *options, name="picture.dat", module="pg12864j"):
        (self.folder / name).write_bytes(data)
        return self.run("convert", name, "--module", module, "-o", "out.pbm", *options)

    def convert(self, data, *options, **how):
        result = self.attempt(data, *options, **how)
        assert (result.returncode, result.stdout, result.stderr) == (0, b"", b"")
        with Image.open(self.folder / "out.pbm") as written:
            return written.copy()

    def refusal(self, data):
        """Returns the cause, having checked all else that a refusal owes."""
        result = self.attempt(data)
        assert result.returncode == 3, result.stderr
        assert [path.name for path in self.folder.iterdir()] == ["picture.dat"]
        assert result.stdout == b""
        assert result.stderr.startswith(b"glcdctl: picture.dat: ")
        return result.stderr.decode()


@pytest.fixture
def tool(tmp_path):
    return Tool(tmp_path)
