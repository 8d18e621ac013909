"""Splitting an alphabet into classes of symbols that no label tells apart."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from fsaspec.model.budget import Budget
from fsaspec.model.symbols import Range, SymbolSet, symbol_key

NO_CLASS = -1
_SUBJECT = "Splitting the alphabet"
_STEPS_PER_COVERING_LABEL = 2
_STEPS_PER_CLASS = 100


class Split(NamedTuple):
    classes: tuple[SymbolSet, ...]
    """Disjoint and not empty, in the order of their samples."""
    parts: dict[SymbolSet, tuple[int, ...]]
    """For each label, the numbers of the classes that make it up."""


def split_into_classes(labels: Iterable[SymbolSet], budget: Budget) -> Split:
    """The coarsest classes such that each label is a union of some of them."""
    distinct = list(dict.fromkeys(labels))
    singles = [label.single() or "" for label in distinct]
    if all(singles):
        return _split_singles(dict(zip(singles, distinct, strict=True)), budget)
    # For each code point, the labels that start or stop there. For each name, the labels that hold it.
    toggles: dict[int, list[int]] = {}
    holders: dict[str, list[int]] = {}
    for number, label in enumerate(distinct):
        for first, last in label.ranges:
            toggles.setdefault(first, []).append(number)
            toggles.setdefault(last + 1, []).append(number)
        for name in label.names:
            holders.setdefault(name, []).append(number)

    # Sweep over the code points. Symbols that are in the same labels form one class.
    groups: dict[frozenset[int], tuple[list[Range], list[str]]] = {}
    covering: set[int] = set()
    boundaries = sorted(toggles)
    for first, following in pairwise(boundaries):
        covering.symmetric_difference_update(toggles[first])
        if covering:
            budget.spend(_STEPS_PER_COVERING_LABEL * len(covering), _SUBJECT)
            ranges, _ = groups.setdefault(frozenset(covering), ([], []))
            ranges.append((first, following - 1))
    for name, numbers in holders.items():
        _, names = groups.setdefault(frozenset(numbers), ([], []))
        names.append(name)

    budget.spend(_STEPS_PER_CLASS * len(groups), _SUBJECT)
    found = [(SymbolSet(*members), numbers) for numbers, members in groups.items()]
    found.sort(key=lambda entry: symbol_key(entry[0].sample()))
    parts: list[list[int]] = [[] for _ in distinct]
    for class_number, (_, owners) in enumerate(found):
        for number in owners:
            parts[number].append(class_number)
    classes = tuple(symbols for symbols, _ in found)
    return Split(classes, dict(zip(distinct, map(tuple, parts), strict=True)))


def _split_singles(labels: dict[str, SymbolSet], budget: Budget) -> Split:
    """The usual case: each label is one symbol, and so is a class already. It is charged as any other."""
    characters = sum(len(symbol) == 1 for symbol in labels)
    budget.spend(_STEPS_PER_COVERING_LABEL * characters + _STEPS_PER_CLASS * len(labels), _SUBJECT)
    classes = tuple(labels[symbol] for symbol in sorted(labels, key=symbol_key))
    return Split(classes, {label: (number,) for number, label in enumerate(classes)})


class ClassIndex(dict[str, int]):
    """`index[symbol]` is the number of the symbol's class, or NO_CLASS."""

    def __init__(self, classes: Sequence[SymbolSet]) -> None:
        super().__init__((name, number) for number, symbols in enumerate(classes) for name in symbols.names)
        self._ranges = sorted(
            (first, last, number) for number, symbols in enumerate(classes) for first, last in symbols.ranges
        )
        self._firsts = [first for first, _, _ in self._ranges]

    def __missing__(self, symbol: str) -> int:
        if len(symbol) != 1:
            return NO_CLASS
        position = bisect_right(self._firsts, ord(symbol)) - 1
        inside = position >= 0 and ord(symbol) <= self._ranges[position][1]
        number = self[symbol] = self._ranges[position][2] if inside else NO_CLASS
        return number
