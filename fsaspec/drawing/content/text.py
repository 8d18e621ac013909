"""Breaks text into lines and estimates its size, with no font at hand."""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache

FONT_SIZE = 0.35
LINE_HEIGHT = 0.4

_LABEL_COLUMNS = 16
_NAME_COLUMNS = 16
_REGEX_COLUMNS = 20
_ROUND_NAME_WIDTH = 0.76
_AFTER_SEPARATOR = re.compile(r"(?<=[, _])")
_BETWEEN_FACTORS = re.compile(r"(?<=[|)*+?])(?![|)*+?{])|(?<=[^\\(|])(?=\()")
# In hundredths of the font size. A little more than Helvetica needs, since the reader's font may be wider.
_WIDTHS = {
    **dict.fromkeys("ijl.,:;'|! I", 30),
    **dict.fromkeys("frt()[]/\\-", 39),
    **dict.fromkeys('{}*"', 50),
    **dict.fromkeys("w+<=>#&~^≡", 82),
    **dict.fromkeys("mMW@%…", 97),
}


def text_size(lines: Sequence[str]) -> complex:
    widest = max(sum(map(_width, line)) for line in lines)
    return complex(round(widest * FONT_SIZE / 100, 3), round(len(lines) * LINE_HEIGHT, 3))


@lru_cache(maxsize=4096)
def _width(character: str) -> int:
    if character in _WIDTHS:
        return _WIDTHS[character]
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 110
    return 72 if character.isupper() else 61


def label_lines(items: Sequence[str]) -> tuple[str, ...]:
    """The items with commas between them."""
    return _filled([*(f"{item}, " for item in items[:-1]), items[-1]], _LABEL_COLUMNS)


def regex_lines(regex: str) -> tuple[str, ...]:
    return _filled(_BETWEEN_FACTORS.split(regex), _REGEX_COLUMNS)


def name_lines(name: str) -> tuple[str, ...]:
    return _filled(_AFTER_SEPARATOR.split(name), _NAME_COLUMNS)


def _filled(pieces: Sequence[str], columns: int) -> tuple[str, ...]:
    """Lines of about equal length. Very long text gets longer lines, so that it makes a block."""
    length = sum(map(len, pieces))
    if length <= columns:
        return ("".join(pieces),)
    count = math.ceil(length / max(columns, math.isqrt(5 * length)))
    lines = [""]
    for piece in pieces:
        if lines[-1] and piece and len(lines[-1]) + len(piece) / 2 > length / count:
            lines.append("")
        lines[-1] += piece
    return (*(line.removesuffix(" ") for line in lines[:-1]), lines[-1])


def state_size(lines: Sequence[str]) -> complex:
    """The same whether or not the state accepts, so that a change of that moves no arrow."""
    text = text_size(lines)
    if len(lines) > 1:
        return complex(_up_to_tenths(1.25 * text.real + 0.4), _up_to_tenths(1.35 * text.imag + 0.4))
    if text.real <= _ROUND_NAME_WIDTH:
        return 1 + 1j
    return complex(_up_to_tenths(1.08 * text.real + 0.35), 1)


def _up_to_tenths(length: float) -> float:
    return math.ceil(round(length * 10, 6)) / 10
