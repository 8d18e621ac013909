"""The states and edges of a regex's compact ε-NFA.

What: build each subexpression between two given states. Options of a union share both states, so there
  are few states and few ε-moves.
Source: our own variant of Thompson's construction.
Cost: linear in the regex with its counts written out.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Edge, Graph

SUBJECT = "The regex, written out in full,"
_STEPS_PER_AUTOMATON = 200
_STEPS_PER_NODE = 25
_STEPS_PER_EMBEDDED_MOVE = 15

# Build this node from a source to a target, backwards or not.
_Task = tuple[rx.Node, int, int, bool]


def written_size(node: rx.Node, sizes: Mapping[rx.Node, int], budget: Budget) -> int:
    """From the sizes of its children. It stops just past the limit. A look's body is built apart."""
    inner = 0 if isinstance(node, rx.Look) else sum(map(sizes.__getitem__, node.children))
    if isinstance(node, rx.Repeat):
        inner *= rx.copies(node.least, node.most)
    return min(1 + inner, budget.limits.max_regex_size + 1)


class Wiring:
    """A task adds no edge into its source or out of its target, so that alternatives can share both.

    `built` has the automaton of each node that is not a plain operator.
    """

    def __init__(self, built: Mapping[rx.Node, Automaton], budget: Budget) -> None:
        self.size = 0
        self.edges: list[Edge] = []
        self.looks: list[tuple[int, rx.Look, int]] = []
        self._built = built
        self._budget = budget
        self._tasks: list[_Task] = []

    def add(self, root: rx.Node, size: int) -> tuple[int, int]:
        """Builds the tree, which has this written size, between a new start and a new end."""
        self._budget.check_regex_size(size, SUBJECT)
        self._budget.spend(_STEPS_PER_AUTOMATON + _STEPS_PER_NODE * size, SUBJECT)
        start, end = self._new_states(2)
        self._tasks.append((root, start, end, False))
        # Core loop: replace a subexpression by edges and by tasks for its children.
        while self._tasks:
            self._expand(*self._tasks.pop())
        return start, end

    def _new_states(self, count: int) -> range:
        self.size += count
        return range(self.size - count, self.size)

    def _expand(self, node: rx.Node, source: int, target: int, backwards: bool) -> None:
        if isinstance(node, rx.Symbols):
            self.edges.append((source, node.symbols, target))
        elif isinstance(node, rx.Concat):
            self._sequence(node.children[::-1] if backwards else node.children, source, target, backwards)
        elif isinstance(node, rx.Union):
            self._tasks += [(child, source, target, backwards) for child in reversed(node.children)]
        elif isinstance(node, rx.Repeat):
            self._repeat(node, source, target, backwards)
        elif isinstance(node, rx.Reverse):
            self._tasks.append((node.children[0], source, target, not backwards))
        elif isinstance(node, rx.Look):
            self.looks.append((source, node, target))
        else:
            self._embed(self._built[node].graph, source, target, backwards)

    def _sequence(self, parts: Sequence[rx.Node], source: int, target: int, backwards: bool) -> list[int]:
        """Returns the states between the parts, with both ends."""
        if not parts:
            self.edges.append((source, None, target))
            return [source]
        stops = [source, *self._new_states(len(parts) - 1), target]
        for part, (before, after) in zip(parts, pairwise(stops), strict=True):
            if isinstance(part, rx.Symbols):
                self.edges.append((before, part.symbols, after))
            else:
                self._tasks.append((part, before, after, backwards))
        return stops

    def _repeat(self, node: rx.Repeat, source: int, target: int, backwards: bool) -> None:
        if node.most is not None:
            stops = self._sequence(node.children * node.most, source, target, backwards)
            self.edges += [(stop, None, target) for stop in stops[node.least : -1]]
        elif node.least == 0:
            (hub,) = self._new_states(1)
            self.edges += [(source, None, hub), (hub, None, target)]
            self._tasks.append((node.children[0], hub, hub, backwards))
        else:
            before, after = self._new_states(2)
            self._sequence(node.children * (node.least - 1), source, before, backwards)
            self.edges += [(after, None, before), (after, None, target)]
            self._tasks.append((node.children[0], before, after, backwards))

    def _embed(self, graph: Graph, source: int, target: int, backwards: bool) -> None:
        self._budget.spend(_STEPS_PER_EMBEDDED_MOVE * graph.move_count, SUBJECT)
        offset = self._new_states(graph.size).start
        entries: Sequence[int] = graph.initial
        exits: Sequence[int] = sorted(graph.final)
        if backwards:
            entries, exits = exits, entries
        self.edges += [(source, None, offset + state) for state in entries]
        self.edges += [(offset + state, None, target) for state in exits]
        if backwards:
            self.edges += [(offset + q, label, offset + p) for p, label, q in graph.edges()]
        else:
            self.edges += [(offset + p, label, offset + q) for p, label, q in graph.edges()]
