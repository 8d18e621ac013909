"""Inclusion and equivalence, with shortest counterexamples: the choice among three algorithms.

What: two DFAs are first tested for equivalence (`hopcroft_karp.py`, or its fast path if both are dense).
  If they differ, a search of their product finds the word (`product_search.py`). Any other two automata
  go to `antichains.py`.
Source: the rule for choosing is our own.
Cost: near linear for equivalent DFAs, quadratic for other DFAs, and exponential at worst for NFAs.
"""

from __future__ import annotations

from itertools import zip_longest
from typing import Literal, NamedTuple

from fsaspec.algorithms.decide.antichains import search_antichains
from fsaspec.algorithms.decide.hopcroft_karp import dfas_are_equivalent
from fsaspec.algorithms.decide.hopcroft_karp_columns import dense_dfas_are_equivalent
from fsaspec.algorithms.decide.product_search import Search, search_product
from fsaspec.algorithms.operations.align import align
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word

Relation = Literal["equal", "subset", "superset", "incomparable"]


class Comparison(NamedTuple):
    relation: Relation
    only_left: Word | None
    """A shortest word that only the left side accepts."""
    only_right: Word | None


def counterexample(left: Automaton, right: Automaton, budget: Budget) -> Word | None:
    """A shortest word that `left` accepts and `right` rejects."""
    return _found_word(_search(*_prepared(left, right, budget), budget))


def compare(left: Automaton, right: Automaton, budget: Budget) -> Comparison:
    one, other = _prepared(left, right, budget)
    only_left = _found_word(_search(one, other, budget))
    only_right = _found_word(_search(other, one, budget))
    if only_left is None:
        return Comparison("equal" if only_right is None else "subset", None, only_right)
    return Comparison("superset" if only_right is None else "incomparable", only_left, only_right)


def shortest_difference(left: Automaton, right: Automaton, budget: Budget) -> tuple[Word, bool] | None:
    """A shortest word that just one side accepts, and whether that is the left. Cheaper than `compare`."""
    one, other = _prepared(left, right, budget)
    # Both searches advance by one length of word at a time, so the first word found is a shortest.
    for only_left, only_right in zip_longest(_search(one, other, budget), _search(other, one, budget)):
        if only_left is not None:
            return only_left, True
        if only_right is not None:
            return only_right, False
    return None


def _prepared(left: Automaton, right: Automaton, budget: Budget) -> tuple[Graph, Graph]:
    """Over the same classes. Two equivalent DFAs come back as one graph twice, which needs no search."""
    one, other = align(left.graph, right.graph, budget)
    if one.is_deterministic and other.is_deterministic:
        test = dense_dfas_are_equivalent if one.is_dense and other.is_dense else dfas_are_equivalent
        if test(one, other, budget):
            return one, one
    return one, other


def _found_word(search: Search) -> Word | None:
    return next((word for word in search if word is not None), None)


def _search(left: Graph, right: Graph, budget: Budget) -> Search:
    if left is right:
        return iter(())
    if left.is_deterministic and right.is_deterministic:
        return search_product(left, right, budget)
    return search_antichains(left, right, budget)
