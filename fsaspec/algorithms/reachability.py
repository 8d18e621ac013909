"""Which states a word can reach, which can still accept, and by what shortest word."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word


def successors(graph: Graph, state: int) -> Iterable[int]:
    return chain(graph.epsilon.get(state, ()), *graph.rows[state].values())


def predecessors(graph: Graph) -> list[list[int]]:
    sources: list[list[int]] = [[] for _ in range(graph.size)]
    for source, row in enumerate(graph.rows):
        for targets in row.values():
            for target in targets:
                sources[target].append(source)
    for source, targets in graph.epsilon.items():
        for target in targets:
            sources[target].append(source)
    return sources


def reachable(graph: Graph) -> list[int]:
    """The states that some word reaches, breadth first."""
    rows, epsilon = graph.rows, graph.epsilon
    order = list(graph.initial)
    seen = set(order)
    for state in order:
        moves = rows[state].values()
        for targets in (epsilon[state], *moves) if state in epsilon else moves:
            for target in targets:
                if target not in seen:
                    seen.add(target)
                    order.append(target)
    return order


def live(graph: Graph) -> set[int]:
    """The states from which some word is accepted."""
    sources = predecessors(graph)
    pending = list(graph.final)
    seen = set(pending)
    for state in pending:
        for source in sources[state]:
            if source not in seen:
                seen.add(source)
                pending.append(source)
    return seen


def useful(graph: Graph) -> set[int]:
    """The states that lie on some accepting run."""
    return live(graph).intersection(reachable(graph))


class ShortestWords:
    """For each state, the first word in length order that reaches it."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._group_of: dict[int, int] = {}
        # A group is the states first reached by one word: its parent group and its last class.
        self._origins = [(-1, -1)]
        groups = [self._claim(graph.initial, 0)]
        for parent, states in enumerate(groups):
            for number, targets in sorted(graph.moves(states).items()):
                if claimed := self._claim(targets, len(groups)):
                    groups.append(claimed)
                    self._origins.append((parent, number))

    def _claim(self, states: Iterable[int], group: int) -> list[int]:
        claimed = []
        pending = list(states)
        for state in pending:
            if state not in self._group_of:
                self._group_of[state] = group
                claimed.append(state)
                pending.extend(self._graph.epsilon.get(state, ()))
        return claimed

    def to(self, state: int) -> Word | None:
        """None for an unreachable state."""
        group = self._group_of.get(state)
        if group is None:
            return None
        symbols = []
        while group:
            group, number = self._origins[group]
            symbols.append(self._graph.classes[number].sample())
        return tuple(reversed(symbols))
