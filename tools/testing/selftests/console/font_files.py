# SPDX-License-Identifier: GPL-2.0-only
"""font_files.py FOLDER: judges the console fonts as files, and prints KTAP."""

import struct
import sys
import unicodedata
from pathlib import Path

SIZES = ("4x6", "5x8", "6x8", "6x10")
ASCII = "".join(map(chr, range(0x21, 0x7f)))
LATIN_1 = ASCII + "".join(map(chr, range(0xa1, 0x100)))
# Curses' alternate characters, which whiptail uses; mc's skins; htop; systemd.
PROGRAMS = "◆▒°±┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·←→↑↓█░" "═║╔╗╚╝╟╢╤╧▲▼■•×" "△▽" "●○…‣✓✗↻μ"
TITLES = "♪♫♥№„“”‘’–—«»…€♯♭"
ALPHABETS = {
    "Polish": "ąćęłńóśźż", "Czech": "áčďéěíňóřšťúůýž", "Slovak": "áäčďéíĺľňóôŕšťúýž",
    "Hungarian": "áéíóöőúüű", "Romanian": "ăâîșț", "Croatian": "čćđšž", "Estonian": "äõöšüž",
    "Latvian": "āčēģīķļņšūž", "Lithuanian": "ąčęėįšųūž", "Turkish": "çğıİöşü",
    "French": "àâæçéèêëîïôœùûüÿ", "Nordic": "áâäåæðéøöþ",
    "Greek": "αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋ",
    "Russian": "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    "Ukrainian": "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
    "Belarusian": "абвгдеёжзійклмнопрстуўфхцчшыьэюя",
    "Serbian and Macedonian": "абвгдђѓежзѕијклљмнњопрстћќуфхцчџш",
}
LETTERS = "".join(ALPHABETS.values()) + "".join(ALPHABETS.values()).upper()
BLOCKS = "".join(map(chr, range(0x2580, 0x25a0)))
SIDES = {"LEFT": "l", "RIGHT": "r", "UP": "u", "DOWN": "d", "HORIZONTAL": "lr", "VERTICAL": "ud"}


def read_font(path):
    """Returns each character's rows, as strings of 0 and 1."""
    data = path.read_bytes()
    start, _, count, size, height, width = struct.unpack_from("<6I", data, 8)
    assert (count, size, f"glcd-{width}x{height}") == (512, height, path.stem)
    table = data[start + count * size:].split(b"\xff")
    return {character: tuple(f"{row:08b}"[:width] for row in data[start + i * size:][:size])
            for i in range(count) for character in table[i].decode()}


def edges(glyph):
    return {"u": glyph[0], "d": glyph[-1], "l": "".join(row[0] for row in glyph),
            "r": "".join(row[-1] for row in glyph)}


def dots(glyph):
    return {(x, y) for y, row in enumerate(glyph) for x, dot in enumerate(row) if dot == "1"}


def is_narrow(font):
    return len(font[" "][0]) == 4


def characters_are_missing(font):
    return [each for each in LATIN_1 + PROGRAMS + TITLES + LETTERS + BLOCKS
            if not dots(font.get(each, ())) or font[each] == font["\ufffd"]]


def punctuation_is_wrong(font):
    """A full stop is a small solid square on the line, and the other marks are made from it."""
    stop, comma, colon, semicolon = (dots(font[mark]) for mark in ".,:;")
    left, top = min(stop)
    side = max(stop)[0] - left + 1
    line = max(y for _, y in dots(font["H"]))
    upper = colon - stop
    right = {
        ".": side <= 2 and stop == {(left + x, line - y) for x in range(side) for y in range(side)},
        ":": stop < colon and any(upper == {(x, y - rise) for x, y in stop}
                                  for rise in range(side + 1, top + 1)),
        ",": min(y for _, y in comma) == top and max(y for _, y in comma) > line,
        ";": semicolon == upper | comma,
        "…": all(y == line and (x + 1, y) not in dots(font["…"]) for x, y in dots(font["…"])),
        # Three dots by three are too few for a disc, which would come out as a plus sign.
        "•": len(dots(font["•"])) != 5,
    }
    return [mark for mark in right if not right[mark]]


def ascii_is_ambiguous(font):
    shapes = [font[each] for each in ASCII]
    return [each for each in ASCII if shapes.count(font[each]) > 1]


