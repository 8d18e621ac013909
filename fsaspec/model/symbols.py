"""Symbols, and sets of them held as ranges of code points plus longer names."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain

MAX_CODE_POINT = 0x10FFFF
LINE_END = re.compile(r"\r\n?|\n")
"""In a spec and in a lexer's input alike."""

Word = tuple[str, ...]
Range = tuple[int, int]

# Where a class allows a choice, examples take a symbol from the earliest of these.
_PREFERRED: tuple[Range, ...] = ((0x61, 0x7A), (0x30, 0x39), (0x41, 0x5A), (0x21, 0x7E), (0x20, 0x20))
_LISTED_CHARACTERS = 4
# Each empty frozenset would take 216 bytes of its own.
_NO_NAMES: frozenset[str] = frozenset()
_DIGITS = re.compile(r"([0-9]+)")


@lru_cache(maxsize=4096)
def natural_key(text: str) -> tuple[list[str | tuple[int, str]], str]:
    """Sort key that puts q2 before q10."""
    parts: list[str | tuple[int, str]] = list(_DIGITS.split(text))
    for position in range(1, len(parts), 2):
        digits = str(parts[position]).lstrip("0")
        parts[position] = (len(digits), digits)
    return parts, text


def symbol_key(symbol: str) -> tuple[bool, tuple[list[str | tuple[int, str]], str]]:
    """The order of symbols in tables and examples: natural, with unprintable ones last."""
    return not symbol.isprintable(), natural_key(symbol)


def as_names(names: str | Iterable[str]) -> tuple[str, ...]:
    """A lone string is one name, not a name for each of its characters."""
    return (names,) if isinstance(names, str) else tuple(names)


def _merged(ranges: Iterable[Range]) -> tuple[Range, ...]:
    merged: list[Range] = []
    for first, last in sorted(ranges):
        if not 0 <= first <= last <= MAX_CODE_POINT:
            raise ValueError(f"{first} to {last} is not a range of code points")
        if merged and first <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(last, merged[-1][1]))
        else:
            merged.append((first, last))
    return tuple(merged)


def _gaps(ranges: tuple[Range, ...]) -> tuple[Range, ...]:
    firsts = [0, *(last + 1 for _, last in ranges)]
    lasts = [*(first - 1 for first, _ in ranges), MAX_CODE_POINT]
    return tuple((first, last) for first, last in zip(firsts, lasts, strict=True) if first <= last)


def _overlaps(left: tuple[Range, ...], right: tuple[Range, ...]) -> Iterator[Range]:
    if len(left) > len(right):
        left, right = right, left
    for first, last in left:
        position = max(bisect_right(right, (first, MAX_CODE_POINT)) - 1, 0)
        while position < len(right) and right[position][0] <= last:
            if right[position][1] >= first:
                yield max(first, right[position][0]), min(last, right[position][1])
            position += 1


class SymbolSet:
    """An immutable set of symbols. A symbol is one character or a longer name."""

    __slots__ = ("_hash", "_names", "_ranges")

    def __init__(self, ranges: Iterable[Range] = (), names: str | Iterable[str] = ()) -> None:
        self._names = frozenset(as_names(names)) or _NO_NAMES
        if self._names and min(map(len, self._names)) < 2:
            if "" in self._names:
                raise ValueError("a symbol cannot be empty")
            # A symbol of one character is always held as a range, so that equal sets look alike.
            characters = [name for name in self._names if len(name) == 1]
            ranges = chain(ranges, ((ord(each), ord(each)) for each in characters))
            self._names = self._names.difference(characters) or _NO_NAMES
        self._ranges = _merged(ranges) if ranges else ()
        self._hash = hash((self._ranges, self._names))

    @staticmethod
    @lru_cache(maxsize=4096)
    def of(*symbols: str) -> SymbolSet:
        """The set of exactly these symbols."""
        return SymbolSet(names=symbols)

    @staticmethod
    def union(sets: Iterable[SymbolSet]) -> SymbolSet:
        members = list(sets)
        if len(members) == 1:
            return members[0]
        return SymbolSet(
            chain.from_iterable(member._ranges for member in members),
            chain.from_iterable(member._names for member in members),
        )

    @property
    def ranges(self) -> tuple[Range, ...]:
        """The characters, as sorted inclusive ranges of code points that neither touch nor overlap."""
        return self._ranges

    @property
    def names(self) -> frozenset[str]:
        """The symbols that are longer than one character."""
        return self._names

    def single(self) -> str | None:
        """The only symbol, or None when there are more or fewer."""
        if not self._names:
            if len(self._ranges) == 1 and self._ranges[0][0] == self._ranges[0][1]:
                return chr(self._ranges[0][0])
        elif not self._ranges and len(self._names) == 1:
            return next(iter(self._names))
        return None

    def sample(self) -> str:
        """One symbol, the same on every run and as readable as the set allows."""
        return self.single() or next(self.readable_first())

    def readable_first(self) -> Iterator[str]:
        """Every symbol once: letters, digits and other ASCII, then names, and unprintable ones last."""
        rest = self._ranges
        for preferred in _PREFERRED:
            yield from _characters(_overlaps(rest, (preferred,)))
            rest = tuple(_overlaps(rest, _gaps((preferred,))))
        yield from sorted(self._names, key=symbol_key)
        yield from filter(str.isprintable, _characters(rest))
        yield from (character for character in _characters(rest) if not character.isprintable())

    def __iter__(self) -> Iterator[str]:
        """Characters by code point, then names in natural order."""
        return chain(_characters(self._ranges), sorted(self._names, key=natural_key))

    def __contains__(self, symbol: str) -> bool:
        if len(symbol) != 1:
            return symbol in self._names
        position = bisect_right(self._ranges, (ord(symbol), MAX_CODE_POINT))
        return position > 0 and self._ranges[position - 1][1] >= ord(symbol)

    def __len__(self) -> int:
        return sum(last - first + 1 for first, last in self._ranges) + len(self._names)

    def __bool__(self) -> bool:
        return bool(self._ranges or self._names)

    def __or__(self, other: SymbolSet) -> SymbolSet:
        return SymbolSet.union((self, other))

    def __and__(self, other: SymbolSet) -> SymbolSet:
        return SymbolSet(_overlaps(self._ranges, other._ranges), self._names & other._names)

    def __sub__(self, other: SymbolSet) -> SymbolSet:
        return SymbolSet(_overlaps(self._ranges, _gaps(other._ranges)), self._names - other._names)

    def __le__(self, other: SymbolSet) -> bool:
        return self & other == self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, SymbolSet) and self._ranges == other._ranges and self._names == other._names

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[type[SymbolSet], tuple[tuple[Range, ...], frozenset[str]]]:
        # The stored hash of a name is valid in one process only.
        return SymbolSet, (self._ranges, self._names)

    def __repr__(self) -> str:
        return f"SymbolSet({list(self._ranges)}, {sorted(self._names)})"


def has_few_characters(symbols: SymbolSet) -> bool:
    """Whether a label lists them one by one; more become a class."""
    return len(symbols) - len(symbols.names) <= _LISTED_CHARACTERS


def _characters(ranges: Iterable[Range]) -> Iterator[str]:
    return chain.from_iterable(map(chr, range(first, last + 1)) for first, last in ranges)


NO_SYMBOLS = SymbolSet()
ALL_CHARACTERS = SymbolSet([(0, MAX_CODE_POINT)])
