# SPDX-License-Identifier: GPL-2.0-only
"""What a boot left behind, and the kernel's complaints in it."""

import re
from dataclasses import dataclass
from pathlib import Path

# The first line of each kind of report. KASAN, lockdep and the atomic-sleep
# check all begin theirs with BUG or WARNING.
REPORT = re.compile(
    r"\b(BUG|WARNING|UBSAN|ODEBUG|Oops):|kernel BUG at|Internal error:|Unable to handle kernel"
    r"|Kernel panic|Unhandled fault|INFO: (task .* blocked|rcu|trying to register non-static)"
    r"|\*ERROR\*|kmemleak: .*(new suspected|disabled)|unreferenced object 0x"
    r"|\bBUG \S+ \(|Out of memory: Kill|leaked (lock or )?atomic")


def read_log(path: Path) -> str:
    return path.read_text(errors="replace") if path.exists() else ""


@dataclass(frozen=True)
class Result:
    """status is the command's, or None if the guest died or ran out of time."""

    status: int | None
    output: str
    kernel_log: str
    timed_out: bool = False

    @property
    def reports(self) -> list[str]:
        return [line for line in self.kernel_log.splitlines() if REPORT.search(line)]
