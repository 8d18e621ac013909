"""Endings of words, each with the states of a DFA that accept it.

What: a breadth-first search backwards from the accepting states. The states that accept a·v are those
  that go on a to a state that accepts v.
Source: the subset construction on the reversed DFA.
Cost: O(m) for each ending that is extended, for m transitions.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from fsaspec.algorithms.cover.words import SUBJECT, tried_symbols
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word

_STEPS_PER_ENDING = 20
_STEPS_PER_MOVE = 2


class Ending(NamedTuple):
    word: Word
    accepted_from: frozenset[int]


def endings(dfa: Graph, is_wanted: Callable[[Ending], bool], budget: Budget) -> Iterator[Ending]:
    """Shortest first, from the empty word on. One that is not wanted is neither given nor made longer."""
    tried = tried_symbols(dfa)
    incoming: list[list[tuple[int, int]]] = [[] for _ in range(dfa.size)]
    for source, row in enumerate(dfa.rows):
        for number, (target,) in row.items():
            incoming[target].append((number, source))
    queue = deque([Ending((), dfa.final)])
    while queue:
        ending = queue.popleft()
        if not is_wanted(ending):
            continue
        yield ending
        sources: dict[int, list[int]] = {}
        for state in ending.accepted_from:
            for number, source in incoming[state]:
                sources.setdefault(number, []).append(source)
        for number, states in sorted(sources.items()):
            budget.spend(_STEPS_PER_ENDING + _STEPS_PER_MOVE * len(states) + len(ending.word), SUBJECT)
            queue.append(Ending((tried[number][0], *ending.word), frozenset(states)))
