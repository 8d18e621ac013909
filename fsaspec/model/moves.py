"""Sorts the edges of a `Graph` into its table of moves: rows, or the columns of a dense DFA."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, NamedTuple

from fsaspec.model.symbols import SymbolSet

NO_STATE = -1
# A DFA is dense if at least one in this many cells of its table holds a move.
CELLS_PER_MOVE = 4

Row = dict[int, tuple[int, ...]]
Parts = Mapping[Hashable, tuple[int, ...]]
"""For the key of each label but ε, the numbers of its classes."""


class KeyedEdges(NamedTuple):
    """Edges as three lists in step. Each label is given by a key that is quick to look up."""

    sources: Sequence[int]
    keys: Sequence[Hashable]
    targets: Sequence[int]
    labels: Mapping[Any, SymbolSet | None]
    """For each key that is used. None is ε."""


def rows_of(size: int, edges: KeyedEdges, parts: Parts) -> tuple[list[Row], dict[int, tuple[int, ...]], bool]:
    """The rows, the ε-moves, and whether some state has two edges on one class."""
    alone = list(zip(range(size)))
    rows: list[Row] = [{} for _ in range(size)]
    choices: dict[tuple[int, int], list[int]] = {}
    epsilon: dict[int, list[int]] = {}
    for source, numbers, target in zip(edges.sources, map(parts.get, edges.keys), edges.targets, strict=True):
        if numbers is None:
            epsilon.setdefault(source, []).append(target)
            continue
        row = rows[source]
        for number in numbers:
            if number in row:
                choices.setdefault((source, number), [*row[number]]).append(target)
            else:
                row[number] = alone[target]
    for (source, number), targets in choices.items():
        rows[source][number] = tuple(sorted(set(targets)))
    return rows, {source: tuple(sorted(set(targets))) for source, targets in epsilon.items()}, bool(choices)


def dense_columns(size: int, width: int, edges: KeyedEdges, parts: Parts) -> list[list[int]] | None:
    """The columns, if the edges are those of a dense DFA and each is one move of its own. Else None."""
    cells = size * width
    if not len(edges.keys) <= cells <= CELLS_PER_MOVE * len(edges.keys):
        return None
    if any(len(parts.get(key, ())) != 1 for key in edges.labels):
        return None
    columns = [[NO_STATE] * size for _ in range(width)]
    column_of = {key: columns[number] for key, (number,) in parts.items()}
    for source, key, target in zip(edges.sources, edges.keys, edges.targets, strict=True):
        column_of[key][source] = target
    is_each_in_its_own_cell = cells - sum(column.count(NO_STATE) for column in columns) == len(edges.keys)
    return columns if is_each_in_its_own_cell else None
