"""A fast path for lines such as `p -a-> q`, spaced as the formatter does it. Large files have little else.

Such a line keeps only its three names until its statement is asked for. A test holds it to the grammar.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from operator import attrgetter
from typing import NamedTuple

from fsaspec.syntax.statements import Name, Transitions
from fsaspec.text.keywords import RESERVED_SYMBOLS

PlainArrow = tuple[str, str, str]
"""A source, a symbol and a target."""

_ONE_ARROW = re.compile(r"[ \t]*+(\w++) -(\w++)-> (\w++)")
# Calling this directly, and not the class of a named tuple, saves a Python frame for each tuple.
_new = tuple.__new__


class PlainLine:
    """It has the attributes of a `Line`."""

    __slots__ = ("_statement", "_text", "plain_arrow")

    comment: None = None
    error: None = None

    def __init__(self, text: str, arrow: PlainArrow) -> None:
        self._text = text
        self.plain_arrow = arrow
        self._statement: Transitions | None = None

    @property
    def statement(self) -> Transitions:
        if self._statement is None:
            source, symbol, target = self.names()
            parts = ((source,), (target,)), ((symbol,),), source.start, target.end
            self._statement = _new(Transitions, parts)
        return self._statement

    def names(self) -> tuple[Name, Name, Name]:
        """The source, the symbol and the target, with their columns."""
        source, symbol, target = self.plain_arrow
        end = len(self._text)
        target_start = end - len(target)
        symbol_end = target_start - len("-> ")
        symbol_start = symbol_end - len(symbol)
        source_end = symbol_start - len(" -")
        return (
            _new(Name, (source, source_end - len(source), source_end)),
            _new(Name, (symbol, symbol_start, symbol_end)),
            _new(Name, (target, target_start, end)),
        )


def plain_line(text: str) -> PlainLine | None:
    found = _ONE_ARROW.fullmatch(text)
    if found is None or not (text.isascii() or unicodedata.is_normalized("NFC", text)):
        return None
    arrow: PlainArrow = found.group(1, 2, 3)  # type: ignore[assignment]
    return None if arrow[1] in RESERVED_SYMBOLS else PlainLine(text, arrow)


class PlainRun(NamedTuple):
    """Plain lines in a row."""

    first_line: int
    lines: Sequence[PlainLine]
    arrows: Sequence[PlainArrow]

    def numbered(self) -> Iterator[tuple[int, PlainLine]]:
        return enumerate(self.lines, self.first_line)

    def statements(self) -> Iterator[tuple[int, Transitions]]:
        return enumerate(map(attrgetter("statement"), self.lines), self.first_line)
