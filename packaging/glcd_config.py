#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Put a panel's overlay into a Raspberry Pi's config.txt, or take it out again.

The lines stand between two comments of ours. No byte outside them is changed.
"""

import argparse
import contextlib
import fcntl
import os
import re
import stat
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

LONGEST_LINE = 98
LARGEST_FILE = 1 << 20
BEGIN = '# glcd begin: "glcd-config disable" removes these lines'
END = "# glcd end"
# Files are held as Latin-1, which keeps every byte whatever the real encoding.
BOM = "\xef\xbb\xbf"


class Refusal(Exception):
    """Why nothing was changed."""


@dataclass
class Entry:
    """A dtoverlay line of glcd's, with the parameters that follow it."""

    overlay: str
    parameters: list[str]
    place: str = ""
    section: str = "[all]"

    @property
    def panel(self) -> str:
        ids = [word[3:] for word in self.parameters if word.startswith("id=")]
        return ids[-1] if ids else "0"

    def lines(self) -> list[str]:
        lines = [f"dtoverlay={self.overlay}"]
        for word in self.parameters:
            if len(f"{lines[-1]},{word}") <= LONGEST_LINE:
                lines[-1] += f",{word}"
            else:
                lines.append(f"dtparam={word}")
        return lines


def bare(line: str) -> str:
    return line.removeprefix(BOM).strip(" \t\r\n")


def read_lines(path: Path) -> list[str]:
    if path.exists() and not path.is_file():
        raise Refusal(f"{path} is not a regular file")
    with path.open("rb") as file:
        text = file.read(LARGEST_FILE + 1).decode("latin-1")
    if len(text) > LARGEST_FILE:
        raise Refusal(f"{path} is over {LARGEST_FILE >> 20} MiB, which no config.txt is")
    if "\0" in text:
        raise Refusal(f"{path} is UTF-16 or not text; save it as UTF-8 for the firmware to read")
    if "\r" in text and "\n" not in text:
        raise Refusal(f"{path} ends its lines with CR alone; save it with LF or CRLF")
    return re.findall(r"[^\n]*\n|[^\n]+", text)


def statements(path: Path, lines: list[str], within: tuple[Path, ...] = ()
               ) -> Iterator[tuple[str, str]]:
    """Yield each line that says something and its place, following includes."""
    for number, line in enumerate(map(bare, lines), 1):
        if include := re.fullmatch(r"include\s+(.+)", line):
            other = path.parent / os.fsdecode(include[1].encode("latin-1"))
            if other.is_file() and other.resolve() not in (*within, path.resolve()):
                yield from statements(other, read_lines(other), (*within, path.resolve()))
        elif line and not line.startswith("#"):
            yield line, f"{path}:{number}"


def survey(path: Path, lines: list[str]) -> tuple[list[Entry], str]:
    """Return glcd's entries, and the section that is open at the end."""
    entries: list[Entry] = []
    section = "[all]"
    continuing = False
    for line, place in statements(path, lines):
        key, _, value = (part.strip() for part in line.partition("="))
        words = re.split("[,:]", value)
        if line.startswith("["):
            name = line.partition("]")[0] + "]"
            # Only [all] ends a [none].
            section = name if section != "[none]" or name == "[all]" else section
        elif section == "[none]":
            continue
        elif key == "dtoverlay":
            continuing = words[0].startswith("glcd-")
            if continuing:
                entries.append(Entry(words[0].removesuffix(".dtbo"), words[1:], place, section))
        elif key == "dtparam" and continuing:
            entries[-1].parameters += words
    return entries, section


def blocks(path: Path, lines: list[str]) -> list[slice]:
    marks = [at for at, line in enumerate(lines) if bare(line) in (BEGIN, END)]
    for count, at in enumerate(marks):
        if bare(lines[at]) != (BEGIN, END)[count % 2] or count == len(marks) - 1 and count % 2 == 0:
            raise Refusal(f'{path}:{at + 1}: "# glcd begin" and "{END}" are not in pairs; '
                          "mend or delete those lines")
    return [slice(begin, end + 1) for begin, end in zip(marks[::2], marks[1::2])]


def is_ours(line: str) -> bool:
    return bare(line) in (BEGIN, END, "[all]") or bare(line).startswith("dtoverlay=glcd-")


