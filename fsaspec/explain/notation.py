"""How a working writes states, sets, symbols, words and transition tables."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from fsaspec.algorithms.naming import fresh_name
from fsaspec.explain.working import (
    MAX_ROWS,
    Block,
    Math,
    Table,
    Text,
    cut_note,
    listed_inline,
    math,
    paragraph,
)
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import Graph, Row
from fsaspec.model.symbols import natural_key
from fsaspec.queries.transition_table import ACCEPT_MARK, NO_MOVE, START_MARK
from fsaspec.text.quoting import format_label, format_word, quote

MAX_COLUMNS = 30
MARKS_LEGEND = f"{START_MARK} marks a start state and {ACCEPT_MARK} an accepting one"

# Any other name is quoted, so that its commas, spaces or braces are not read as part of a set.
_CLEAR_NAME = re.compile(rf"\{{\S*\}}|\(\S*\)|[^\s,{{}}{NO_MOVE}]+")
_LONGEST_WORD = 40
_MOST_MEMBERS = 80


class Names:
    """What the working calls the states of one automaton."""

    def __init__(self, names: Sequence[str], trap: int | None = None) -> None:
        self.texts = names
        self._trap = trap

    def with_trap(self) -> Names:
        """With one more state, which is listed last."""
        return Names([*self.texts, fresh_name("trap", self.texts)], len(self.texts))

    @cached_property
    def _rank(self) -> Callable[[int], int]:
        # Without their braces, {q3} comes before {q3,q4}, and {A,C} before B.
        bare = [text.replace("{", "").replace("}", "") for text in self.texts]
        order = sorted(range(len(bare)), key=lambda state: (state == self._trap, natural_key(bare[state])))
        return {state: rank for rank, state in enumerate(order)}.__getitem__

    def text(self, state: int) -> str:
        name = self.texts[state]
        return name if _CLEAR_NAME.fullmatch(name) else quote(name)

    def in_order(self, states: Iterable[int]) -> list[int]:
        return sorted(states, key=self._rank)

    def one(self, state: int) -> Math:
        return math(self.text(state))

    def each(self, states: Collection[int]) -> Text:
        """`p, q and r`."""
        return listed_inline([self.one(state) for state in self.in_order(states)])

    def as_set(self, states: Collection[int]) -> Math:
        return math(self._set_text(states))

    def as_sets(self, blocks: Collection[Collection[int]]) -> Math:
        """`{p,q} {r}`, in the order of their first states."""
        first = sorted(blocks, key=lambda block: min(map(self._rank, block)))[:_MOST_MEMBERS]
        return math(" ".join(map(self._set_text, first)) + _how_many_more(len(blocks), " "))

    def _set_text(self, states: Collection[int]) -> str:
        first = self.in_order(states)[:_MOST_MEMBERS]
        return "{" + ",".join(map(self.text, first)) + _how_many_more(len(states), ",") + "}"


def _how_many_more(total: int, separator: str) -> str:
    return f"{separator}… {total - _MOST_MEMBERS:,} more" if total > _MOST_MEMBERS else ""


class Stage(NamedTuple):
    """The working of one construction, and what the next one starts from."""

    blocks: list[Block]
    automaton: Automaton
    names: Names
    table: Sequence[Block] = ()
    """The automaton's transitions, for when another construction follows. The result has its own."""


def symbols(graph: Graph, class_number: int) -> Math:
    return math(format_label(graph.classes[class_number]))


def word(automaton: Automaton, read: Sequence[str]) -> Math:
    if not read:
        return math("ε")
    named = any(members.names for members in automaton.graph.classes)
    text = format_word(read[:_LONGEST_WORD], named=named)
    if len(read) > _LONGEST_WORD:
        text += "…"
    return math(text)


def marks(graph: Graph, state: int) -> str:
    start = START_MARK if state in graph.initial else ""
    accept = ACCEPT_MARK if state in graph.final else ""
    return start + accept


def with_legend(table: Iterable[Block]) -> list[Block]:
    return [paragraph(f"Below, {MARKS_LEGEND}."), *table]


def table_with_trap(graph: Graph, names: Names, states: Sequence[int]) -> Iterator[Block]:
    """The transition table, with each missing move sent to a trap, whose number is the graph's size."""
    to_trap: Row = dict.fromkeys(range(len(graph.classes)), (graph.size,))
    rows = [to_trap] * (graph.size + 1)
    for state in states[:MAX_ROWS]:
        if state != graph.size:
            rows[state] = {**to_trap, **graph.rows[state]}
    return moves_table(Graph(len(rows), graph.classes, graph.initial, graph.final, rows=rows), names, states)


def moves_table(graph: Graph, names: Names, states: Sequence[int] | None = None) -> Iterator[Block]:
    """The transition table: of the given states in their order, or of all in natural order."""
    wanted = names.in_order(range(graph.size)) if states is None else states
    classes = range(min(len(graph.classes), MAX_COLUMNS))

    def cell(targets: Sequence[int]) -> Text:
        if not targets:
            return NO_MOVE
        return names.one(targets[0]) if graph.is_deterministic else names.as_set(targets)

    def row(state: int) -> list[Text]:
        cells = [cell(graph.rows[state].get(number, ())) for number in classes]
        epsilon_cells = [cell(graph.epsilon.get(state, ()))] if graph.epsilon else []
        return [marks(graph, state), names.one(state), *cells, *epsilon_cells]

    header: list[Text] = ["", "state", *(symbols(graph, number) for number in classes)]
    if graph.epsilon:
        header.append(math("ε"))
    yield Table(header, list(map(row, wanted[:MAX_ROWS])), keys=2)
    yield from cut_note(MAX_ROWS, len(wanted))
    yield from cut_note(MAX_COLUMNS, len(graph.classes), "columns")
