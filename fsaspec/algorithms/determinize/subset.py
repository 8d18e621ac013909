"""The subset construction: a DFA whose states are sets of states of an NFA.

What: start with the ε-closure of the start states. For each set found and each symbol, take the
  ε-closure of the states that the set moves to. A set accepts if it holds an accepting state.
Source: Rabin and Scott, "Finite automata and their decision problems", 1959. This form, which builds only
  the sets that a word reaches, is Algorithm 3.20 in Aho, Lam, Sethi and Ullman, "Compilers" (the Dragon
  book), second edition.
Cost: O(n + m) for each set and symbol, for n states and m transitions. There can be 2^n sets.

`fast.py` gives the same result sooner.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from fsaspec.algorithms.naming import MOST_READABLE_STATES, subset_names
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph, Row

SUBJECT = "The subset construction"
_STEPS_PER_CLOSURE = 10
_STEPS_PER_CLOSURE_MEMBER = 3
STEPS_PER_ROW = 15
STEPS_PER_CELL = 7
STEPS_PER_TARGET = 2
_STEPS_BETWEEN_PAYMENTS = 10_000


class SubsetStep(NamedTuple):
    """One cell of the table. The first step is the start: its source is NO_STATE and it has no class."""

    source: int
    class_number: int | None
    moved: tuple[int, ...]
    closure: tuple[int, ...]
    target: int
    """The closure's state in the DFA, or NO_STATE when it is empty."""


class Subsets:
    """The table of the construction, filled in one row at a time."""

    def __init__(self, graph: Graph, budget: Budget) -> None:
        self.members: list[tuple[int, ...]] = []
        """For each DFA state, the NFA states in it."""
        self.rows: list[Row] = []
        """The moves of the DFA states that are done. The other states are still "unmarked"."""
        self._graph = graph
        self._budget = budget
        # From a set of NFA states to the DFA state of its ε-closure. Rows hold targets as tuples.
        self._known: dict[tuple[int, ...], tuple[int]] = {}

    def add(self, states: Iterable[int]) -> int:
        """The DFA state for the ε-closure of these states. It is added if it is new."""
        key = tuple(sorted(set(states)))
        (dfa_state,) = self._known.get(key) or self._add_closure(key)
        return dfa_state

    @property
    def finished(self) -> bool:
        return len(self.rows) == len(self.members)

    def explore(self, most_rows: int) -> None:
        """Fills in rows until the table is finished or has `most_rows` rows."""
        members, rows, known, moves = self.members, self.rows, self._known, self._graph.moves
        steps = 0
        # Core loop: take the first set that has no row, and find where it goes on each class of symbols.
        while len(rows) < len(members) and len(rows) < most_rows:
            subset = members[len(rows)]
            row: Row = {}
            steps += STEPS_PER_ROW + len(subset)
            for class_number, targets in sorted(moves(subset).items()):
                moved = (targets[0],) if len(targets) == 1 else tuple(sorted(set(targets)))
                row[class_number] = known.get(moved) or self._add_closure(moved)
                steps += STEPS_PER_CELL + STEPS_PER_TARGET * len(targets)
            rows.append(row)
            if steps > _STEPS_BETWEEN_PAYMENTS:
                self._pay(steps)
                steps = 0
        self._pay(steps)

    def dfa(self) -> Graph:
        accepting = self._graph.final
        final = [number for number, subset in enumerate(self.members) if not accepting.isdisjoint(subset)]
        return Graph(len(self.members), self._graph.classes, [0], final, rows=self.rows)

    def _add_closure(self, states: tuple[int, ...]) -> tuple[int]:
        closure = states
        if self._graph.epsilon:
            closure = tuple(sorted(self._graph.closure(states)))
            self._budget.spend(_STEPS_PER_CLOSURE + _STEPS_PER_CLOSURE_MEMBER * len(closure), SUBJECT)
        target = self._known.get(closure)
        if target is None:
            target = (len(self.members),)
            self.members.append(closure)
            self._known[closure] = target
        self._known[states] = target
        return target

    def _pay(self, steps: int) -> None:
        self._budget.check_states(len(self.members), SUBJECT)
        self._budget.spend(steps, SUBJECT)


def determinize_by_subsets(
    automaton: Automaton, budget: Budget, record: Callable[[SubsetStep], None] | None = None
) -> Automaton:
    """The partial DFA of the reachable subsets, numbered breadth first. The empty set is left out."""
    graph = automaton.graph
    subsets = Subsets(graph, budget)
    subsets.add(graph.initial)
    if record is None:
        subsets.explore(budget.limits.max_states + 1)
    else:
        _explore_recording(graph, subsets, record)
    return named_after_subsets(automaton, subsets.dfa(), subsets.members)


def named_after_subsets(nfa: Automaton, dfa: Graph, members: Iterable[Sequence[int]]) -> Automaton:
    """The DFA with names such as `{p,q}`. `members` is read only when the names are asked for."""

    def names() -> Sequence[str] | None:
        given = nfa.given_names
        if given is not None and nfa.graph.is_deterministic:
            return [given[subset[0]] for subset in members]
        if dfa.size > MOST_READABLE_STATES:
            return None
        return subset_names(given, members)

    return Automaton(dfa, nfa.name, names)


def _explore_recording(graph: Graph, subsets: Subsets, record: Callable[[SubsetStep], None]) -> None:
    record(SubsetStep(NO_STATE, None, tuple(sorted(graph.initial)), subsets.members[0], 0))
    while not subsets.finished:
        source = len(subsets.rows)
        subsets.explore(source + 1)
        for class_number in range(len(graph.classes)):
            (target,) = subsets.rows[source].get(class_number, (NO_STATE,))
            moved = tuple(sorted(graph.move(subsets.members[source], class_number)))
            closure = subsets.members[target] if moved else ()
            record(SubsetStep(source, class_number, moved, closure, target))