def without_block(lines: list[str], block: slice) -> list[str]:
    """Take out a block, but for what someone else has put into it or needs from it."""
    kept = []
    continuing = False
    for line in lines[block]:
        if bare(line).startswith("dtoverlay="):
            continuing = is_ours(line)
        if not is_ours(line) and not (continuing and bare(line).startswith("dtparam=")):
            kept.append(line)
    rest = kept + lines[block.stop:]
    # Lines added after our [all] would otherwise fall under the filter before it.
    following = next((line for line in map(bare, rest) if line and line[0] != "#"), "[all]")
    if following != "[all]":
        rest = [line for line in lines[block] if bare(line) == "[all]"][:1] + rest
    mark = [BOM] if lines[block.start].startswith(BOM) else []
    return lines[:block.start] + mark + rest


def with_entry(path: Path, lines: list[str], entry: Entry) -> list[str]:
    """Return the lines with the entry in force once; the same lines if it is already."""
    before = lines
    for block in reversed(blocks(path, lines)):
        for old in survey(path, lines[block])[0]:
            if old.panel != entry.panel:
                continue
            if old.overlay == entry.overlay and entry.parameters in ([], old.parameters):
                print(f"{path} has {entry.overlay} already.")
                return before
            lines = without_block(lines, block)
            break

    entries, section = survey(path, lines)
    for old in (old for old in entries if old.panel == entry.panel):
        if old.overlay != entry.overlay or not set(entry.parameters) <= set(old.parameters):
            raise Refusal(f"{old.place} has another line for panel {old.panel}. Edit or delete "
                          "it, or give a second panel the parameter id=1")
        only = "" if old.section == "[all]" else f", but only for {old.section}"
        print(f"{old.place} has {entry.overlay} already{only}.")
        return lines

    text = "".join(lines)
    ending = "\r\n" if text.count("\r\n") * 2 > text.count("\n") else "\n"
    unfinished = text.removeprefix(BOM) and not text.endswith("\n")
    added = [BEGIN, *([] if section == "[all]" else ["[all]"]), *entry.lines(), END]
    return lines + ([ending] if unfinished else []) + [line + ending for line in added]


def replace_file(path: Path, text: str, like: os.stat_result) -> None:
    """After a failure or a power cut, the file is whole: the old one or the new."""
    handle, name = tempfile.mkstemp(dir=path.parent, prefix="glcd-", suffix=".tmp")
    try:
        with open(handle, "wb") as file:
            # FAT has one owner and mode for all files, and refuses to be told another.
            with contextlib.suppress(PermissionError):
                os.fchown(handle, like.st_uid, like.st_gid)
            with contextlib.suppress(PermissionError):
                os.fchmod(handle, stat.S_IMODE(like.st_mode))
            file.write(text.encode("latin-1"))
            file.flush()
            os.fsync(handle)
        os.replace(name, path)
    finally:
        Path(name).unlink(missing_ok=True)


@contextlib.contextmanager
def locked(folder: Path) -> Iterator[None]:
    handle = os.open(folder, os.O_RDONLY | os.O_DIRECTORY)
    try:
        fcntl.flock(handle, fcntl.LOCK_EX)
        yield
        os.fsync(handle)
    finally:
        os.close(handle)


def backup_of(path: Path) -> Path:
    return path.with_name(path.name + ".glcd-backup")


def find_overlay(folder: Path, module: str) -> Path:
    """Take a short name or the part number on the board, in any letter case."""
    wanted = module.strip().lower().removeprefix("glcd-")
    overlays = {path.stem.removeprefix("glcd-"): path
                for path in sorted(folder.glob("glcd-*.dtbo"))}
    if not overlays:
        raise Refusal(f"{folder} has no overlays of glcd's")
    for name, path in overlays.items():
        part = re.search(rb"powertip,([a-z0-9-]+)", path.read_bytes())
        if wanted == name or part and f"{wanted}-".startswith(part[1].decode() + "-"):
            return path
    choices = [name for name in overlays if name.startswith(wanted)] or list(overlays)
    raise Refusal(f"{module!r} is not a module; choose from {', '.join(choices)}")