def accents_are_lost(font):
    return [each for each in LATIN_1 + LETTERS
            if len(parts := unicodedata.normalize("NFD", each)) > 1
            and font[each] == font[parts[0]]]


def letters_are_ambiguous(font):
    """Four dots have no room to tell all accents apart, nor all capitals from small letters."""
    faults = []
    for alphabet in ALPHABETS.values():
        if unicodedata.name(alphabet[0]).startswith("LATIN"):
            alphabet += "abcdefghijklmnopqrstuvwxyz"
        groups = [set(alphabet + alphabet.upper())]
        if is_narrow(font):
            plain = "".join(unicodedata.normalize("NFD", each)[0] for each in alphabet)
            groups = [set(plain) - {"œ"}, set(plain.upper())]
        faults += [a + b for group in groups for a in group for b in group
                   if a < b and font[a] == font[b]]
    return faults


def shared_glyphs_are_wrong(font):
    """Look-alike letters, and those that lose an accent for which there is no glyph."""
    pairs = "АA ВB РP СC НH уy ёë їï ΗH ΡP ΠП ΓГ όó șş ếê ễê ơo ǎa ѝи ἄα"
    return [pair for pair in pairs.split() if font.get(pair[0]) != font[pair[1]]]


def bars_do_not_rise(font):
    """Each eighth adds ink to the last, from the cell's edge, and is within a dot of its size."""
    width, height = len(font[" "][0]), len(font[" "])
    faults = []
    for bars, size, depth in ((" ▁▂▃▄▅▆▇█", height, lambda x, y: height - y),
                              (" ▏▎▍▌▋▊▉█", width, lambda x, y: x + 1)):
        for eighths, (last, bar) in enumerate(zip(bars, bars[1:]), 1):
            wanted, ink = size * eighths / 8, dots(font[bar])
            if not dots(font[last]) < ink or not all(
                    depth(*dot) < wanted + 1 if dot in ink else depth(*dot) > wanted - 1
                    for dot in dots(font["█"])):
                faults.append(bar)
    return faults


def blocks_do_not_fit_together(font):
    sums = "▀▄█ ▌▐█ ▘▝▀ ▖▗▄ ▘▖▌ ▝▗▐ ▘▗▚ ▝▖▞ ▙▝█ ▛▗█ ▜▖█ ▟▘█"
    return [a + b for a, b, both in sums.split()
            if dots(font[a]) & dots(font[b]) or dots(font[a]) | dots(font[b]) != dots(font[both])]


def lines_do_not_join(font):
    """Each arm must meet the straight line that continues it."""
    faults = []
    for across, down, boxes in ("─", "│", "─│┌┐└┘├┤┬┴┼"), ("═", "║", "═║╔╗╚╝╠╣╦╩╬"):
        meets = {"l": edges(font[across])["r"], "r": edges(font[across])["l"],
                 "u": edges(font[down])["d"], "d": edges(font[down])["u"]}
        for box in boxes:
            arms = "".join(SIDES.get(word, "") for word in unicodedata.name(box).split())
            faults += [box + arm for arm in arms
                       if "1" not in meets[arm] or edges(font[box])[arm] != meets[arm]]
    return faults + ["█"] * ("0" in "".join(font["█"]))


CHECKS = {"has the alphabets, and what programs draw with": characters_are_missing,
          "has dots for punctuation": punctuation_is_wrong,
          "has no two of ASCII alike": ascii_is_ambiguous,
          "shows each accent": accents_are_lost,
          "has no two letters of an alphabet alike": letters_are_ambiguous,
          "shows other letters by the nearest glyph": shared_glyphs_are_wrong,
          "has eight rising bars each way": bars_do_not_rise,
          "has halves and quarters that fill a cell": blocks_do_not_fit_together,
          "has lines that join": lines_do_not_join}


def main():
    print(f"KTAP version 1\n1..{len(SIZES) * len(CHECKS)}")
    number = 0
    for size in SIZES:
        font = read_font(Path(sys.argv[1], f"glcd-{size}.psf"))
        for name, check in CHECKS.items():
            number += 1
            if faults := check(font):
                print("#", *faults)
            print(f"{'not ' * bool(faults)}ok {number} {size} {name}")


if __name__ == "__main__":
    main()
