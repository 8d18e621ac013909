"""Text for a person whose terminal or shell lacks some characters. Tables stay in line."""

from __future__ import annotations

import re
from collections import defaultdict
from itertools import groupby

from fsaspec.cli.channel import Channel
from fsaspec.text.quoting import escape_character
from fsaspec.text.width import display_width, padded

_PLAIN_SIGNS = {
    **dict.fromkeys("–—─", "-"),
    **dict.fromkeys("┌└", "+"),
    "ε": "eps",
    "∅": "{}",
    "→": ">",
    "│": "|",
    "…": "...",
    "·": ".",
    "×": "x",
    "∪": "U",
}
_QUOTED = r""""(?:[^"\\\n]|\\.)*+"|(?<![\w'])'(?:[^'\\\n]|\\.)++'"""
_LETTERS_OF_A_NAME = r"[^\W\x00-\x7f]{2,}"
# Between slashes, eps is three letters and U is one.
_PATTERN_WITH_SIGNS = r"(?<![\w/])/(?=[^/\n]*[ε∅∪·])(?:[^/\\\n]|\\.)++/"
_EMPTY_WORD_IN_PATTERN = re.compile(r"(\\.|\[[^\]]*+\])|ε")
_OWN_TEXT_OR_NOT_ASCII = re.compile(
    rf"(?P<own>{_QUOTED}|{_LETTERS_OF_A_NAME})|(?P<pattern>{_PATTERN_WITH_SIGNS})|[^\x00-\x7f]"
)
# Two spaces or more separate the cells of a table.
_CELL = re.compile(rf"(?:{_QUOTED}|[^ ])(?:{_QUOTED}|[^ ]| (?=[^ ]))*+")
_GAP = "  "


def plain_characters(text: str, channel: Channel) -> str:
    """Signs become ASCII, and other characters that the encoding lacks become escapes."""
    if text.isascii() or channel.keeps_characters:
        return text

    def kept_or_escaped(character: str) -> str:
        return character if channel.can_encode(character) else escape_character(character)

    def plain(found: re.Match[str]) -> str:
        # In quotes or inside a Greek name, a sign is the user's own, and must not become another.
        if found["own"]:
            return "".join(map(kept_or_escaped, found[0]))
        if found["pattern"]:
            pattern = _EMPTY_WORD_IN_PATTERN.sub(lambda each: each[1] or "()", found[0])
            return "".join(map(kept_or_escaped, pattern))
        return _PLAIN_SIGNS.get(found[0]) or kept_or_escaped(found[0])

    return _OWN_TEXT_OR_NOT_ASCII.sub(plain, text)


def plain_text(text: str, channel: Channel) -> str:
    """As `plain_characters`, but the columns of tables stay aligned."""
    if text.isascii() or channel.keeps_characters:
        return text
    paragraphs = (list(lines) for _, lines in groupby(text.split("\n"), key=bool))
    return "\n".join(line for lines in paragraphs for line in _plain_paragraph(lines, channel))


def _plain_paragraph(lines: list[str], channel: Channel) -> list[str]:
    plain = [plain_characters(line, channel) for line in lines]
    if list(map(display_width, plain)) == list(map(display_width, lines)):
        return plain
    cells_at: dict[int, list[tuple[int, str]]] = defaultdict(list)
    for number, line in enumerate(lines):
        for cell in _CELL.finditer(line):
            cells_at[display_width(line[: cell.start()])].append((number, cell[0]))
    rebuilt = [""] * len(lines)
    for column, cells in sorted(cells_at.items()):
        ends = [display_width(rebuilt[number] + _GAP) for number, _ in cells if rebuilt[number]]
        start = max([column, *ends])
        for number, text in cells:
            rebuilt[number] = padded(rebuilt[number], start) + plain_characters(text, channel)
    return rebuilt
