# SPDX-License-Identifier: GPL-2.0-only
"""Turns what a test program printed, and how it ended, into a flat list of verdicts."""

import re
from dataclasses import dataclass

PLAN = re.compile(r"1\.\.(\d+)\s*(?:#\s*(.*))?$")
CASE = re.compile(r"(\s*)(ok|not ok)\b\s*\d*\s*(?:- )?(.*)")
SKIP = re.compile(r"#\s*SKIP\b", re.IGNORECASE)
# The exit status of a kselftest that skipped.
KSFT_SKIP = 4


@dataclass(frozen=True)
class Verdict:
    passed: bool
    name: str

    @property
    def skipped(self) -> bool:
        return self.passed and bool(SKIP.search(self.name))


def judge(command: str, output: str, status: int | None) -> list[Verdict]:
    """Returns the top-level cases, and a failure for whatever else is amiss."""
    cases, plans, faults = [], [], []
    for line in output.splitlines():
        if plan := PLAN.match(line):
            plans.append(plan)
        elif case := CASE.match(line):
            if not case[1]:
                cases.append(Verdict(case[2] == "ok", case[3]))
            elif case[2] != "ok":
                faults.append(f"subtest failed: {case[3]}")
        elif line.startswith("Bail out!"):
            faults.append(line)

    if len(plans) != 1:
        faults.append("printed no plan" if not plans else f"printed {len(plans)} plans")
    elif int(plans[0][1]) != len(cases):
        faults.append(f"planned {plans[0][1]} tests and ran {len(cases)}")
    elif not cases and SKIP.search(plans[0][0]):
        cases.append(Verdict(True, f"{command} # {plans[0][2]}"))
    elif not cases:
        faults.append("ran no test")

    explained = (not all(case.passed for case in cases) or
                 status == KSFT_SKIP and any(case.skipped for case in cases))
    if status is None:
        faults.append("did not finish")
    elif status and not explained:
        faults.append(f"exit status {status}")
    return cases + [Verdict(False, f"{command}: {fault}") for fault in faults]


def document(suite: str, verdicts: list[Verdict]) -> str:
    lines = ["KTAP version 1", f"1..{len(verdicts)}"]
    lines += [f"{'ok' if verdict.passed else 'not ok'} {number} {suite}: {verdict.name}"
              for number, verdict in enumerate(verdicts, 1)]
    return "\n".join(lines) + "\n"
