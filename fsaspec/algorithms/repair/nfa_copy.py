"""Some repair of an NFA that is far from right, for the exact search to beat.

What: turn some of the NFA's states into a copy of the reference, and cut the others off. Choose the
  states by swapping two at a time, for as long as that saves edits. Then take back each edit that
  the language does not need.
Source: our own. The swapping is the usual local search for matching two graphs.
Cost: n² swaps in a round for n states, and a test of equivalence for each edit.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from itertools import combinations

from fsaspec.algorithms.reachability import reachable
from fsaspec.algorithms.repair.editable_nfa import ACCEPT, START, EditableNfa, Part, parts_of
from fsaspec.algorithms.repair.edits import SUBJECT
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph

_STEPS_PER_PART = 3


def parts_for_a_copy(
    nfa: EditableNfa, graph: Graph, reference: Graph, cost_of: Callable[[Part], int], budget: Budget
) -> set[Part] | None:
    """The parts to switch, or None if the reference does not fit. `nfa` is the graph, and gets changed."""
    if reference.size > graph.size or (reference.epsilon and not nfa.may_add_epsilon):
        return None
    present, wanted = list(parts_of(graph)), list(parts_of(reference))
    hosts = dict(zip(_breadth_first(reference), _breadth_first(graph), strict=False))
    # The entry at a state of the reference is the state that becomes its copy. The spare states follow.
    order = [hosts[state] for state in range(reference.size)]
    order += sorted(set(range(graph.size)).difference(order))

    def differences() -> set[Part]:
        used = set(order[: reference.size])
        copy = {(kind, 0 if kind in (START, ACCEPT) else order[p], order[q]) for kind, p, q in wanted}
        return copy.symmetric_difference(
            (kind, p, q) for kind, p, q in present if kind == START or (q if kind == ACCEPT else p) in used
        )

    best = differences()
    with suppress(LimitExceeded):
        swapping = budget.portion(budget.remaining // 2)
        improved = True
        while improved:
            improved = False
            for one, other in combinations(range(graph.size), 2):
                if one >= reference.size:
                    break
                swapping.spend(_STEPS_PER_PART * (len(present) + len(wanted)), SUBJECT)
                order[one], order[other] = order[other], order[one]
                parts = differences()
                if sum(map(cost_of, parts)) < sum(map(cost_of, best)):
                    best, improved = parts, True
                else:
                    order[one], order[other] = order[other], order[one]
    with suppress(LimitExceeded):
        _drop_needless(nfa, best, budget)
    return best


def _breadth_first(graph: Graph) -> list[int]:
    return list(dict.fromkeys([*reachable(graph), *range(graph.size)]))


def _drop_needless(nfa: EditableNfa, parts: set[Part], budget: Budget) -> None:
    for part in parts:
        nfa.switch(part)
    for part in sorted(parts):
        nfa.switch(part)
        if nfa.has_start and not any(nfa.wrong_words(budget, one_is_enough=True)):
            parts.remove(part)
        else:
            nfa.switch(part)
