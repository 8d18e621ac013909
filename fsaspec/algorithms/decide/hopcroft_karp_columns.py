"""A fast path: Hopcroft and Karp's test for two dense DFAs, on their columns.

What: the test of `hopcroft_karp.py`. It makes no set or tuple for a pair, and reads no row.
Source: this arrangement is our own.
Cost: O(k n log n) for n states and k classes of symbols.
"""

from __future__ import annotations

from itertools import count

from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph

_PAIRS_BETWEEN_POLLS = 4096


def dense_dfas_are_equivalent(left: Graph, right: Graph, budget: Budget) -> bool:
    """Both must have the same classes."""
    # Each column gets one more entry, so that NO_STATE (-1) acts as a trap state.
    classes = [
        ([*left_column, NO_STATE], [*right_column, NO_STATE])
        for left_column, right_column in zip(left.columns, right.columns, strict=True)
    ]
    # In the union-find structure, the right state q has the number q + offset. So the right trap comes just
    # after the left states, and the left trap is last. A root has no parent.
    offset = left.size + 1
    parents: list[int | None] = [None] * (offset + right.size + 1)
    parents[right.initial[0] + offset] = left.initial[0]
    merged_left, merged_right = [left.initial[0]], [right.initial[0]]
    left_final, right_final = left.final, right.final
    # Core loop: check each merged pair, and merge its targets.
    for index, p, q in zip(count(), merged_left, merged_right):
        if (p in left_final) != (q in right_final):
            return False
        if index % _PAIRS_BETWEEN_POLLS == 0:
            budget.poll()
        for left_column, right_column in classes:
            next_p, next_q = left_column[p], right_column[q]
            left_root, right_root = next_p, next_q + offset
            # The usual case: these two were merged directly.
            if parents[right_root] == left_root:
                continue
            if parents[left_root] is not None:
                left_root = _root(parents, left_root)
            if parents[right_root] is not None:
                right_root = _root(parents, right_root)
            if left_root != right_root:
                parents[right_root] = left_root
                merged_left.append(next_p)
                merged_right.append(next_q)
    return True


def _root(parents: list[int | None], state: int) -> int:
    """On the way, each state that is passed gets its grandparent as its parent."""
    while (parent := parents[state]) is not None:
        if (grandparent := parents[parent]) is None:
            return parent
        parents[state] = grandparent
        state = grandparent
    return state
