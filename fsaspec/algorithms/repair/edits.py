"""What an edit is, and the automaton that some edits make.

What: an edit of a DFA redirects, adds or removes one move, changes an accepting mark, moves the start or
  adds a state. An edit of an NFA adds or removes one transition, or changes one mark.
Source: after Alur, D'Antoni, Gulwani, Kini and Viswanathan (2013), who grade DFAs by such edits.
Cost: linear in the automaton and the edits.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count, islice
from typing import Literal, NamedTuple

from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import Graph, Row
from fsaspec.model.symbols import SymbolSet

Operation = Literal[
    "add-state",
    "move-start",
    "add-start",
    "remove-start",
    "add-accept",
    "remove-accept",
    "redirect",
    "add-transition",
    "remove-transition",
]
ON_TRANSITIONS: tuple[Operation, ...] = ("redirect", "add-transition", "remove-transition")
SUBJECT = "The search for a repair"
EPSILON = -1
"""Stands for ε where the number of a class would."""


class Change(NamedTuple):
    """An edit as the searches see it, with states and classes by their numbers."""

    op: Operation
    state: int
    class_number: int | None = None
    old: int | None = None
    new: int | None = None


class Edit(NamedTuple):
    """One change to an automaton. On a class of symbols, it stands for one edit for each symbol."""

    op: Operation
    state: str
    """The state that is added or marked, or the source of the transition."""
    symbols: SymbolSet | None = None
    """What the transition reads. None is ε, or an edit that is not about a transition."""
    old: str | None = None
    """Where the transition went, or where the start was."""
    new: str | None = None
    """Where the transition goes now."""

    @property
    def cost(self) -> int:
        return 1 if self.symbols is None else len(self.symbols)


class Repair(NamedTuple):
    """Edits that give an automaton the language of a reference."""

    distance: int
    """How many edits, symbol by symbol."""
    exact: bool
    """Whether it is proved that fewer edits cannot do it."""
    edits: tuple[Edit, ...]
    repaired: Automaton
    """Its old states keep their names and places."""


def repair_of(automaton: Automaton, graph: Graph, changes: Sequence[Change], exact: bool) -> Repair:
    """`graph` is the automaton's own, over the classes that the changes refer to."""
    changed = changed_graph(graph, changes)
    names = [*automaton.states, *_new_names(automaton.states, changed.size - graph.size)]

    def name(state: int | None) -> str | None:
        return None if state is None else names[state]

    def symbols(number: int | None) -> SymbolSet | None:
        return None if number is None or number == EPSILON else graph.classes[number]

    edits = tuple(
        Edit(each.op, names[each.state], symbols(each.class_number), name(each.old), name(each.new))
        for each in changes
    )
    repaired = Automaton(
        changed,
        automaton.name,
        names,
        automaton.kind,
        declared_complete=automaton.declared_complete and changed.is_complete,
        places=lambda: automaton.places,
    )
    return Repair(sum(edit.cost for edit in edits), exact, edits, repaired)


def changed_graph(graph: Graph, changes: Iterable[Change]) -> Graph:
    rows: list[Row] = [dict(row) for row in graph.rows]
    epsilon = dict(graph.epsilon)
    initial, final = list(graph.initial), set(graph.final)
    for op, state, number, old, new in changes:
        if op == "add-state":
            rows.append({})
        elif op == "move-start":
            initial = [state]
        elif op == "add-start":
            initial.append(state)
        elif op == "remove-start":
            initial.remove(state)
        elif number is None:
            final ^= {state}
        elif number == EPSILON:
            _replace_target(epsilon, state, old, new)
        else:
            _replace_target(rows[state], number, old, new)
    return Graph(len(rows), graph.classes, initial, final, rows=rows, epsilon=epsilon)


def _replace_target(moves: Row, key: int, old: int | None, new: int | None) -> None:
    targets = {target for target in moves.pop(key, ()) if target != old}
    if new is not None:
        targets.add(new)
    if targets:
        moves[key] = tuple(sorted(targets))


def _new_names(names: Sequence[str], how_many: int) -> list[str]:
    """They continue the numbering of the last state, as s3 follows s2. Failing that, they are q-numbers."""
    stem = names[-1].rstrip("0123456789")
    if stem == names[-1]:
        stem = "q"
    taken = set(names)
    first = sum(name.startswith(stem) and name[len(stem) :].isdigit() for name in names)
    candidates = (f"{stem}{number}" for number in count(first))
    return list(islice((name for name in candidates if name not in taken), how_many))
