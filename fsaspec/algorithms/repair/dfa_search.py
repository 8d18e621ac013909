"""The fewest edits to a DFA: a search for the cheapest labelling of `labelling.py`.

What: branch and bound. For each state with no label yet, keep what each label would cost beside the
  labels given so far. The bound is the cheapest way to label these states so that each state of the
  reference is somebody's label or is paid for as a new state, which is an assignment problem.
  The state with the fewest labels left under the bound is labelled next.
Source: such bounds are usual for the edit distance of graphs (Riesen, Fankhauser and Bunke, 2007).
Cost: exponential at worst. A step costs about n m, for n states and m states of the reference.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from operator import add, sub
from typing import NamedTuple

from fsaspec.algorithms.repair.edits import Change
from fsaspec.algorithms.repair.first_guess import SUBJECT, first_guess
from fsaspec.algorithms.repair.labelling import Labelling, Labels
from fsaspec.algorithms.repair.prices import job_prices
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph

_STEPS_PER_NODE = 150
_STEPS_PER_ROW = 25
_STEPS_PER_CELL = 2
_STEPS_PER_TABLE_CELL = 6
# Choosing among equally short repairs is a courtesy, and matters only where there are few edits to read.
_STEPS_FOR_TIES = 100_000
_MOST_EDITS_FOR_TIES = 4


def dfa_changes(
    graph: Graph, minimal: Graph, weights: Sequence[int], most: int | None, budget: Budget
) -> tuple[list[Change], bool] | None:
    """The best changes found, and whether none are fewer. None if none were found within `most` edits.

    The two languages must differ.
    """
    budget.spend(_STEPS_PER_TABLE_CELL * (graph.size + minimal.size) * len(weights), SUBJECT)
    problem = Labelling(graph, minimal, weights)
    search = _Search(problem, most)
    exact = False
    with suppress(LimitExceeded):
        search.consider(first_guess(problem, budget))
        if search.edit_count > 1:
            search.run(budget, among_ties=False)
        exact = True
        if search.best is not None and search.edit_count <= _MOST_EDITS_FOR_TIES:
            search.run(budget.portion(min(_STEPS_FOR_TIES, budget.remaining)), among_ties=True)
    return None if search.best is None else (problem.changes(search.best), exact)


class _Node(NamedTuple):
    cost: int
    """Of the labels given so far, among themselves."""
    labels: dict[int, int]
    rows: dict[int, list[int]]
    """For each other state, what each label would add."""


class _Search:
    def __init__(self, problem: Labelling, most: int | None) -> None:
        self._problem = problem
        self._among_ties = False
        self._entry_costs: dict[tuple[int, int], list[int]] = {}
        self._root: _Node | None = None
        # To build everything anew is always a repair.
        anew = [problem.unused] * problem.graph.size
        self.best: Labels | None = None
        self._best_cost = problem.cost(anew) + 1 if most is None else (most + 1) * problem.unit
        self.consider(anew)

    @property
    def edit_count(self) -> int:
        return self._best_cost // self._problem.unit

    @property
    def _cutoff(self) -> int:
        """Only what costs less than this is looked for."""
        return self._best_cost if self._among_ties else self.edit_count * self._problem.unit

    def consider(self, labels: Labels) -> None:
        cost = self._problem.cost(labels)
        if cost < self._best_cost:
            self.best, self._best_cost = labels, cost

    def run(self, budget: Budget, *, among_ties: bool) -> None:
        self._among_ties = among_ties
        stack = [self._children(self._root or self._make_root(budget), budget)]
        while stack:
            node = next(stack[-1], None)
            if node is None:
                stack.pop()
            elif node.rows:
                stack.append(self._children(node, budget))
            else:
                self.consider([node.labels[state] for state in range(len(node.labels))])

    def _make_root(self, budget: Budget) -> _Node:
        problem = self._problem
        states, labels = range(problem.graph.size), range(problem.unused + 1)
        steps_per_row = len(labels) * (_STEPS_PER_TABLE_CELL + len(problem.move_costs))
        if steps_per_row * len(states) > budget.remaining:
            # Stop without spending what was never used.
            raise LimitExceeded("max-work", budget.limits.work, SUBJECT)
        rows = {}
        for state in states:
            budget.spend(steps_per_row, SUBJECT)
            rows[state] = [problem.own_cost(state, label) for label in labels]
        self._root = _Node(0, {}, rows)
        return self._root

    def _children(self, node: _Node, budget: Budget) -> Iterator[_Node]:
        """The ways to label one more state that may still beat the best, the most promising first."""
        rows = node.rows
        budget.spend(
            _STEPS_PER_NODE + len(rows) * (_STEPS_PER_ROW + _STEPS_PER_CELL * self._problem.unused), SUBJECT
        )
        least = list(map(min, rows.values()))
        if node.cost + sum(least) >= self._cutoff:
            return
        prices = self._prices(node, least, budget)
        if any(prices):
            rows = {state: list(map(sub, row, prices)) for state, row in rows.items()}
            least = list(map(min, rows.values()))
        bound = node.cost + sum(prices) + sum(least)
        room = self._cutoff - bound
        if room <= 0:
            return
        choices = {
            state: [(cost - cheapest, label) for label, cost in enumerate(row) if cost < cheapest + room]
            for (state, row), cheapest in zip(rows.items(), least, strict=True)
        }
        if forced := {state: options[0][1] for state, options in choices.items() if len(options) == 1}:
            yield self._labelled(node, forced)
            return
        state = min(choices, key=lambda state: self._freedom(state, choices[state], room, node))
        for extra, label in sorted(choices[state]):
            if bound + extra < self._cutoff:
                yield self._labelled(node, {state: label})

    def _freedom(self, state: int, options: list[tuple[int, int]], room: int, node: _Node) -> float:
        """Small for a state that has few cheap labels, and whose label says much about other states."""
        problem = self._problem
        neighbours = sum(other in node.rows for _, other in problem.outgoing[state] + problem.incoming[state])
        return sum(room - extra for extra, _ in options) / (1 + neighbours)

    def _prices(self, node: _Node, least: list[int], budget: Budget) -> list[int]:
        """For each label, a reward for taking it. Any rewards up to the cost of a new state give a bound."""
        problem = self._problem
        prices = [0] * (problem.unused + 1)
        given = set(node.labels.values())
        if missing := [label for label in problem.required if label not in given]:
            columns = list(zip(*node.rows.values(), strict=True))
            costs = [list(map(sub, columns[label], least)) for label in missing]
            found, rows_read = job_prices(costs, [problem.new_state_costs[label] for label in missing])
            budget.spend(rows_read * (_STEPS_PER_ROW + _STEPS_PER_CELL * len(least)), SUBJECT)
            for label, price in zip(missing, found, strict=True):
                prices[label] = price
        return prices

    def _labelled(self, node: _Node, labels: dict[int, int]) -> _Node:
        problem = self._problem
        cost, rows = node.cost, dict(node.rows)
        for state, label in labels.items():
            cost += rows.pop(state)[label]
            for number, source in problem.incoming[state]:
                if source in rows:
                    rows[source] = list(map(add, rows[source], self._costs_of_entering(number, label)))
            if label == problem.unused:
                continue
            for number, target in problem.outgoing[state]:
                if target in rows:
                    move_cost = problem.move_costs[number]
                    rows[target] = [each + move_cost for each in rows[target]]
                    rows[target][problem.needs[number][label]] -= move_cost
        return _Node(cost, node.labels | labels, rows)

    def _costs_of_entering(self, number: int, label: int) -> list[int]:
        """For each label of its source, the cost of a move on this class to a state with this label."""
        if (number, label) not in self._entry_costs:
            sources = range(self._problem.unused + 1)
            self._entry_costs[number, label] = [
                self._problem.move_cost(number, each, label) for each in sources
            ]
        return self._entry_costs[number, label]
