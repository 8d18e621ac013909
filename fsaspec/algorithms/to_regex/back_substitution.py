"""The end of the equation method: a regex for the words that reach each state.

What: the state that was solved last has no unknown left. Each earlier one has only unknowns that were solved
  after it. So go through the solved equations backwards, and put in the regexes that are known.
Source: as in Gaussian elimination; Brzozowski, "Derivatives of regular expressions", 1964.
Cost: linear in the terms of the solved equations. The regexes share their parts, and can be exponentially
  long when they are written out.

`arden.py` needs only the regex of the whole language, so it does none of this.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import islice

from fsaspec.algorithms.regex_terms import Terms
from fsaspec.algorithms.to_regex.gnfa import START, Gnfa, Removal, Setup
from fsaspec.model.budget import Budget
from fsaspec.model.regex import EPSILON, Concat, Node, Union

Solved = Mapping[int, Mapping[int, Node]]
"""For each state, in the order of solving, the `solved` of its Removal."""

_SUBJECT = "Solving the equations"


def substitute_back(solved: Solved) -> dict[int, Node]:
    """The regex of each state, with the state that was solved last first."""
    regexes: dict[int, Node] = {}
    # Core loop: replace each unknown of an equation by its regex.
    for state in reversed(list(solved)):
        terms = [
            label if source == START else _followed_by(regexes[source], label)
            for source, label in solved[state].items()
        ]
        regexes[state] = terms[0] if len(terms) == 1 else Union(*terms)
    return regexes


def _followed_by(first: Node, second: Node) -> Node:
    if first is EPSILON:
        return second
    return first if second is EPSILON else Concat(first, second)


def solve_dead_states(setup: Setup, budget: Budget) -> Iterator[Removal]:
    """Solves the equations that `arden` leaves out. No other state's equation has their unknowns."""
    graph = setup.automaton.graph
    equations = Gnfa(graph, Terms(budget, _SUBJECT))
    equations.drop(setup.unreachable)
    others = frozenset(range(graph.size)).difference(setup.dead)
    for state in islice(equations.cheapest_first(last=others), len(setup.dead)):
        yield equations.remove(state)
