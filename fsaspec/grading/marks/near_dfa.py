"""Mending an automaton that should be a DFA and nearly is, as when a label is mistyped.

What: for each way to keep one start and one target of each choice, remove the rest and the ε-moves, and
  mend the DFA that is left. The repair of an NFA would not do: it may leave the choices in.
Source: our own.
Cost: one repair of a DFA for each of at most 16 ways.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from math import prod

from fsaspec.algorithms.repair.edits import EPSILON, Change, Repair, repair_of
from fsaspec.grading.marks.scale import Scale
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import Graph

_MOST_WAYS = 16


def repair_into_dfa(automaton: Automaton, scale: Scale) -> Repair | None:
    repairs = []
    for removals in _ways_to_determinism(automaton.graph):
        first = repair_of(automaton, automaton.graph, removals, exact=False)
        if second := scale.repair(Automaton(first.repaired.graph, automaton.name, automaton.states)):
            edits = (*first.edits, *second.edits)
            repairs.append(Repair(first.distance + second.distance, second.exact, edits, second.repaired))
    return min(repairs, key=lambda repair: repair.distance, default=None)


def _ways_to_determinism(graph: Graph) -> Iterator[list[Change]]:
    # Of each list, all but one are to be made.
    choices = [[Change("remove-start", state) for state in graph.initial]]
    for state, row in enumerate(graph.rows):
        for number, targets in sorted(row.items()):
            if len(targets) > 1:
                choices.append([Change("remove-transition", state, number, target) for target in targets])
    if len(choices) > _MOST_WAYS or prod(map(len, choices)) > _MOST_WAYS:
        return
    always = [
        Change("remove-transition", state, EPSILON, target)
        for state, targets in sorted(graph.epsilon.items())
        for target in targets
    ]
    for kept in product(*choices):
        yield [*always, *(change for changes in choices for change in changes if change not in kept)]
