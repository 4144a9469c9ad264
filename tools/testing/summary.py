# SPDX-License-Identifier: GPL-2.0-only
"""Add up the results in a folder: summary.py FOLDER STATUS.

STATUS is the exit status of the run that wrote them. If that failed with no
failed test to show for it (a build error, a crash, a linter), it counts as one.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

Outcome = tuple[str, str]  # "passed", "failed" or "skipped", and the test's name


def read_tap(path: Path) -> Iterator[Outcome]:
    for line in path.read_text(errors="replace").splitlines():
        if match := re.match(r"(not )?ok\b *\d* *(.*)", line):
            skipped = re.search(r"#\s*SKIP", line, re.IGNORECASE)
            yield "failed" if match[1] else "skipped" if skipped else "passed", match[2]


def read_googletest(path: Path) -> Iterator[Outcome]:
    for suite in json.loads(path.read_text())["testsuites"]:
        for test in suite["testsuite"]:
            ran = test["result"] == "COMPLETED"
            outcome = "failed" if test.get("failures") else "passed" if ran else "skipped"
            yield outcome, f"{suite['name']}.{test['name']}"


def read_junit(path: Path) -> Iterator[Outcome]:
    for test in ElementTree.parse(path).iter("testcase"):
        tags = {child.tag for child in test}
        failed = tags & {"failure", "error"}
        outcome = "failed" if failed else "skipped" if "skipped" in tags else "passed"
        yield outcome, test.attrib["name"]


READERS = {".tap": read_tap, ".json": read_googletest, ".xml": read_junit}


def main(folder: Path, status: int) -> int:
    counts = {"passed": 0, "failed": 0, "skipped": 0}
    for path in sorted(folder.glob("*")):
        if path.suffix not in READERS:
            continue
        for outcome, name in READERS[path.suffix](path):
            counts[outcome] += 1
            if outcome != "passed":
                print(f"{outcome}: {path.stem}: {name}")

    if not counts["failed"] and (status or not counts["passed"]):
        print("failed: a step outside the tests; see above" if status else "failed: no test ran")
        counts["failed"] = 1

    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {counts['failed']} failed{skipped}")
    return 1 if counts["failed"] else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), int(sys.argv[2])))
