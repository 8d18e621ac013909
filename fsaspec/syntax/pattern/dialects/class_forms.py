"""Classes that hold other classes, as in POSIX, Java and .NET. Here the first ] ends a class."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import reduce
from itertools import groupby
from operator import and_

from fsaspec.model.symbols import ALL_CHARACTERS, NO_SYMBOLS, SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.dialects.reading import Change, Reading
from fsaspec.syntax.pattern.reader import parse_class
from fsaspec.syntax.pattern.result import Suspicion
from fsaspec.text.quoting import format_class, printable
from fsaspec.text.wording import SHORT, clipped

_POSIX = {
    "alnum": "a-zA-Z0-9",
    "alpha": "a-zA-Z",
    "ascii": r"\x00-\x7f",
    "blank": r" \t",
    "cntrl": r"\x00-\x1f\x7f",
    "digit": "0-9",
    "graph": "!-~",
    "lower": "a-z",
    "print": " -~",
    "punct": r"!-\/:-@\[-`{-~",
    "space": r"\s",
    "upper": "A-Z",
    "word": r"\w",
    "xdigit": "0-9a-fA-F",
}
_POSIX_NAME = rf"\[:(\^?)({'|'.join(_POSIX)}):\]"
_WORD_EDGES = ("[[:<:]]", "[[:>:]]")
_OTHER_POSIX = r"\[(?::\^?\w+:|=[^\]]+=|\.[^\]]+\.)\]"

# Three levels are searched, and so many members at each. That keeps the search linear.
_MEMBER = r"\\.|[^\[\]\\]"
_INNERMOST = rf"\[(?:{_MEMBER}){{1,200}}+\]"
_INNER = rf"\[(?:{_MEMBER}|{_INNERMOST}){{1,200}}+\]"
_WHOLE = rf"\[\^?+\]?+(?:{_MEMBER}|{_INNER}){{1,200}}+\]"
_ITEM = rf"(?s)&&|--?(?=\[)|{_INNER}|\\.|."


def foreign_classes(reading: Reading) -> Suspicion | None:
    if not re.search(r"\[:|&&|\[[^\[\]]*+\[", reading.source):
        return None
    found = list(_foreign(reading))
    if not found:
        return None
    start, end, text = found[0]
    meant = [each._replace(text=_meant_text(each.text)) for each in found]
    corrected = reading.changed(meant) if all(each.text for each in meant) else None
    shown = printable(clipped(text, SHORT))
    if re.search(_OTHER_POSIX, text) or text in _WORD_EDGES:
        message = f"{shown} is plain characters here, not a POSIX class"
    elif "&&" in _items(text):
        message = f"&& in {shown} is plain characters here, not an intersection as in Java"
    elif _subtraction(_items(text)):
        message = f"- in {shown} does not take a class away here, as it does in .NET"
    else:
        message = f"{shown} does not hold a class here, as it does in Java"
    advice = f"Write {clipped(meant[0].text)}." if meant[0].text else "List the characters in one class."
    notes = advice, r"To keep this meaning, write \[, \& or \: in the class."
    return Suspicion(message, start, end, notes, corrected)


def _foreign(reading: Reading) -> Iterator[Change]:
    """Each class that other dialects read in another way, as far as it reaches there."""
    done = 0
    for piece in reading.pieces:
        if piece.kind != "CLASS" or piece.start < done:
            continue
        if whole := re.compile(_WHOLE).match(reading.source, piece.start):
            items = _items(whole[0])
            if {"|", "(", ")"} <= set(items) and not re.search(_POSIX_NAME, whole[0]):
                # It has run on over a group, to a ] that is meant as a character.
                continue
            if re.fullmatch(_POSIX_NAME, whole[0]) or "&&" in items[1:-1] or any(map(_is_class, items)):
                yield Change(*whole.span(), whole[0])
                done = whole.end()


def _items(text: str) -> list[str]:
    return re.findall(_ITEM, text[1:-1].removeprefix("^"))


def _is_class(item: str) -> bool:
    return item.startswith("[")


def _subtraction(items: list[str]) -> bool:
    if len(items) <= 2 or items[-2] not in ("-", "--"):
        return False
    return _is_class(items[-1]) and not re.fullmatch(_POSIX_NAME, items[-1])


def _meant_text(text: str) -> str:
    """Empty if it is not known."""
    if text in _WORD_EDGES:
        return r"\b(?=\w)" if "<" in text else r"\b(?<=\w)"
    if re.search(_OTHER_POSIX, re.sub(_POSIX_NAME, "", text)):
        return ""
    if re.fullmatch(_POSIX_NAME, text):
        text = f"[{text}]"
    try:
        symbols = _meant(text)
    except LineError:
        return ""
    # The author's own spelling is kept where it gives the same class.
    spelled = re.sub(_POSIX_NAME, lambda name: _POSIX[name[2]], text)
    if _is_spelling_of(spelled, symbols):
        return spelled
    return format_class(symbols) if symbols else "∅"


def _is_spelling_of(text: str, symbols: SymbolSet) -> bool:
    try:
        return parse_class(text).symbols == symbols
    except LineError:
        return False


def _meant(text: str) -> SymbolSet:
    """It calls itself for an inner class, and `_WHOLE` has only three levels."""
    if posix := re.fullmatch(_POSIX_NAME, text):
        return parse_class(f"[{posix[1]}{_POSIX[posix[2]]}]").symbols
    items, removed = _items(text), NO_SYMBOLS
    if _subtraction(items):
        items, removed = items[:-2], _meant(items[-1])
    operands = [_union(list(run)) for is_sign, run in groupby(items, "&&".__eq__) if not is_sign]
    symbols = reduce(and_, operands, ALL_CHARACTERS)
    return (ALL_CHARACTERS - symbols if text.startswith("[^") else symbols) - removed


def _union(items: list[str]) -> SymbolSet:
    sets: list[SymbolSet] = []
    for is_class, run in groupby(items, _is_class):
        if is_class:
            sets += map(_meant, run)
        else:
            members = re.sub(r"^\^", r"\\^", "".join(run))
            sets.append(parse_class(f"[{members}]").symbols)
    return SymbolSet.union(sets)
