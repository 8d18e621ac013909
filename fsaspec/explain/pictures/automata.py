"""Pictures of the whole automata that a working passes through, with its names for their states."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from fsaspec.algorithms.reachability import reachable
from fsaspec.conversions import FORMS, Model
from fsaspec.explain.notation import Names, Stage
from fsaspec.explain.pictures.board import Board, board_of
from fsaspec.explain.working import Block, Figure, joined, math
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import Graph, Row
from fsaspec.model.lexer import Lexer

GIVEN = "Given"
RESULT = "Result"


def given_figure(model: Model | Lexer) -> Iterator[Figure]:
    """A regex or a lexer has none."""
    if isinstance(model, Automaton):
        yield Figure(Board(lambda: model), joined("The automaton ", math(model.name), "."), title=GIVEN)


def illustrated(stages: Sequence[Stage], model: Model | Lexer, *, adds_trap: bool = False) -> Iterator[Block]:
    """The stages that come before the last, each followed by its automaton if that is new.

    `adds_trap`: their last table sends the missing moves to a trap.
    """
    graph = model.graph if isinstance(model, Automaton) else None
    title = None
    for stage in stages:
        yield from (*stage.blocks, *stage.table)
        automaton = stage.automaton
        if automaton.graph is graph:
            continue
        graph, kind = automaton.graph, FORMS[automaton.kind].title
        # Only completion follows a DFA with another DFA.
        title = f"complete {kind}" if kind == title else kind
        if adds_trap and stage is stages[-1] and stage.table and _lacks_moves(graph):
            board = board_with_trap(automaton, stage.names.with_trap())
            yield Figure(board, f"The {title}, with its trap.", title=f"{title} with trap")
        else:
            yield Figure(board_of(automaton, stage.names.texts), f"The {title}.", title=title)


def result_figure(last: Stage, form_title: str) -> Figure:
    return Figure(board_of(last.automaton, last.names.texts), f"The {form_title}.", title=RESULT)


def board_with_trap(dfa: Automaton, names: Names) -> Board:
    """The last of the names is that of the trap, which takes every missing move."""

    def make() -> Automaton:
        graph = dfa.graph
        to_trap: Row = dict.fromkeys(range(len(graph.classes)), (graph.size,))
        rows = [{**to_trap, **row} for row in graph.rows] + [to_trap]
        total = Graph(len(rows), graph.classes, graph.initial, graph.final, rows=rows)
        return Automaton(total, dfa.name, names.texts, captions=dfa.captions)

    return Board(make)


def _lacks_moves(graph: Graph) -> bool:
    return any(len(graph.rows[state]) < len(graph.classes) for state in reachable(graph))
