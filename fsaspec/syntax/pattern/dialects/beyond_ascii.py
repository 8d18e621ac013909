"""Characters outside ASCII that other dialects read in another way: surrogate pairs, and letters under i."""

from __future__ import annotations

import re
from itertools import pairwise

from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.syntax.pattern.dialects.reading import Change, Piece, Reading
from fsaspec.syntax.pattern.result import Suspicion
from fsaspec.text.quoting import format_ranges

_FIRST_HIGH, _FIRST_LOW, _FIRST_PAIRED = 0xD800, 0xDC00, 0x10000
_HALVES = 0x400
_HIGH = SymbolSet([(_FIRST_HIGH, _FIRST_HIGH + _HALVES - 1)])
_LOW = SymbolSet([(_FIRST_LOW, _FIRST_LOW + _HALVES - 1)])
# In a class. Not where the two are the ends of neighbouring ranges.
_WRITTEN_PAIR = r"(?i)(?<!-)\\u(d[89ab][0-9a-f]{2})\\u(d[c-f][0-9a-f]{2})(?!-)"
_MOST_RANGES_WRITTEN = 100

_NOT_ASCII = ALL_CHARACTERS - SymbolSet([(0, 0x7F)])
# A set with more characters than this was not chosen for their case.
_MOST_LETTERS = 3_000


def surrogate_pairs(reading: Reading) -> Suspicion | None:
    if not re.search(r"(?i)\\(?:u|[xu]\{)d[89ab]", reading.source):
        return None
    changes = []
    for first, second in pairwise(reading.pieces):
        if first.symbols and second.symbols and first.symbols <= _HIGH and second.symbols <= _LOW:
            changes.append(Change(first.start, second.end, _paired(first.symbols, second.symbols)))
    for piece in reading.pieces:
        if piece.kind == "CLASS":
            for pair in re.compile(_WRITTEN_PAIR).finditer(reading.source, piece.start, piece.end):
                changes.append(Change(*pair.span(), f"\\U{_code(int(pair[1], 16), int(pair[2], 16)):08x}"))
    if not changes:
        return None
    changes.sort()
    message = "this surrogate pair is two symbols here, not one character as in JavaScript and Java"
    advice = r"Write the character itself, or its whole code, as in \U0001f600."
    corrected = reading.changed(changes) if all(change.text for change in changes) else None
    return Suspicion(message, changes[0].start, changes[0].end, (advice,), corrected)


def _code(high: int, low: int) -> int:
    return _FIRST_PAIRED + (high - _FIRST_HIGH) * _HALVES + low - _FIRST_LOW


def _paired(highs: SymbolSet, lows: SymbolSet) -> str:
    """The characters that the pairs stand for. Empty if that is too long to write."""
    if lows == _LOW:
        ((first_low, last_low),) = lows.ranges
        ranges = [(_code(first, first_low), _code(last, last_low)) for first, last in highs.ranges]
    elif len(highs) * len(lows.ranges) <= _MOST_RANGES_WRITTEN:
        ranges = [
            (_code(high, first), _code(high, last)) for high in map(ord, highs) for first, last in lows.ranges
        ]
    else:
        return ""
    if len(highs) == len(lows) == 1:
        return f"\\U{ranges[0][0]:08x}"
    members = [f"\\U{first:08x}-\\U{last:08x}" for first, last in SymbolSet(ranges).ranges]
    return f"[{''.join(members)}]"


def case_beyond_ascii(reading: Reading) -> Suspicion | None:
    source = reading.source
    may_ignore_case = "i" in reading.flags or re.search(r"\(\?[a-z]*i", source)
    if not may_ignore_case or (source.isascii() and not re.search(r"\\[xuUNpP]", source)):
        return None
    distinct = {piece.text: piece for piece in reading.pieces if piece.ignore_case}
    missing = {text: _other_cases(piece) for text, piece in distinct.items()}
    pieces = [piece for piece in reading.pieces if piece.ignore_case and missing[piece.text]]
    if not pieces:
        return None
    other = missing[pieces[0].text].sample()
    message = f"the flag i is for ASCII letters only, so {other} is not taken for {other.swapcase()}"
    corrected = None
    if all(len(missing[piece.text].ranges) <= _MOST_RANGES_WRITTEN for piece in pieces):
        corrected = reading.changed(
            Change(piece.start, piece.end, _with_members(piece, missing[piece.text])) for piece in pieces
        )
    advice = f"Put both cases in a class, as in [{other.swapcase()}{other}]."
    return Suspicion(message, pieces[0].start, pieces[0].end, (advice,), corrected)


def _other_cases(piece: Piece) -> SymbolSet:
    """The other case of each letter outside ASCII that the piece lists, if it does not list that too."""
    listed = (ALL_CHARACTERS - piece.symbols if piece.text.startswith("[^") else piece.symbols) & _NOT_ASCII
    if len(listed) > _MOST_LETTERS:
        return SymbolSet()
    others = [letter.swapcase() for letter in listed if letter.swapcase().swapcase() == letter]
    return SymbolSet(names=[other for other in others if len(other) == 1]) - listed


def _with_members(piece: Piece, added: SymbolSet) -> str:
    members = format_ranges(added)[1:-1]
    if piece.kind != "CLASS":
        return f"[{piece.text}{members}]"
    # A hyphen at the end must stay there, or it would make a range.
    end = len(piece.text) - len("-]" if re.search(r"(?<!\\)(?:\\\\)*-\]$", piece.text) else "]")
    return piece.text[:end] + members + piece.text[end:]
