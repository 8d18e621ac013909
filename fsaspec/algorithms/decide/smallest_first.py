"""A fast path: a short try at proving the inclusion of two NFAs, for `antichains.py`.

What: the same search of a left state with a set of right states, but the smallest sets go first. They cover
  most of the others, so each left state is often explored only once. The order finds no shortest
  counterexample, so this only ever answers yes, and else leaves the question open.
Source: antichains as in `antichains.py`. Taking small sets first is a well-known order for them.
Cost: linear in the left automaton, since it gives up after that much work.
"""

from __future__ import annotations

from fsaspec.algorithms.decide.product_search import SUBJECT
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph

_STEPS_PER_MOVE = 8
_ALLOWANCE_PER_LEFT_MOVE = 6 * _STEPS_PER_MOVE
INSIDE_NO_SET = frozenset([NO_STATE])


def proves_inclusion(left: Graph, right: Graph, budget: Budget) -> bool:
    """Both must have the same classes. It never refuses, and only a proof is paid for."""
    allowance = _ALLOWANCE_PER_LEFT_MOVE * (left.move_count + left.size)
    left_rows, right_rows = left.rows, right.rows
    pairs = _Pairs(left.size)
    smallest = pairs.smallest
    start = frozenset(right.closure(right.initial))
    for state in left.initial:
        pairs.add(state, start)
    # Core loop: explore a waiting pair with the smallest set.
    while pairs.waiting:
        state, right_set = pairs.take()
        if smallest[state] < right_set:
            continue
        if pairs.steps > allowance or (state in left.final and right_set.isdisjoint(right.final)):
            return False
        budget.poll()
        for target in left.epsilon.get(state, ()):
            pairs.add(target, right_set)
        steps = 0
        for class_number, targets in left_rows[state].items():
            moved: list[int] = []
            for member in right_set:
                moved += right_rows[member].get(class_number, ())
            next_set = frozenset(right.closure(moved) if right.epsilon else moved)
            steps += _STEPS_PER_MOVE * len(targets) + len(right_set) + len(moved) + len(next_set)
            for target in targets:
                if not smallest[target] <= next_set:
                    pairs.add(target, next_set)
        pairs.steps += steps
    budget.spend(min(pairs.steps, budget.remaining), SUBJECT)
    return True


class _Pairs:
    """The sets that each left state has been reached with, and the pairs that are not explored yet."""

    def __init__(self, size: int) -> None:
        self.smallest = [INSIDE_NO_SET] * size
        self._others: dict[int, list[frozenset[int]]] = {}
        self.waiting: dict[int, list[tuple[int, frozenset[int]]]] = {}
        """By the size of the set."""
        self.steps = 0

    def add(self, state: int, right_set: frozenset[int]) -> None:
        """Unless the state has a subset of it already."""
        smallest = self.smallest[state]
        if smallest is INSIDE_NO_SET or right_set < smallest:
            self.smallest[state] = right_set
        else:
            others = self._others.setdefault(state, [])
            self.steps += _STEPS_PER_MOVE + len(others)
            if smallest <= right_set or any(map(right_set.issuperset, others)):
                return
            if len(right_set) < len(smallest):
                self.smallest[state] = right_set
                others.append(smallest)
            else:
                others.append(right_set)
        self.waiting.setdefault(len(right_set), []).append((state, right_set))

    def take(self) -> tuple[int, frozenset[int]]:
        size = min(self.waiting)
        self.steps += len(self.waiting)
        pair = self.waiting[size].pop()
        if not self.waiting[size]:
            del self.waiting[size]
        return pair
