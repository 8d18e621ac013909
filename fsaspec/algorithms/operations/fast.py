"""The fast way to an intersection or a difference, which everything uses unless the steps are to be shown.

What: two dense DFAs go to `product_columns.py`, and all else to `product.py`. The result and the steps
  paid are the same either way. A - B is the intersection of A and the complement of B.
Source: the rule for choosing is our own.
Cost: that of the product construction.
"""

from __future__ import annotations

from operator import and_

from fsaspec.algorithms.operations.align import align, over_alphabet
from fsaspec.algorithms.operations.complement import complement
from fsaspec.algorithms.operations.product import (
    STEPS_PER_MOVE,
    STEPS_PER_PAIR,
    SUBJECT,
    named_after_pairs,
    reachable_pairs,
)
from fsaspec.algorithms.operations.product_columns import product_by_columns
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget


def intersection(left: Automaton, right: Automaton, budget: Budget) -> Automaton:
    """The words that both accept."""
    one, other = align(left.graph, right.graph, budget)
    if one.is_dense and other.is_dense:
        # So many pairs are sure to be within the limits. With more, `reachable_pairs` decides.
        affordable = budget.remaining // (STEPS_PER_PAIR + STEPS_PER_MOVE * len(one.classes))
        if found := product_by_columns(one, other, min(affordable, budget.limits.max_states), budget):
            graph, pairs = found
            budget.spend(STEPS_PER_PAIR * graph.size + STEPS_PER_MOVE * graph.move_count, SUBJECT)
            return named_after_pairs(left, right, graph, pairs)
    return named_after_pairs(left, right, *reachable_pairs(one, other, and_, budget))


def difference(left: Automaton, right: Automaton, budget: Budget) -> Automaton:
    """The words of `left` that `right` rejects."""
    widened = over_alphabet(right, left.alphabet | right.alphabet, budget)
    return intersection(left, complement(widened, budget), budget)
