# SPDX-License-Identifier: GPL-2.0-only
"""Breaks a copy of the driver in each of the ways in mutants.toml, and runs the test that should
notice. That test must first pass on the unbroken copy. Prints TAP."""

import argparse
import re
import shutil
import subprocess
import sys
import tomllib
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
TOP = HERE.parents[2]


class Problem(Exception):
    pass


@dataclass(frozen=True)
class Test:
    """A GoogleTest filter, or a command in the machine of a guest suite."""
    unit: str = ""
    suite: str = ""
    command: str = ""

    def __str__(self):
        return self.unit or f"{self.suite}: {self.command}"

    def build(self):
        return ["make", "BUILD=build", "build/unit" if self.unit else "vm-module-glcd"]

    def run(self):
        if self.unit:
            return ["build/unit", f"--gtest_filter={self.unit}", "--gtest_fail_fast"]
        return ["make", "BUILD=build", "test-guest", f"SUITE={self.suite}",
                f"COMMAND={self.command}"]

    def shows(self, output, passed):
        """Whether a case gave this verdict; an exit status alone may mean that none ran."""
        if self.unit:
            return re.search(r"^\[ +OK \]" if passed else r"^\[ +FAILED +\]", output, re.M)
        return re.search(r"^ok (?!.*# SKIP)" if passed else r"^not ok ", output, re.M)


class Copy:
    def __init__(self, build):
        self.logs = build / "mutants"
        self.tree = self.logs / "tree"
        self.sound = set()

        shutil.rmtree(self.logs, ignore_errors=True)
        # With their times, and the objects made from them, so that little is built again.
        shutil.copytree(TOP, self.tree, symlinks=True, ignore=lambda folder, names: [
            name for name in names if name == ".git" or Path(folder, name) == build])
        shutil.copytree(build / "san", self.tree / "build/san", dirs_exist_ok=True)

    def execute(self, command, log):
        # The descriptors stay open for make's job server.
        result = subprocess.run(command, cwd=self.tree, stdin=subprocess.DEVNULL, close_fds=False,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                                errors="replace")
        log.write_text(result.stdout)
        return result

    def expect(self, test, name, passes):
        log = self.logs / f"{name}.log"
        if self.execute(test.build(), log).returncode:
            raise Problem(f"it does not compile; see {log}")
        result = self.execute(test.run(), log)
        if (result.returncode == 0) != passes or not test.shows(result.stdout, passes):
            what = "does not pass on the unbroken driver" if passes else "does not catch it"
            raise Problem(f"{test} {what}; see {log}")

    def try_mutant(self, name, file, old, new, **where):
        test = Test(**where)
        path = self.tree / "drivers/glcd" / file
        source = path.read_text() if path.exists() else ""
        if source.count(old) != 1:
            raise Problem(f"its text is in {file} {source.count(old)} times, not once")

        if test not in self.sound:
            self.expect(test, f"{name}-unbroken", passes=True)
            self.sound.add(test)
        path.write_text(source.replace(old, new))
        try:
            self.expect(test, name, passes=False)
        finally:
            path.write_text(source)
        return test


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("names", nargs="*", help="only these")
    options = parser.parse_args()

    mutants = tomllib.loads((HERE / "mutants.toml").read_text())
    for name in options.names:
        if name not in mutants:
            parser.error(f"no mutant is called {name}; there are {' '.join(mutants)}")
    names = options.names or list(mutants)

    copy = Copy(options.build.resolve())
    failures = 0
    print(f"1..{len(names)}", flush=True)
    for number, name in enumerate(names, 1):
        try:
            test = copy.try_mutant(name, **mutants[name])
            print(f"ok {number} {name}: caught by {test}", flush=True)
        except Problem as problem:
            print(f"not ok {number} {name}: {problem}", flush=True)
            failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
