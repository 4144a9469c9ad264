# SPDX-License-Identifier: GPL-2.0-only
"""The command line: python3 -m vm."""

import argparse
import shlex
import shutil
import sys
from pathlib import Path
from typing import Any

from . import host, kbuild, kernel, qemu, source, sysroot, toolchain
from .guest import Guest
from .root import Root
from .tree import Panel


def _panel(text: str) -> Panel:
    """Reads NAME[,FLAG][,KEY=VALUE]..., where the flags and keys are Panel's fields."""
    name, *options = text.split(",")
    fields: dict[str, Any] = {}
    for option in options:
        key, _, value = option.partition("=")
        fields[key] = int(value) if value else True
    fields["controller" if "width" in fields else "module"] = name.lower()
    return Panel(**fields)


def _run(options: argparse.Namespace) -> int:
    guest = Guest(panels=options.panel, kernel=options.kernel, icount=options.icount,
                  cpus=options.cpus, cmdline=options.cmdline, second_drm=options.second_drm,
                  root=Root(tuple(options.package)) if options.package else None,
                  modules=options.module or (Guest.modules if options.panel else []))
    work = host.BUILD / "guest/run"
    if options.command:
        words = options.command
        guest.run(words[0] if len(words) == 1 else shlex.join(words), work, options.timeout, True)
    else:
        with guest.start("exec bash", work) as process:
            process.wait()
    if options.out:
        shutil.copytree(work / "out", options.out, dirs_exist_ok=True,
                        ignore=shutil.ignore_patterns(".status"))
    result = guest.result(work)
    for report in result.reports:
        host.note(report)
    if result.status is None:
        raise host.Error(f"the guest died or ran out of time; see {work}/kernel.log")
    return result.status


def _prepare(options: argparse.Namespace) -> int:
    chosen = kernel.get(options.kernel)
    qemu.command(chosen.flavour.architecture)
    Guest().root_for(chosen).image()
    return 0


def _modules(options: argparse.Namespace) -> int:
    sys.stderr.write(kbuild.build(kernel.get(options.kernel), options.group,
                                  options.strict, options.sparse))
    return 0


def _sysroot(options: argparse.Namespace) -> int:
    for name, folder in sysroot.folders(options.architecture).items():
        host.link(host.BUILD / "vm" / options.architecture / name, folder)
    return 0


def _tools(_: argparse.Namespace) -> int:
    host.link(host.BUILD / "vm/tools", source.tools())
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="vm", description="The emulated machine.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    with_kernel = argparse.ArgumentParser(add_help=False)
    with_kernel.add_argument("--kernel", default=kernel.DEFAULT, choices=kernel.FLAVOURS)

    run = commands.add_parser("run", parents=[with_kernel], help="run a command, or a shell")
    run.add_argument("--panel", type=_panel, action="append", default=[],
                     help="such as pg240128,bidirectional or ks0108,width=192,height=64")
    run.add_argument("--module", action="append", help="load this instead of lcdsim and glcd")
    run.add_argument("--package", action="append", help="add a Debian package to the root")
    run.add_argument("--icount", action="store_true", help="one nanosecond an instruction")
    run.add_argument("--cpus", type=int, default=1)
    run.add_argument("--cmdline", default="", help="more kernel parameters")
    run.add_argument("--second-drm", action="store_true", help="make card0 another display")
    run.add_argument("--out", type=Path, help="copy the guest's /out here")
    run.add_argument("--timeout", type=float, default=3600, help="in seconds")
    run.add_argument("command", nargs="*", help="a program and its arguments, or one shell text")
    run.set_defaults(action=_run)

    prepare = commands.add_parser("prepare", parents=[with_kernel], help="fill the cache")
    prepare.set_defaults(action=_prepare)

    modules = commands.add_parser("modules", parents=[with_kernel], help="build our modules")
    modules.add_argument("group", choices=kbuild.GROUPS)
    modules.add_argument("--strict", action="store_true", help="fail on any warning")
    modules.add_argument("--sparse", action="store_true", help="check with sparse as well")
    modules.set_defaults(action=_modules)

    libraries = commands.add_parser("sysroot", help="fetch the libraries for cross builds")
    libraries.add_argument("architecture", choices=toolchain.TRIPLETS)
    libraries.set_defaults(action=_sysroot)

    commands.add_parser("tools", help="fetch checkpatch and kselftest").set_defaults(action=_tools)
    return parser


def main() -> int:
    try:
        options = _parser().parse_args()
        return int(options.action(options))
    except (host.Error, OSError) as error:
        print(f"vm: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
