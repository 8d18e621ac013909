"""A fast path: the searches of `reachability.py` in a DFA, with plain lists in place of sets and rows.

What: breadth-first search, forwards along the columns, or backwards from the accepting states.
Source: the standard search of a graph. This arrangement of it is our own.
Cost: O(n + m) for n states and m transitions.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain

from fsaspec.model.graph import NO_STATE, Graph
from fsaspec.model.symbols import Word

_NO_MOVE = -1


def search_forwards(graph: Graph) -> tuple[list[int], list[int | None]]:
    """For a dense DFA: the reachable states, breadth first, and the state from which each was found.

    That is NO_STATE for the start, and None for an unreachable state.
    """
    order = list(graph.initial)
    # The last entry is at the index NO_STATE (-1). It makes a missing move look like one that leads back.
    parents: list[int | None] = [*[None] * graph.size, NO_STATE]
    parents[order[0]] = NO_STATE
    columns = graph.columns
    for state in order:
        for column in columns:
            target = column[state]
            if parents[target] is None:
                parents[target] = state
                order.append(target)
    return order, parents


def word_to(state: int, graph: Graph, parents: Sequence[int | None]) -> Word | None:
    """The word on which `search_forwards` found the state. None if it is unreachable."""
    symbols = []
    while (parent := parents[state]) != NO_STATE:
        if parent is None:
            return None
        number = [column[parent] for column in graph.columns].index(state)
        symbols.append(graph.classes[number].sample())
        state = parent
    return tuple(reversed(symbols))


def distances_to_acceptance(graph: Graph) -> list[int]:
    """For each state, the length of the shortest word that it accepts; NO_STATE if it accepts none."""
    if graph.is_dense:
        sources = list(range(graph.size)) * len(graph.classes)
        targets = list(chain.from_iterable(graph.columns))
    else:
        sources = [source for source, row in enumerate(graph.rows) for _ in row]
        targets = [target for row in graph.rows for (target,) in row.values()]
    # The moves into each state form a linked list, which is made faster than a Python list for each state.
    # Missing moves end up unused, at the index NO_STATE (-1).
    last_move_into = [_NO_MOVE] * (graph.size + 1)
    move_before = []
    for move, target in enumerate(targets):
        move_before.append(last_move_into[target])
        last_move_into[target] = move

    distances = [NO_STATE] * graph.size
    queue = list(graph.final)
    for state in queue:
        distances[state] = 0
    for state in queue:
        move = last_move_into[state]
        while move != _NO_MOVE:
            source = sources[move]
            if distances[source] == NO_STATE:
                distances[source] = distances[state] + 1
                queue.append(source)
            move = move_before[move]
    return distances
