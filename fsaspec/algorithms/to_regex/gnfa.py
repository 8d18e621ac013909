"""A generalised NFA: one start, one end, and a regex on each edge.

What: the structure on which state elimination and Arden's rule work. `remove` is their main step.
Source: Sipser, "Introduction to the Theory of Computation", third edition, section 1.3. We leave out
  edges labelled ∅.
Cost: removing a state makes one label for each pair of an edge into it and an edge out of it.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator
from copy import copy
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from fsaspec.algorithms.reachability import live, reachable
from fsaspec.algorithms.regex_terms import Terms
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.regex import EMPTY, EPSILON, Node
from fsaspec.model.symbols import SymbolSet

START, END = -1, -2
# A label of up to this many symbols is a union of them, which can be factored; a larger one is a class.
_LISTED_SYMBOLS = 3
_STEPS_PER_STATE = 30
_STEPS_PER_MOVE = 20
_STEPS_PER_COPY = 50
_STEPS_PER_STATE_COPIED = 10
_STEPS_PER_REMOVAL = 80
_STEPS_PER_BYPASS = 90
_STEPS_PER_COST_UPDATE = 25


class Setup(NamedTuple):
    """The first step of a run. The edges include those of the states that are then dropped."""

    automaton: Automaton
    edges: list[tuple[int, Node, int]]
    unreachable: list[int]
    dead: list[int]


class Bypass(NamedTuple):
    """The edge from `source` to `target`, before and after it took over the paths through a state."""

    source: int
    target: int
    before: Node
    through: Node
    after: Node


class Removal(NamedTuple):
    state: int
    incoming: dict[int, Node]
    loop: Node
    """EMPTY if it has none."""
    solved: dict[int, Node]
    """Each incoming label, followed by the starred loop."""
    outgoing: dict[int, Node]
    bypasses: list[Bypass]


class Gnfa:
    def __init__(self, graph: Graph, terms: Terms) -> None:
        self.terms = terms
        states = [START, *range(graph.size), END]
        self.outgoing: dict[int, dict[int, Node]] = {state: {} for state in states}
        self.incoming: dict[int, dict[int, Node]] = {state: {} for state in states}
        self._loops: dict[int, Node] = {}
        # Sums of the labels' sizes, kept up to date so that `cost` need not visit every edge of a state.
        self._size_in = dict.fromkeys(states, 0)
        self._size_out = dict.fromkeys(states, 0)
        for state in graph.initial:
            self._set(START, state, EPSILON)
        for state in graph.final:
            self._set(state, END, EPSILON)
        self._add_moves(graph)

    def _add_moves(self, graph: Graph) -> None:
        terms = self.terms
        labels: dict[SymbolSet, Node] = {}
        for source in range(graph.size):
            terms.spend(_STEPS_PER_STATE + _STEPS_PER_MOVE * len(graph.rows[source]))
            for target, symbols in graph.labels_by_target(source).items():
                if symbols not in labels:
                    listed = map(SymbolSet.of, symbols) if len(symbols) <= _LISTED_SYMBOLS else [symbols]
                    labels[symbols] = terms.union(map(terms.symbols, listed))
                self._set(source, target, labels[symbols])
            for target in graph.epsilon.get(source, ()):
                self._set(source, target, terms.union((EPSILON, self.label(source, target))))

    def trim(self, automaton: Automaton) -> Setup:
        """Drops the states of its automaton that lie on no accepting run."""
        edges = [(p, label, q) for p, row in self.outgoing.items() for q, label in row.items()]
        edges += [(state, label, state) for state, label in self._loops.items()]
        reached = set(reachable(automaton.graph))
        unreachable = [state for state in range(automaton.graph.size) if state not in reached]
        dead = sorted(reached - live(automaton.graph))
        self.drop(unreachable + dead)
        return Setup(automaton, edges, unreachable, dead)

    def drop(self, states: Collection[int]) -> None:
        """Unlike `remove`, this loses the paths through them."""
        for state in states:
            self._detach(state)

    def copy(self) -> Gnfa:
        self.terms.spend(_STEPS_PER_COPY + _STEPS_PER_STATE_COPIED * len(self.outgoing))
        twin = copy(self)
        twin.outgoing = {state: dict(row) for state, row in self.outgoing.items()}
        twin.incoming = {state: dict(row) for state, row in self.incoming.items()}
        twin._loops = dict(self._loops)
        twin._size_in = dict(self._size_in)
        twin._size_out = dict(self._size_out)
        return twin

    @property
    def states(self) -> list[int]:
        """Those that are still to be removed."""
        return [state for state in self.outgoing if state >= 0]

    @property
    def state_count(self) -> int:
        return len(self.outgoing) - 2

    @property
    def size(self) -> int:
        """How many symbols there are on all edges."""
        return sum(self._size_out.values()) + sum(map(self.terms.size.__getitem__, self._loops.values()))

    def label(self, source: int, target: int) -> Node:
        if source == target:
            return self._loops.get(source, EMPTY)
        return self.outgoing[source].get(target, EMPTY)

    def _set(self, source: int, target: int, label: Node) -> None:
        size, limit = self.terms.size, self.terms.budget.limits.max_regex_size
        if size[label] > limit:
            raise LimitExceeded("max-regex-size", limit, "The regex for this automaton")
        if source == target:
            self._loops[source] = label
            return
        growth = size[label] - size[self.outgoing[source].get(target, EMPTY)]
        self._size_out[source] += growth
        self._size_in[target] += growth
        self.outgoing[source][target] = self.incoming[target][source] = label

    def _detach(self, state: int) -> tuple[dict[int, Node], Node, dict[int, Node]]:
        incoming, outgoing = self.incoming.pop(state), self.outgoing.pop(state)
        for source in incoming:
            self._size_out[source] -= self.terms.size[self.outgoing[source].pop(state)]
        for target in outgoing:
            self._size_in[target] -= self.terms.size[self.incoming[target].pop(state)]
        del self._size_in[state], self._size_out[state]
        return incoming, self._loops.pop(state, EMPTY), outgoing

    def remove(self, state: int) -> Removal:
        """Each path p → state → q is added to the edge from p to q."""
        terms = self.terms
        incoming, loop, outgoing = self._detach(state)
        terms.spend(_STEPS_PER_REMOVAL + _STEPS_PER_BYPASS * len(incoming) * len(outgoing))
        solved = incoming
        if loop is not EMPTY:
            star = terms.star(loop)
            solved = {source: terms.concat(label, star) for source, label in incoming.items()}
        bypasses = []
        # Core loop: the new label from p to q is (old label) | (p to state)(loop)*(state to q).
        for source, entering in solved.items():
            for target, leaving in outgoing.items():
                before, through = self.label(source, target), terms.concat(entering, leaving)
                after = through if before is EMPTY else terms.union((before, through))
                self._set(source, target, after)
                bypasses.append(Bypass(source, target, before, through, after))
        return Removal(state, incoming, loop, solved, outgoing, bypasses)

    def path_count(self, state: int) -> int:
        """How many pairs of an edge in and an edge out the state has."""
        return len(self.incoming[state]) * len(self.outgoing[state])

    def cost(self, state: int) -> tuple[int, int, int]:
        """A sort key: the symbols that removing it adds, then its paths, then the size of its labels."""
        ins, outs = len(self.incoming[state]), len(self.outgoing[state])
        size_in, size_out = self._size_in[state], self._size_out[state]
        loop = self.terms.size[self._loops.get(state, EMPTY)]
        added = size_in * (outs - 1) + size_out * (ins - 1) + loop * (ins * outs - 1)
        # Joining short labels first keeps a long chain from being copied again at each link.
        return added, ins * outs, size_in + size_out

    def cheapest_first(self, last: Collection[int] = ()) -> Iterator[int]:
        """The state to remove next, each time. The caller removes it before asking again."""

        def entry(state: int) -> tuple[bool, tuple[int, int, int], int]:
            return state in last, self.cost(state), state

        current = {state: entry(state) for state in self.states}
        heap = list(current.values())
        heapify(heap)
        while heap:
            top = heappop(heap)
            state = top[-1]
            # The heap also holds entries that were replaced by newer ones. Skip those.
            if current.get(state) is top:
                neighbours = current.keys() & {*self.incoming[state], *self.outgoing[state]}
                del current[state]
                yield state
                self.terms.spend(_STEPS_PER_COST_UPDATE * len(neighbours))
                for neighbour in neighbours:
                    current[neighbour] = entry(neighbour)
                    heappush(heap, current[neighbour])
