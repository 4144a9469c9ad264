# SPDX-License-Identifier: GPL-2.0-only
"""Which characters the console fonts draw, which share a glyph, and where each glyph goes."""

import unicodedata

# The kernel takes 256 or 512. On a framebuffer, the ninth bit of a glyph's number takes the place
# of the blink attribute. Bold stays, so mc and htop can still mark things in bright colours.
GLYPHS = 512


def span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


def both_cases(letters: str) -> str:
    return letters.upper() + letters


LATIN_1 = span(0x20, 0x7e) + span(0xa1, 0xff)
LATIN = both_cases(
    "ąćęłńśźż" "čďěňřšťůžĺľŕ" "őű"  # Polish, Czech and Slovak, Hungarian
    "ăţ" "đ" "āēīōūėįųģķļņŗ" "ğş"  # Romanian, Croatian, Baltic, Turkish
    "œĳċġħŵŷŋŧĉĝĥĵŝŭ") + "İıŸ"  # French, Dutch, Maltese, Welsh, Sami, Esperanto
GREEK = both_cases("αβγδεζηθικλμνξοπρστυφχψωάέήίόύώϊϋ") + "ςΐΰ"
CYRILLIC = span(0x410, 0x44f) + both_cases("єґўђѓљњћќџ")
LINES = "─│┌┐└┘├┤┬┴┼═║╔╗╚╝╠╣╦╩╬╟╢╤╧"
BLOCKS = span(0x2580, 0x259f)
# The rest of curses' alternate characters, the arrows of mc and htop, systemd's bullets and
# ellipsis, and what is found in the titles of music.
SIGNS = "⎺⎻⎼⎽◆≤≥≠←↑→↓▲▼►◄■•●○…√€„№♪♫♥ˇ\ufffd"

# Letters that look the same in two alphabets, each above the letter whose glyph it uses.
SAME_LETTERS = dict(zip("АВЕЀЁЅІЇЈКМНОРСТХаеѐёѕіїјорсух" "ΑΒΓΕΖΗΙΪΚΜΝΟΠΡΤΥΫΦΧμοό" "Đ",
                        "ABEÈËSIÏJKMHOPCTXaeèësiïjopcyx" "ABГEZHIÏKMNOПPTYŸФXµoó" "Ð"))
# A glyph, and the characters for which it is near enough.
SIMILAR = {
    " ": "\xa0\u202f\ufe0f" + span(0x2000, 0x200a), "-": "\xad‐‑‒–—―−", "'": "‘’‛′ʹʻʼ",
    '"': "“”‟″", ",": "‚", "<": "‹", ">": "›", "/": "⁄∕", "*": "∗★☆", "#": "♯", "b": "♭",
    "·": "∙⋅・", "×": "✗✘✕", "√": "✓✔", "◆": "♦", "■": "▪▮⏹", "♪": "♩", "♫": "♬", "♥": "♡❤",
    "▲": "△▴", "▼": "▽▾", "►": "▶▸‣⏵", "◄": "◀◂", "→": "↳", "○": "↻",
    "Ş": "Ș", "ş": "ș", "Ţ": "Ț", "ţ": "ț", "ß": "ẞ", "Δ": "∆", "Σ": "∑",
    "L": "Ŀ", "l": "ŀ", "n": "ŉ", "s": "ſ", "κ": "ĸ",
    # The kernel gives a combining accent a cell of its own, after its letter.
    "`": "\u0300", "´": "\u0301΄", "^": "\u0302ˆ", "~": "\u0303˜", "¯": "\u0304",
    "ˇ": "\u0306\u030c˘", "¨": "\u0308\u030b˝", "°": "\u0307\u030a˙˚", "¸": "\u0326\u0327\u0328˛",
    "─": "━╌┄╴╶", "│": "┃╎┆┊╵╷", "║": "‖⏸", "┌": "┏╭╒╓", "┐": "┓╮╕╖", "└": "┗╰╘╙", "┘": "┛╯╛╜",
    "├": "┣╞", "┤": "┫╡", "┬": "┳╥", "┴": "┻╨", "┼": "╋╪╫",
}
SHARED = SAME_LETTERS | {other: drawn for drawn, others in SIMILAR.items() for other in others}
DRAWN = [character for character in LATIN_1 + LATIN + GREEK + CYRILLIC + LINES + BLOCKS + SIGNS
         if character not in SHARED]
# The blocks of Unicode in which any other letter is shown without the accents that we lack.
ACCENTED = span(0x100, 0x24f) + span(0x370, 0x4ff) + span(0x1e00, 0x1fff) + "\u2126\u212a\u212b"

# Where Python's codec has control characters.
CP437_SIGNS = "\0☺☻♥◆♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼"


def layout() -> list[str]:
    """Returns each glyph's character, or "" for a blank one.

    The screen holds glyphs' numbers. With the places of the kernel's fonts, which are those of
    code page 437, what is on it already stays right when one font replaces the other.
    """
    kernel = CP437_SIGNS + bytes(range(len(CP437_SIGNS), 256)).decode("cp437")
    places = [SAME_LETTERS.get(character, character) for character in kernel.ljust(GLYPHS, "\0")]
    rest = [character for character in DRAWN if character not in places]
    for number, character in enumerate(places):
        if character not in DRAWN:
            places[number] = rest.pop(0) if rest and number else ""
    if rest:
        raise ValueError(f"there is no room for {''.join(rest)}")
    return places


def unicode_map() -> dict[str, str]:
    """Returns, for each character that can be shown, the character whose glyph shows it."""
    shown = {character: character for character in DRAWN} | SHARED
    plainer = {}
    for character in ACCENTED:
        parts = unicodedata.normalize("NFD", character)
        for length in range(1, len(parts) + 1):
            if (letter := unicodedata.normalize("NFC", parts[:length])) in shown:
                plainer[character] = shown[letter]
    return plainer | shown
