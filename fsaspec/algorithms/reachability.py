"""Which states a word can reach, which can still accept, and by what shortest word.

What: breadth-first search, forwards from the start states or backwards from the accepting states.
Source: the standard search of a graph.
Cost: O(n + m) for n states and m transitions.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import chain

from fsaspec.algorithms.reachability_in_dfas import distances_to_acceptance, search_forwards, word_to
from fsaspec.model.graph import NO_STATE, Graph
from fsaspec.model.symbols import Word


def _has_fast_path(graph: Graph) -> bool:
    return graph.is_given_as_columns and graph.is_deterministic


def successors(graph: Graph, state: int) -> Iterable[int]:
    return chain(graph.epsilon.get(state, ()), *graph.row(state).values())


def predecessors(graph: Graph, among: Collection[int] | None = None) -> dict[int, list[int]]:
    """Of every state, or only of those in `among`, out of which no move may lead."""
    states = range(graph.size) if among is None else among
    sources: dict[int, list[int]] = {state: [] for state in states}
    rows = graph.rows
    for source in states:
        for targets in rows[source].values():
            for target in targets:
                sources[target].append(source)
    for source, targets in graph.epsilon.items():
        if source in sources:
            for target in targets:
                sources[target].append(source)
    return sources


def reachable(graph: Graph) -> list[int]:
    """The states that some word reaches, breadth first."""
    if _has_fast_path(graph):
        return search_forwards(graph)[0]
    rows, epsilon = graph.rows, graph.epsilon
    order = list(graph.initial)
    seen = set(order)
    for state in order:
        moves: Iterable[tuple[int, ...]] = rows[state].values()
        if state in epsilon:
            moves = (epsilon[state], *moves)
        for targets in moves:
            for target in targets:
                if target not in seen:
                    seen.add(target)
                    order.append(target)
    return order


def live(graph: Graph) -> set[int]:
    """The states from which some word is accepted."""
    return live_among(graph, range(graph.size))


def live_among(graph: Graph, states: Collection[int]) -> set[int]:
    """Those of `states` that are live. No move may lead out of them."""
    if _has_fast_path(graph):
        distances = distances_to_acceptance(graph)
        return {state for state in states if distances[state] != NO_STATE}
    sources = predecessors(graph, states)
    pending = list(graph.final.intersection(states))
    seen = set(pending)
    for state in pending:
        for source in sources[state]:
            if source not in seen:
                seen.add(source)
                pending.append(source)
    return seen


def useful(graph: Graph) -> set[int]:
    """The states that lie on some accepting run."""
    return live_among(graph, reachable(graph))


def finishing_order(graph: Graph) -> list[int]:
    """The reachable states, in the order in which a depth-first search leaves them."""
    order: list[int] = []
    seen: set[int] = set()
    # The search starts at a made-up state, -1, that leads to all start states. It is dropped at the end.
    stack = [(-1, iter(graph.initial))]
    while stack:
        current, untried_targets = stack[-1]
        for state in untried_targets:
            if state not in seen:
                seen.add(state)
                stack.append((state, iter(successors(graph, state))))
                break
        else:  # No new target is left.
            stack.pop()
            order.append(current)
    return order[:-1]


def components(graph: Graph) -> dict[int, int]:
    """Each state's strongly connected component, by Kosaraju's algorithm. All states must be reachable.

    No move leads to a component with a lower number.
    """
    sources = predecessors(graph)
    component: dict[int, int] = {}
    for number, root in enumerate(reversed(finishing_order(graph))):
        pending = [root]
        for state in pending:
            if state not in component:
                component[state] = number
                pending += sources[state]
    return component


class ShortestWords:
    """For each state, the first word in length order that reaches it."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._parents = search_forwards(graph)[1] if _has_fast_path(graph) else None
        self._group_of: dict[int, int] = {}
        # A group holds the states that one word reaches first. Group 0 is that of the empty word.
        # The origin of a group is the group of its word without the last symbol, and that symbol's class.
        self._origins = [(-1, -1)]
        groups = [self._add_to_group(graph.initial, 0)] if self._parents is None else []
        for parent, states in enumerate(groups):
            for number, targets in sorted(graph.moves(states).items()):
                if added := self._add_to_group(targets, len(groups)):
                    groups.append(added)
                    self._origins.append((parent, number))

    def _add_to_group(self, states: Iterable[int], group: int) -> list[int]:
        """Puts into the group the states of the ε-closure that have none yet, and returns them."""
        added = []
        pending = list(states)
        for state in pending:
            if state not in self._group_of:
                self._group_of[state] = group
                added.append(state)
                pending.extend(self._graph.epsilon.get(state, ()))
        return added

    def to(self, state: int) -> Word | None:
        """None for an unreachable state."""
        if self._parents is not None:
            return word_to(state, self._graph, self._parents)
        group = self._group_of.get(state)
        if group is None:
            return None
        symbols = []
        while group != 0:
            group, number = self._origins[group]
            symbols.append(self._graph.classes[number].sample())
        return tuple(reversed(symbols))
