"""Pictures of a DFA that grows by one cell of its table at a time. Only the panel shows them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from fsaspec.explain.notation import Names, symbols
from fsaspec.explain.pictures.board import Board, Frame
from fsaspec.explain.working import Figure, joined
from fsaspec.model.graph import Graph


class Cell(NamedTuple):
    """One move, as the construction finds it."""

    source: int
    class_number: int
    target: int | None
    row: int
    """Where it stands in the working's table."""


def start_figure(board: Board, dfa: Graph, names: Names) -> Figure:
    start = dfa.initial
    frame = partial(Frame, start, moves=(), marked_states=start)
    return Figure(board, joined("The start state is ", names.one(start[0]), "."), frame, printed=False)


def growth_figures(board: Board, dfa: Graph, names: Names, cells: Sequence[Cell]) -> Iterator[Figure]:
    """They belong right after the table."""
    seen = set(dfa.initial)
    for count, (source, class_number, target, row) in enumerate(cells, 1):
        caption = joined("On ", symbols(dfa, class_number), ", ", names.one(source), " goes ")
        is_new = target is not None and target not in seen
        if target is None:
            caption += ("nowhere.",)
        else:
            caption += ("to the new state " if is_new else "to ", names.one(target), ".")
            seen.add(target)
        frame = partial(_frame, dfa, cells, count, is_new)
        yield Figure(board, caption, frame, rows=range(row, row + 1), printed=False)


def _frame(dfa: Graph, cells: Sequence[Cell], count: int, is_new: bool) -> Frame:
    moves = [(p, dfa.classes[number], q) for p, number, q, _ in cells[:count] if q is not None]
    states = {*dfa.initial, *(target for _, _, target in moves)}
    source, _, target, _ = cells[count - 1]
    if target is None:
        return Frame(states, moves, marked_states=[source])
    return Frame(states, moves, marked_states=[target] if is_new else [], marked_arrows=[(source, target)])
