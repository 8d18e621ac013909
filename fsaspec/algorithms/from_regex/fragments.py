"""What the textbook ways from a regex to an ε-NFA share: one fragment for each subexpression.

What: walk the regex from left to right, and build each fragment from those of its parts. `thompson.py` and
  `urban.py` give the rule for each operator. A part that has no rule is built apart and embedded.
Source: Thompson, "Regular expression search algorithm", 1968. Embedding is our own addition.
Cost: linear in the regex with its counts and names written out, and in the moves that the rules add.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Sequence
from itertools import pairwise
from typing import NamedTuple

from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Edge, Graph

_STEPS_PER_FRAGMENT = 40
_STEPS_PER_EDGE = 10
_REGULAR = (rx.Symbols, rx.Concat, rx.Union, rx.Repeat)


class Fragment(NamedTuple):
    """The part of the automaton that one subexpression stands for."""

    number: int
    """Its place in the order of recording. A fragment comes after its parts."""
    node: rx.Node
    states: range
    """With those of its parts."""
    starts: Sequence[int]
    accepting: Sequence[int]
    parts: Sequence[int]
    """The numbers of the fragments that it is made of."""
    edges: Sequence[Edge]
    """The moves that it adds to those of its parts."""


Record = Callable[[Fragment], None]

# The construction is recursive, but a regex can be too deep for Python's stack. So read
# `part = yield node` as the recursive call "build the fragment of `node`".
Builder = Generator[rx.Node, Fragment, Fragment]


class Row(NamedTuple):
    """Fragments one after another."""

    parts: list[Fragment]
    links: list[Edge]
    """The ε-moves that join them."""


def has_rule(node: rx.Node) -> bool:
    """False for &, -, ~, reverse and a named automaton, whose automata are built apart and embedded."""
    return isinstance(node, _REGULAR)


class Construction(ABC):
    """A subclass gives the rules. States are numbered as they are made, so a fragment's are consecutive."""

    subject: str
    """Starts the message of a refusal."""

    def __init__(self, regex: rx.Regex, budget: Budget, record: Record | None) -> None:
        self._regex = regex
        self._budget = budget
        self._record = record
        self._size = 0
        self._edges: list[Edge] = []
        self._fragments = 0
        self._embedded: dict[rx.Node, Graph] = {}

    def automaton(self) -> Automaton:
        _check_size(self._regex.root, self._budget)
        whole = self._run()
        size, alphabet = self._size, [self._regex.alphabet]
        graph = Graph.from_edges(size, self._edges, whole.starts, whole.accepting, alphabet, self._budget)
        return Automaton(graph, self._regex.name, lambda: [str(state) for state in range(size)], "enfa")

    def _run(self) -> Fragment:
        """Makes the recursive calls that the builders yield, on a stack of its own."""
        stack = [self._builder(self._regex.root)]
        built: Fragment | None = None
        while True:
            try:
                node = next(stack[-1]) if built is None else stack[-1].send(built)
            except StopIteration as finished:
                stack.pop()
                result: Fragment = finished.value
                if not stack:
                    return result
                built = result
            else:
                stack.append(self._builder(node))
                built = None

    def _builder(self, node: rx.Node) -> Builder:
        # Core of the construction: one case for each operator.
        if not has_rule(node):
            return self._embed(node, self._graph_of(node))
        if isinstance(node, rx.Symbols):
            return self._symbol(node) if node.symbols else self._empty_language(node)
        if isinstance(node, rx.Repeat):
            if node.most == 0:
                return self._empty_word(node)
            if node.least == node.most:
                return (yield from self._concatenation(node, node.children * node.least))
            return (yield from self._repeat(node))
        if len(node.children) == 1:
            return (yield node.children[0])
        if isinstance(node, rx.Union):
            return (yield from self._union(node)) if node.children else self._empty_language(node)
        if not node.children:
            return self._empty_word(node)
        return (yield from self._concatenation(node, node.children))

    # The rules.

    def _symbol(self, node: rx.Symbols) -> Fragment:
        start, end = self._new_state(), self._new_state()
        return self._finish(node, start, [start], [end], [], [(start, node.symbols, end)])

    def _concatenation(self, node: rx.Node, factors: Sequence[rx.Node]) -> Builder:
        first = self._size
        parts, links = yield from self._row(factors)
        return self._finish(node, first, parts[0].starts, parts[-1].accepting, parts, links)

    @abstractmethod
    def _empty_word(self, node: rx.Node) -> Fragment: ...

    @abstractmethod
    def _empty_language(self, node: rx.Node) -> Fragment: ...

    @abstractmethod
    def _union(self, node: rx.Union) -> Builder:
        """Of two options or more."""

    @abstractmethod
    def _repeat(self, node: rx.Repeat) -> Builder:
        """Of a part whose number of copies is not fixed."""

    @abstractmethod
    def _embed(self, node: rx.Node, graph: Graph) -> Fragment: ...

    # What the rules are made of.

    def _row(self, nodes: Sequence[rx.Node]) -> Generator[rx.Node, Fragment, Row]:
        """With ε-moves from the accepting states of each part to the starts of the next."""
        parts: list[Fragment] = []
        for node in nodes:
            parts.append((yield node))
        links: list[Edge] = []
        for before, after in pairwise(parts):
            links += self._links(before.accepting, after.starts)
        return Row(parts, links)

    def _links(self, sources: Sequence[int], targets: Sequence[int]) -> list[Edge]:
        """An ε-move from each source to each target."""
        # They can be far more than the states, so they are paid for before they fill the memory.
        self._budget.spend(_STEPS_PER_EDGE * len(sources) * len(targets), self.subject)
        return [(source, None, target) for source in sources for target in targets]

    def _graph_of(self, node: rx.Node) -> Graph:
        from fsaspec.algorithms.from_regex.compile_regex import compile_regex

        if isinstance(node, rx.Embedded):
            return node.automaton.graph
        if node not in self._embedded:
            self._embedded[node] = compile_regex(self._regex._replace(root=node), self._budget).graph
        return self._embedded[node]

    def _copy(self, graph: Graph) -> tuple[list[int], list[int], list[Edge]]:
        """The starts, the accepting states and the moves of a copy of the graph, made of new states."""
        offset = self._size
        self._size += graph.size
        self._budget.check_states(self._size, self.subject)
        edges: list[Edge] = []
        for state in range(graph.size):
            labels = graph.labels_by_target(state)
            edges += [(offset + state, None, offset + target) for target in graph.epsilon.get(state, ())]
            edges += [(offset + state, label, offset + target) for target, label in labels.items()]
        starts = [offset + state for state in graph.initial]
        return starts, [offset + state for state in sorted(graph.final)], edges

    def _new_state(self) -> int:
        self._size += 1
        self._budget.check_states(self._size, self.subject)
        return self._size - 1

    def _finish(
        self,
        node: rx.Node,
        first_state: int,
        starts: Sequence[int],
        accepting: Sequence[int],
        parts: Sequence[Fragment],
        edges: Sequence[Edge],
    ) -> Fragment:
        self._budget.spend(_STEPS_PER_FRAGMENT + _STEPS_PER_EDGE * len(edges), self.subject)
        self._edges += edges
        states, numbers = range(first_state, self._size), [part.number for part in parts]
        fragment = Fragment(self._fragments, node, states, starts, accepting, numbers, edges)
        self._fragments += 1
        if self._record is not None:
            self._record(fragment)
        return fragment


def _check_size(root: rx.Node, budget: Budget) -> None:
    limit = budget.limits.max_regex_size

    def expanded_size(node: rx.Node, sizes: Sequence[int]) -> int:
        if not has_rule(node):
            return 1
        times = rx.copies(node.least, node.most) if isinstance(node, rx.Repeat) else 1
        return min(1 + sum(sizes) * times, limit + 1)

    budget.check_regex_size(
        rx.fold(root, expanded_size), "The regex, with its repeats and names written out,"
    )
