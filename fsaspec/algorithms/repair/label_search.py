"""The search for the cheapest labelling of `labelling.py`.

What: branch and bound. For each state with no label yet, keep what each label would cost beside the
  labels given so far. While a labelled state leads to such a state, either keep that move or give it up.
  Otherwise take a label that no state has, and try each state for it, or a new one.
  The first bound is the sum of each state's cheapest label. The second also counts that each label needs
  a state of its own, which is an assignment problem.
Source: such bounds are usual for the edit distance of graphs (Riesen, Fankhauser and Bunke, 2007).
Cost: exponential at worst. For n states and m labels, a step costs n + m, or n m with the second bound.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from operator import add, sub

from fsaspec.algorithms.repair.edits import SUBJECT
from fsaspec.algorithms.repair.labelling import Labelling, Labels
from fsaspec.algorithms.repair.prices import job_prices
from fsaspec.model.budget import Budget

_STEPS_PER_NODE = 60
_STEPS_PER_ROW = 15
_STEPS_PER_MOVE = 4
_STEPS_PER_NEW_CELL = 6
_STEPS_PER_PRICED_CELL = 2
_FORBIDDEN = 1 << 60
# In choosing where to branch, an option that costs one more edit counts this many times less.
_GROWTH_PER_EDIT = 3.0


class _Node:
    """Some states have their labels. The others have a row, of what each label would add to the cost."""

    __slots__ = ("bound", "labels", "leads", "least", "missing", "rows")

    def __init__(self, parent: _Node | None = None) -> None:
        self.bound: int = parent.bound if parent else 0
        """The cost of what is decided, and the least of each row."""
        self.labels: dict[int, int] = parent.labels.copy() if parent else {}
        self.missing: set[int] = parent.missing.copy() if parent else set()
        """The labels that neither an old nor a new state has yet."""
        self.rows: dict[int, list[int]] = parent.rows.copy() if parent else {}
        self.least: dict[int, int] = parent.least.copy() if parent else {}
        self.leads: dict[int, int] = parent.leads.copy() if parent else {}
        """For the states that are better used than unused: by how much the best label beats the next."""

    def set_row(self, state: int, row: list[int]) -> None:
        least, second = sorted(row)[:2]
        self.bound += least - self.least.get(state, 0)
        self.rows[state], self.least[state] = row, least
        if row[-1] > least:
            self.leads[state] = second - least
        else:
            self.leads.pop(state, None)

    def best_label(self, state: int) -> int:
        return self.rows[state].index(self.least[state])

    def forbid(self, state: int, label: int) -> None:
        row = self.rows[state].copy()
        row[label] = _FORBIDDEN
        self.set_row(state, row)


class LabelSearch:
    def __init__(self, problem: Labelling, budget: Budget) -> None:
        self._problem = problem
        self._budget = budget
        self._cutoff = 0
        self._steps_per_row = _STEPS_PER_ROW + problem.unused
        self._entry_costs: dict[tuple[int, int], list[int]] = {}
        self._root = _Node()
        self._root.missing.update(problem.required)
        rows: dict[tuple[bool, ...], list[int]] = {}
        for state in range(problem.graph.size):
            budget.spend(self._steps_per_row + _STEPS_PER_MOVE * len(problem.move_costs), SUBJECT)
            kind = problem.own_kind(state)
            if kind not in rows:
                budget.spend(problem.unused * (_STEPS_PER_NEW_CELL + len(problem.move_costs)), SUBJECT)
                rows[kind] = [problem.own_cost(state, label) for label in range(problem.unused + 1)]
            self._root.set_row(state, rows[kind])

    def cheaper_than(
        self, cutoff: int, budget: Budget, given: Mapping[int, int] | None = None
    ) -> Iterator[Labels]:
        """Ever cheaper labellings that keep the `given` labels. If it ends, the last is the cheapest."""
        return filter(None, self.steps(cutoff, budget, given))

    def lower_cutoff(self, cutoff: int) -> None:
        self._cutoff = min(self._cutoff, cutoff)

    def steps(
        self, cutoff: int, budget: Budget, given: Mapping[int, int] | None = None
    ) -> Iterator[Labels | None]:
        """The same, with None for each step between them, so that the caller can do other work meanwhile."""
        problem = self._problem
        self._cutoff, self._budget = cutoff, budget
        stack = [iter([self._labelled(self._root, given or {})])]
        while stack:
            node = next(stack[-1], None)
            if node is None:
                stack.pop()
            elif node.bound >= self._cutoff:
                continue
            elif node.leads or node.missing:
                yield None
                stack.append(self._children(node))
            else:
                labels = [node.labels.get(state, problem.unused) for state in range(problem.graph.size)]
                self._cutoff = problem.cost(labels)
                yield labels

    def _children(self, node: _Node) -> Iterator[_Node]:
        room = self._cutoff - node.bound
        if forced := [state for state, lead in node.leads.items() if lead >= room]:
            yield self._labelled(node, {state: node.best_label(state) for state in forced})
        elif node.leads and len(node.missing) <= len(node.rows):
            yield from self._keeping_or_not(node)
        elif room > self._problem.unit:
            yield from self._children_by_prices(node)
        else:
            label = min(node.missing)
            extras = {state: row[label] - node.least[state] for state, row in node.rows.items()}
            yield from self._holders(node, label, extras, self._problem.new_state_costs[label], node.bound)

    def _children_by_prices(self, node: _Node) -> Iterator[_Node]:
        """The second bound. It pays the price of each missing label, and a state earns that by taking it."""
        prices = self._prices(node)
        self._budget.spend(
            len(node.rows) * (2 * _STEPS_PER_ROW + _STEPS_PER_PRICED_CELL * len(prices)), SUBJECT
        )
        bound = node.bound - sum(node.least.values()) + sum(prices)
        extras: dict[int, list[int]] = {}
        """For each state, what each label would add to the bound."""
        for state, row in node.rows.items():
            priced = list(map(sub, row, prices))
            least = min(priced)
            bound += least
            extras[state] = [cost - least for cost in priced]
        room = self._cutoff - bound
        if room <= 0:
            return
        options = {state: [extra for extra in row if extra < room] for state, row in extras.items()}
        if forced := {state: extras[state].index(0) for state in extras if len(options[state]) == 1}:
            yield self._labelled(node, forced)
        elif len(node.missing) > len(extras) > 0:
            # There are fewer states than labels, so it is quicker to try each label for a state.
            state = min(extras, key=lambda state: self._freedom(options[state]) / self._links(node, state))
            for label in sorted(range(len(prices)), key=extras[state].__getitem__):
                if bound + extras[state][label] < self._cutoff:
                    yield self._labelled(node, {state: label})
        else:
            label = min(
                sorted(node.missing),
                key=lambda label: self._freedom(row[label] for row in extras.values() if row[label] < room),
            )
            column = {state: row[label] for state, row in extras.items()}
            extra_if_new = self._problem.new_state_costs[label] - prices[label]
            yield from self._holders(node, label, column, extra_if_new, bound)

    def _freedom(self, extras: Iterable[int]) -> float:
        """A guess at how much searching these options need."""
        return sum([_GROWTH_PER_EDIT ** -(extra // self._problem.unit) for extra in extras])

    def _links(self, node: _Node, state: int) -> int:
        """How many rows the state's label affects."""
        moves = self._problem.outgoing[state] + self._problem.incoming[state]
        return 1 + sum(other in node.rows for _, other in moves)

    def _keeping_or_not(self, node: _Node) -> Iterator[_Node]:
        """The state with the clearest best label takes it, or may never take it."""
        state = max(node.leads, key=node.leads.__getitem__)
        label = node.best_label(state)
        yield self._labelled(node, {state: label})
        child = self._copy(node)
        child.forbid(state, label)
        yield child

    def _holders(
        self, node: _Node, label: int, extras: Mapping[int, int], extra_if_new: int, bound: int
    ) -> Iterator[_Node]:
        """Each state in turn takes the label, or a new one does. The extras are what that adds to `bound`."""
        node = self._copy(node)
        for state in sorted(extras, key=extras.__getitem__):
            if bound + extras[state] >= self._cutoff:
                break
            yield self._labelled(node, {state: label})
            node.forbid(state, label)
        if bound + extra_if_new < self._cutoff:
            node.missing.remove(label)
            node.bound += self._problem.new_state_costs[label]
            yield node

    def _prices(self, node: _Node) -> list[int]:
        """Any prices up to the cost of a new state give a true bound. These give the highest."""
        missing = sorted(node.missing)
        least = list(node.least.values())
        costs = [list(map(sub, [row[label] for row in node.rows.values()], least)) for label in missing]
        found, rows_read = job_prices(costs, [self._problem.new_state_costs[label] for label in missing])
        self._budget.spend((len(missing) + rows_read) * (2 * _STEPS_PER_ROW + len(least)), SUBJECT)
        prices = [0] * (self._problem.unused + 1)
        for label, price in zip(missing, found, strict=True):
            prices[label] = price
        return prices

    def _copy(self, node: _Node) -> _Node:
        self._budget.spend(_STEPS_PER_NODE + self._problem.graph.size, SUBJECT)
        return _Node(node)

    def _labelled(self, parent: _Node, labels: Mapping[int, int]) -> _Node:
        problem = self._problem
        node = self._copy(parent)
        node.labels.update(labels)
        node.missing.difference_update(labels.values())
        rows, changed = node.rows, []
        for state, label in labels.items():
            node.bound += rows.pop(state)[label] - node.least.pop(state)
            node.leads.pop(state, None)
        for state, label in labels.items():
            for number, source in problem.incoming[state]:
                if source in rows:
                    rows[source] = list(map(add, rows[source], self._costs_of_entering(number, label)))
                    changed.append(source)
            for number, target in problem.outgoing[state]:
                if target in labels:
                    node.bound += problem.move_cost(number, label, labels[target])
                elif target in rows and label != problem.unused:
                    move_cost = problem.move_costs[number]
                    rows[target] = [cost + move_cost for cost in rows[target]]
                    rows[target][problem.needs[number][label]] -= move_cost
                    changed.append(target)
        for state in dict.fromkeys(changed):
            node.set_row(state, rows[state])
        moves = len(labels) * len(problem.move_costs)
        self._budget.spend(_STEPS_PER_MOVE * moves + len(changed) * self._steps_per_row, SUBJECT)
        return node

    def _costs_of_entering(self, number: int, label: int) -> list[int]:
        """For each label of its source, the cost of a move on this class to a state with this label."""
        if (number, label) not in self._entry_costs:
            move_cost = self._problem.move_costs[number]
            costs = [0 if needed == label else move_cost for needed in self._problem.needs[number]]
            self._entry_costs[number, label] = [*costs, 0]
        return self._entry_costs[number, label]
