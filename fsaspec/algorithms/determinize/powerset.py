"""The powerset construction: a DFA state for every set of states, whether a word reaches it or not.

What: list all sets of NFA states. On a symbol, a set S goes to closure(move(closure(S))). It accepts if it
  holds an accepting state.
Source: Rabin and Scott, "Finite automata and their decision problems", 1959; Sipser, "Introduction to the
  Theory of Computation", third edition, Theorem 1.39. Sipser takes the closure only after the move, which
  gives the same row for each set that a word reaches.
Cost: always 2^n states for an NFA with n, so O(k 2^n) for k classes of symbols.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from fsaspec.algorithms.naming import subset_names
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.state_bits import as_bits
from fsaspec.model.symbols import natural_key

_SUBJECT = "The powerset construction"
_STEPS_PER_SUBSET = 30
_STEPS_PER_MOVE = 5


class PowersetRow(NamedTuple):
    """Rows come in the order of the DFA's states."""

    subset: tuple[int, ...]
    targets: Sequence[int]
    """For each class, the row of the subset's move, with the ε-closure taken before and after it."""


def powerset(
    automaton: Automaton, budget: Budget, record: Callable[[PowersetRow], None] | None = None
) -> Automaton:
    """A complete DFA, with the smaller sets first. The empty set is its trap."""
    graph = automaton.graph
    subset_count = 2**graph.size
    budget.check_states(subset_count, _SUBJECT)
    budget.spend((_STEPS_PER_SUBSET + _STEPS_PER_MOVE * len(graph.classes)) * subset_count, _SUBJECT)
    states = sorted(range(graph.size), key=lambda state: natural_key(automaton.states[state]))
    subsets = [subset for size in range(graph.size + 1) for subset in combinations(states, size)]
    row_of = {as_bits(subset): row for row, subset in enumerate(subsets)}
    columns = []
    # Core loop: fill in the table, one column for each class of symbols.
    for number in range(len(graph.classes)):
        budget.poll()
        targets = _targets_by_mask(graph, number)
        columns.append([row_of[targets[mask]] for mask in row_of])
    if record is not None:
        for row, subset in enumerate(subsets):
            record(PowersetRow(subset, [column[row] for column in columns]))
    start = row_of[as_bits(graph.closure(graph.initial))]
    final = [row for row, subset in enumerate(subsets) if not graph.final.isdisjoint(subset)]
    dfa = Graph(len(subsets), graph.classes, [start], final, columns=columns)
    return Automaton(dfa, automaton.name, lambda: subset_names(automaton.states, subsets))


def _targets_by_mask(graph: Graph, class_number: int) -> list[int]:
    """Where each subset goes, as bits. The index is the subset, also as bits."""
    targets = [0]
    for state in range(graph.size):
        own = as_bits(graph.closure(graph.move(graph.closure([state]), class_number)))
        # The subsets with this state are those found so far, each with this state added.
        targets += [own | others for others in targets]
    return targets
