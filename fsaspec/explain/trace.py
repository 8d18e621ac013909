"""The run of one word, step by step, by sets or by backtracking.

A step is one state entered at one position.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsaspec.algorithms.run.accepting_path import Step, accepting_path
from fsaspec.algorithms.run.all_paths import MOST_COUNTED, AllPaths, Path, all_paths
from fsaspec.algorithms.run.backtrack import Visit, backtrack
from fsaspec.explain.notation import Names
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Note,
    Paragraph,
    Table,
    Text,
    cut_note,
    joined,
    listed_inline,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.running import active_sets
from fsaspec.text.quoting import format_symbol, label_items
from fsaspec.text.wording import agreeing, counted

_STEPS_PER_SYMBOL = 30
_STEPS_PER_ACTIVE_STATE = 5
_MOST_PATHS = 20


class Trace(NamedTuple):
    path: Sequence[Step] | None
    """One accepting run; None when the word is rejected."""
    steps: int
    active: Sequence[frozenset[int]] | None
    """Before the first symbol and after each, up to an empty set. None for backtracking."""
    blocks: list[Block]
    paths: AllPaths | None = None
    """None for backtracking, and where they were not asked for."""


def trace_sets(
    automaton: Automaton, names: Names, word: Sequence[str], budget: Budget, *, list_paths: bool = True
) -> Trace:
    graph = automaton.graph
    sets = []
    for active in active_sets(graph, word):
        budget.spend(_STEPS_PER_SYMBOL + _STEPS_PER_ACTIVE_STATE * len(active), "Tracing the word")
        sets.append(active)
    path = accepting_path(graph, word, budget)
    rows: list[list[Text]] = [
        [str(read), _symbol(word[read - 1]) if read else "", names.as_set(active)]
        for read, active in enumerate(sets[:MAX_ROWS])
    ]
    blocks: list[Block] = [Table(["read", "symbol", "active states"], rows), *cut_note(len(rows), len(sets))]
    paths = AllPaths([], 0, has_cycle=False) if list_paths else None
    if path is None:
        blocks.append(_failure(graph, names, word, sets))
    elif list_paths:
        paths = _every_path(graph, word, sets, _with_start(graph, path), budget)
        blocks += _paths(names, paths)
    return Trace(path, sum(map(len, sets)), sets, blocks, paths)


def _every_path(
    graph: Graph, word: Sequence[str], sets: Sequence[frozenset[int]], known: Path, budget: Budget
) -> AllPaths:
    if graph.is_deterministic:
        return AllPaths([known], 1, has_cycle=False)
    found = all_paths(graph, word, sets, _MOST_PATHS, budget)
    return found if found.first else found._replace(first=[known])


def trace_backtracking(automaton: Automaton, names: Names, word: Sequence[str], budget: Budget) -> Trace:
    graph = automaton.graph
    path, steps, visits = backtrack(graph, word, budget, MAX_ROWS)
    rows = list(_visit_rows(names, visits))
    blocks: list[Block] = [
        Table(["step", "read", "tries", "remark"], rows),
        *cut_note(len(rows), steps, "steps"),
    ]
    if path is None:
        blocks.append(paragraph("Every choice is tried, and no run reads the whole word and accepts."))
    else:
        blocks += _path("Accepting path: ", names, _with_start(graph, path))
    return Trace(path, steps, None, blocks)


def _visit_rows(names: Names, visits: Sequence[Visit]) -> Iterator[list[Text]]:
    depth = -1
    for number, (state, position, new_depth, move) in enumerate(visits, 1):
        if move is None:
            tried, remark = joined(names.one(state)), joined("start")
        else:
            tried = joined(names.one(move.source), " ", _arrow(names, move))
            went_back = new_depth <= depth
            remark = joined("after going back to ", names.one(move.source)) if went_back else ()
        depth = new_depth
        yield [str(number), str(position), tried, remark]


def _symbol(symbol: str) -> Text:
    return math(format_symbol(symbol))


def _arrow(names: Names, step: Step) -> Text:
    return math(f"-{'ε' if step.symbol is None else format_symbol(step.symbol)}-> {names.text(step.target)}")


def _with_start(graph: Graph, steps: Sequence[Step]) -> Path:
    start = steps[0].source if steps else next(state for state in graph.initial if state in graph.final)
    return Path(start, steps)


def _path(lead: str, names: Names, path: Path) -> Iterator[Block]:
    arrows = [joined(" ", _arrow(names, step)) for step in path.steps[:MAX_ROWS]]
    yield paragraph(lead, names.one(path.start), *arrows, "" if arrows else ", with no move.")
    yield from cut_note(MAX_ROWS, len(path.steps), "moves")


def _paths(names: Names, paths: AllPaths) -> Iterator[Block]:
    shown, total = len(paths.first), paths.total
    for number, path in enumerate(paths.first, 1):
        yield from _path("Accepting path: " if total == 1 else f"Accepting path {number}: ", names, path)
    if total is None:
        yield Note("There may be more: counting the paths goes past the limit max-work.")
    elif total == MOST_COUNTED:
        yield Note(f"There are at least {total:,} accepting paths. All but the first {shown} are left out.")
    elif total > shown:
        verb = agreeing(total - shown, "is", "are")
        yield Note(f"Of the {total:,} accepting paths, {total - shown:,} {verb} left out.")
    if paths.has_cycle:
        yield Note("Paths that go round an ε-cycle are not listed or counted: there is no end to them.")


def _failure(graph: Graph, names: Names, word: Sequence[str], sets: Sequence[frozenset[int]]) -> Paragraph:
    last = sets[-1] or sets[-2]
    readable = graph.symbols_of(number for state in last for number in graph.rows[state])
    options = joined(
        "It could have read ",
        listed_inline([math(item) for item in label_items(readable)], conjunction="or"),
        " there.",
    )
    if sets[-1]:
        where = joined("The word ends in ", names.as_set(last), ", which holds no accepting state. ")
    else:
        read = len(sets) - 2
        place = f" after {counted(read, 'symbol')}" if read else " at the start"
        where = joined("The run dies in ", names.as_set(last), place, ", on ", _symbol(word[read]), ". ")
    return paragraph(where, options if readable else "No symbol can be read there.")