def make_entry(folder: Path, module: str, given: list[str]) -> Entry:
    overlay = find_overlay(folder, module)
    known = subprocess.run(["fdtget", "-p", overlay, "/__overrides__"], check=True, text=True,
                           stdout=subprocess.PIPE).stdout.split()
    parameters = re.findall(r"[^,\s]+", " ".join(given))
    for word in parameters:
        if not re.fullmatch(r"\w+(=\w{1,32})?", word, re.ASCII):
            raise Refusal(f"{word!r} is not NAME or NAME=VALUE, of up to 32 letters and digits")
        if word.partition("=")[0] not in known:
            raise Refusal(f"{overlay.stem} has no parameter {word!r}; it has {', '.join(known)}")
    return Entry(overlay.stem, parameters)


def warn_of_surroundings(path: Path, lines: list[str]) -> None:
    if any("/etc/default/raspi-firmware-custom" in line for line in lines):
        print(f"Debian writes {path} anew with each kernel. To keep the lines, run this again "
              "with --file /etc/default/raspi-firmware-custom (create that file first).")
    for line, place in statements(path, lines):
        if re.match(r"(os|overlay)_prefix\s*=\s*\S", line):
            print(f"{place} moves the overlays' folder: copy overlays/glcd-*.dtbo there.")


def enable(path: Path, entry: Entry, dry_run: bool) -> None:
    lines = read_lines(path)
    changed = with_entry(path, lines, entry)
    if changed == lines:
        return
    if not os.access(path.parent, os.W_OK):
        raise Refusal(f"cannot write in {path.parent}: use sudo, and mount it read-write")
    if not dry_run:
        replace_file(backup_of(path), "".join(lines), path.stat())
        replace_file(path, "".join(changed), path.stat())
    print(f"{'Would add' if dry_run else 'Added'} to {path}:", *entry.lines(), sep="\n  ")
    if not dry_run:
        print(f"The file as it was is {backup_of(path)}. Reboot to start the panel.")
    warn_of_surroundings(path, lines)


def disable(path: Path, dry_run: bool) -> None:
    lines = changed = read_lines(path)
    for block in reversed(blocks(path, lines)):
        changed = without_block(changed, block)
    text = "".join(changed)
    backup = backup_of(path)
    # If we had to end the last line, undo that too.
    if backup.is_file() and backup.read_bytes() == re.sub(r"\r?\n\Z", "", text).encode("latin-1"):
        text = re.sub(r"\r?\n\Z", "", text)
    if changed != lines:
        if not dry_run:
            replace_file(path, text, path.stat())
            backup.unlink(missing_ok=True)
        gone = [bare(line) for line in lines if line not in changed and bare(line)[:2] == "dt"]
        print(f"{'Would remove' if dry_run else 'Removed'} from {path}:", *gone, sep="\n  ")
    for entry in survey(path, changed)[0]:
        print(f"{entry.place} has {entry.overlay}, which glcd-config did not add: it stays.")


def parse_arguments() -> argparse.Namespace:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--file", type=Path, help="the config.txt to change")
    common.add_argument("--dry-run", action="store_true", help="say what would change")
    parser = argparse.ArgumentParser(prog="glcd-config", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    add = commands.add_parser("enable", parents=[common], help="add or replace a panel's lines")
    add.add_argument("--overlays", type=Path, help="the folder of .dtbo files",
                     default=Path(__file__).resolve().parents[1] / "lib/glcd/overlays")
    add.add_argument("module", help="such as pg240128")
    add.add_argument("parameters", nargs="*", help="such as rotate=180")
    commands.add_parser("disable", parents=[common], help="remove the lines that were added")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    # Where both exist, the second is only a note that points to the first.
    usual = (Path("/boot/firmware/config.txt"), Path("/boot/config.txt"))
    path = arguments.file or next((path for path in usual if path.exists()), None)
    try:
        if path:
            path = Path(os.path.realpath(path))
            with locked(path.parent):
                if arguments.command == "enable":
                    entry = make_entry(arguments.overlays, arguments.module, arguments.parameters)
                    enable(path, entry, arguments.dry_run)
                else:
                    disable(path, arguments.dry_run)
        elif arguments.command == "enable":
            raise Refusal(f"there is neither {usual[0]} nor {usual[1]}; is this a Raspberry Pi?")
    except OSError as error:
        sys.exit(f"glcd-config: {error.filename or path}: {error.strerror}")
    except (Refusal, subprocess.CalledProcessError) as error:
        sys.exit(f"glcd-config: {error}")


if __name__ == "__main__":
    main()
