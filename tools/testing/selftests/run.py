# SPDX-License-Identifier: GPL-2.0-only
"""Finds the guest's test suites, boots a machine for each and collects the results."""

import argparse
import os
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import run_ktap
from run_suite import Suite, name_of
from vm import host, kernel

LOG_LINES = 40


def select(options) -> list[Suite]:
    paths = {name_of(path): path
             for folder in options.folder for path in sorted(folder.glob("*.toml"))}
    if not options.suite:
        suites = [Suite(path, options.kernel) for path in paths.values()]
        suites = [suite for suite in suites if options.tag in suite.tags]
        if not suites:
            raise host.Error(f"no suite has the tag {options.tag!r}")
        return suites
    chosen = {}
    for wanted in options.suite:
        found = {name: path for name, path in paths.items()
                 if wanted in (name, name.partition("/")[0])}
        if not found:
            raise host.Error(f"no suite is called {wanted!r}; there are {' '.join(paths)}")
        chosen |= found
    return [Suite(path, options.kernel) for path in chosen.values()]


def excerpt(suite: Suite) -> list[str]:
    """Returns the parts of the logs that are likely to explain a failure."""
    result = suite.guest().result(suite.work)
    output = [line for line in result.output.splitlines() if line and not line.startswith("ok ")]
    log = result.kernel_log.splitlines()
    if result.reports:
        log = log[log.index(result.reports[0]):][:LOG_LINES]
    elif result.status is not None:
        log = []
    return [f"    | {line}" for line in output[-LOG_LINES:] + log[-LOG_LINES:]]


def run(suite: Suite, options) -> bool:
    start = time.monotonic()
    try:
        verdicts = suite.run(options.verbose)
    except host.Error as error:
        print(f"{suite.name}: {error}", file=sys.stderr)
        verdicts = [run_ktap.Verdict(False, "the machine could not be set up")]
    title = suite.name + (f" on {suite.kernel}" if suite.kernel != kernel.DEFAULT else "")
    options.results.mkdir(parents=True, exist_ok=True)
    file = f"guest-{suite.kernel}-{suite.name.replace('/', '-')}.tap"
    (options.results / file).write_text(run_ktap.document(title, verdicts))

    failed = [verdict for verdict in verdicts if not verdict.passed]
    skipped = [verdict for verdict in verdicts if verdict.skipped]
    lines = [f"  {'FAIL' if failed else 'PASS'}    {title}: "
             f"{len(verdicts) - len(failed) - len(skipped)} passed, {len(failed)} failed, "
             f"{len(skipped)} skipped, {time.monotonic() - start:.0f} s"]
    lines += [f"    {verdict.name}" for verdict in skipped]
    if failed:
        lines += [] if options.verbose else excerpt(suite)
        lines += [f"    not ok {verdict.name}" for verdict in failed]
        lines += [f"    logs: {suite.work}"]
    print("\n".join(lines), flush=True)
    return not failed


def explore(suite: Suite, command: str) -> int:
    """Runs another command in a suite's machine, and judges nothing."""
    guest = suite.guest()
    if sys.stdin.isatty():
        with guest.start(suite.preamble() + command, suite.work) as process:
            process.wait()
    else:
        guest.run(suite.preamble() + command, suite.work, suite.timeout, echo=True)
    result = guest.result(suite.work)
    for report in result.reports:
        print(report, file=sys.stderr)
    return 0 if result.status == 0 and not result.reports else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", nargs="*", help="FOLDER or FOLDER/NAME, whatever its tags")
    parser.add_argument("--folder", type=Path, action="append", default=[], help="where to look")
    parser.add_argument("--tag", default="ci")
    parser.add_argument("--kernel", default=kernel.DEFAULT, choices=kernel.FLAVOURS)
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--results", type=Path, default=host.BUILD / "results")
    parser.add_argument("--verbose", action="store_true", help="show the output as it comes")
    parser.add_argument("--command", help="run this instead, in the first suite's machine")
    parser.add_argument("--needs", action="store_true", help="only list the make targets needed")
    options = parser.parse_args()

    suites = select(options)
    if options.needs:
        print(*dict.fromkeys(target for suite in suites for target in suite.needs()))
        return 0
    if options.command:
        return explore(suites[0], options.command)
    # The longest go first, so that none is left to run alone at the end.
    suites.sort(key=lambda suite: -suite.timeout)
    pool = ThreadPoolExecutor(1 if options.verbose else options.jobs)
    try:
        return 0 if all(list(pool.map(lambda suite: run(suite, options), suites))) else 1
    finally:
        pool.shutdown(cancel_futures=True)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except host.Error as failure:
        sys.exit(f"run.py: {failure}")
    except KeyboardInterrupt:
        sys.exit(130)
