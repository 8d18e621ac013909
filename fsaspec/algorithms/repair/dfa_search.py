"""The fewest edits to a DFA.

What: guess a labelling, and search all others for one that beats it. If that takes long, improve the
  best so far in two ways: search anew for the labels of a few neighbouring states, and search for 1 edit,
  for 2, and so on. Last, look for the most natural of the equally short repairs.
Source: large neighbourhood search (Shaw, 1998) and iterative deepening (Korf, 1985).
Cost: that of `label_search.py`, within the budget.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from math import inf

from fsaspec.algorithms.repair.edits import SUBJECT, Change
from fsaspec.algorithms.repair.first_guess import first_guess
from fsaspec.algorithms.repair.label_search import LabelSearch
from fsaspec.algorithms.repair.labelling import Labelling, Labels
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph

_STEPS_PER_TABLE_CELL = 6
# Choosing among equally short repairs is a courtesy, and matters only where there are few edits to read.
_STEPS_FOR_TIES = 40_000
_MOST_EDITS_FOR_TIES = 4
_STEPS_BEFORE_HELP = 250_000
_STEPS_PER_NEIGHBOURHOOD = 30_000
_NEIGHBOURHOOD_SIZES = (5, 10, 15)
_MOST_EDITS_DEEPENED = 8
# Each of the two helps to the full search gets one of these parts.
_PARTS_OF_THE_BUDGET = 8


class _Best:
    def __init__(self, problem: Labelling, labels: Labels) -> None:
        self.problem = problem
        self.labels = labels
        self.cost = problem.cost(labels)

    def consider(self, labellings: Iterable[Labels]) -> None:
        for labels in labellings:
            if (cost := self.problem.cost(labels)) <= self.cost:
                self.labels, self.cost = labels, cost


def dfa_changes(
    graph: Graph, minimal: Graph, weights: Sequence[int], most: int | None, budget: Budget
) -> tuple[list[Change], bool] | None:
    """The best changes found, and whether none are fewer. None if none were found within `most` edits.

    The two languages must differ.
    """
    budget.spend(_STEPS_PER_TABLE_CELL * (graph.size + minimal.size) * len(weights), SUBJECT)
    problem = Labelling(graph, minimal, weights, penalties=False)
    # To build everything anew is always a repair.
    best = _Best(problem, [problem.unused] * graph.size)
    exact = False
    with suppress(LimitExceeded):
        best.consider([first_guess(problem, budget)])
        if best.cost > 1:
            _search(best, most, budget)
        exact = True
    if most is not None and best.cost > most:
        return None
    if exact and best.cost <= _MOST_EDITS_FOR_TIES:
        best = _Best(Labelling(graph, minimal, weights, penalties=True), best.labels)
        has_penalties = best.cost % best.problem.unit > 0
        if has_penalties:
            with suppress(LimitExceeded):
                share = _share(budget, _STEPS_FOR_TIES)
                best.consider(LabelSearch(best.problem, share).cheaper_than(best.cost, share))
    return problem.changes(best.labels), exact


def _share(budget: Budget, steps: int) -> Budget:
    return budget.portion(min(steps, budget.remaining))


def _search(best: _Best, most: int | None, budget: Budget) -> None:
    """Returns only once it is proved that nothing is cheaper than the best, or within `most` edits."""
    search = LabelSearch(best.problem, budget)
    if most is not None:
        _deepen(best, search, most, budget)
        return
    help_at: float = budget.spent + min(_STEPS_BEFORE_HELP, budget.remaining // _PARTS_OF_THE_BUDGET)
    for labels in search.steps(best.cost, budget):
        if labels:
            best.consider([labels])
        elif budget.spent > help_at:
            help_at = inf
            _help(best, budget)
            search.lower_cutoff(best.cost)


def _help(best: _Best, budget: Budget) -> None:
    """A long search may have begun with a wrong label. These two ways find a good labelling sooner."""
    search = LabelSearch(best.problem, budget)
    with suppress(LimitExceeded):
        _improve(best, search, budget.portion(budget.remaining // _PARTS_OF_THE_BUDGET))
    with suppress(LimitExceeded):
        depth = min(best.cost // 2, _MOST_EDITS_DEEPENED)
        _deepen(best, search, depth, budget.portion(budget.remaining // _PARTS_OF_THE_BUDGET))


def _deepen(best: _Best, search: LabelSearch, most: int, budget: Budget) -> None:
    for edit_count in range(1, most + 1):
        if edit_count < best.cost:
            best.consider(search.cheaper_than(edit_count + 1, budget))


def _improve(best: _Best, search: LabelSearch, budget: Budget) -> None:
    problem = best.problem
    for size in _NEIGHBOURHOOD_SIZES:
        before = None
        # A neighbourhood of more than two thirds of the states is no easier than the whole.
        while 3 * size <= 2 * problem.graph.size and best.cost != before:
            before = best.cost
            for centre in range(problem.graph.size):
                if problem.state_cost(best.labels, centre):
                    free = _neighbourhood(problem, centre, size)
                    given = {
                        state: label
                        for state, label in enumerate(best.labels)
                        if state not in free and label != problem.unused
                    }
                    budget.spend(_STEPS_PER_TABLE_CELL * problem.graph.size, SUBJECT)
                    with suppress(LimitExceeded):
                        share = _share(budget, _STEPS_PER_NEIGHBOURHOOD)
                        # A change that costs the same may open the way to a better one.
                        best.consider(search.cheaper_than(best.cost + 1, share, given))


def _neighbourhood(problem: Labelling, centre: int, size: int) -> list[int]:
    states = [centre]
    for state in states:
        for _, other in problem.outgoing[state] + problem.incoming[state]:
            if len(states) < size and other not in states:
                states.append(other)
    return states
