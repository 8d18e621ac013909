"""A repair in words: its edits, or only their places, and what a state is wrongly used for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fsaspec.algorithms.decide.inclusion import shortest_difference
from fsaspec.algorithms.reachability import ShortestWords
from fsaspec.algorithms.repair.edits import ON_TRANSITIONS, Edit, Repair
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import SymbolSet, Word
from fsaspec.text.quoting import format_label, format_name
from fsaspec.text.wording import clipped, shown_word


class Place(NamedTuple):
    """A state, or a transition if it has a target. It is a part of the automaton as that was written."""

    state: str
    symbols: SymbolSet | None = None
    target: str | None = None


def merged(edits: Iterable[Edit]) -> list[Edit]:
    """Edits that differ only in their symbols become one, as they would be written on one arrow."""
    groups: dict[tuple[Edit, bool], list[SymbolSet]] = {}
    for edit in edits:
        labels = groups.setdefault((edit._replace(symbols=None), edit.symbols is None), [])
        if edit.symbols is not None:
            labels.append(edit.symbols)
    return [
        edit._replace(symbols=SymbolSet.union(labels) if labels else None)
        for (edit, _), labels in groups.items()
    ]


def edit_in_words(edit: Edit) -> str:
    state = _name(edit.state)
    old, new = (_arrow(edit.state, edit.symbols, target or "") for target in (edit.old, edit.new))
    return {
        "add-state": f"add a state {state}",
        "move-start": f"the start should be {state}, not {_name(edit.old or '')}",
        "add-start": f"{state} should be a start state",
        "remove-start": f"{state} should not be a start state",
        "add-accept": f"{state} should be accepting",
        "remove-accept": f"{state} should not be accepting",
        "redirect": f"{old} should be {new}",
        "add-transition": f"add {new}",
        "remove-transition": f"remove {old}",
    }[edit.op]


def place_of(edit: Edit, automaton: Automaton) -> Place | None:
    """None for an edit of a new state. A place never says what should be there instead."""
    if edit.op == "move-start":
        return Place(automaton.start[0])
    if edit.state not in automaton.states:
        return None
    if edit.op in ON_TRANSITIONS and edit.old is not None:
        return Place(edit.state, edit.symbols, edit.old)
    return Place(edit.state)


def places_of(edits: Iterable[Edit], automaton: Automaton) -> list[Place]:
    # Without their new targets, moves that are written on one arrow are one place.
    blind = merged(
        edit._replace(op="redirect", new=None) if edit.op in ON_TRANSITIONS else edit for edit in edits
    )
    return list(dict.fromkeys(filter(None, (place_of(edit, automaton) for edit in blind))))


def place_in_words(place: Place) -> str:
    if place.target is None:
        return f"state {_name(place.state)}"
    return _arrow(place.state, place.symbols, place.target)


def _name(state: str) -> str:
    return clipped(format_name(state))


def _arrow(source: str, symbols: SymbolSet | None, target: str) -> str:
    return f"{_name(source)} -{clipped(format_label(symbols))}-> {_name(target)}"


def double_uses(automaton: Automaton, repair: Repair, budget: Budget) -> Iterator[str]:
    """For each state of a DFA that a wrong move leads to, though other words rightly reach it: a sentence."""
    repaired = repair.repaired
    if automaton.kind != "dfa" or repaired.start != automaton.start:
        return
    graph = repaired.graph
    numbers = {name: state for state, name in enumerate(repaired.states)}
    moves = [(edit, edit.symbols.sample()) for edit in repair.edits if edit.symbols is not None]
    # Words over the moves that no edit touches reach the same state before and after the repair.
    rows = [dict(row) for row in graph.rows]
    for edit, symbol in moves:
        rows[numbers[edit.state]].pop(graph.class_of[symbol], None)
    words = ShortestWords(Graph(graph.size, graph.classes, graph.initial, (), rows=rows))
    with_dead_state = [*graph.rows, {}]

    def starting_in(name: str | None) -> Automaton:
        start = graph.size if name is None else numbers[name]
        return Automaton(Graph(graph.size + 1, graph.classes, [start], graph.final, rows=with_dead_state), "")

    def shown(*parts: Word) -> str:
        return shown_word(sum(parts, ()), graph.alphabet)

    explained = set()
    for edit, symbol in moves:
        if edit.old is None or edit.old in explained:
            continue
        rightly, before = words.to(numbers[edit.old]), words.to(numbers[edit.state])
        if rightly is None or before is None:
            continue
        if difference := shortest_difference(starting_in(edit.old), starting_in(edit.new), budget):
            explained.add(edit.old)
            ending, suits_old = difference
            wrongly = (*before, symbol)
            accepted, rejected = (rightly, wrongly) if suits_old else (wrongly, rightly)
            reason = f"the ending {shown(ending)} tells them apart" if ending else "they differ"
            yield (
                f"{_name(edit.old)} is used for both {shown(rightly)} and {shown(wrongly)}, but {reason}: "
                f"{shown(accepted, ending)} should be accepted, and {shown(rejected, ending)} rejected."
            )
