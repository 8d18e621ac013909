"""A repair of a DFA, seen as a label on each of its states.

What: in a repaired DFA, each state that is in use accepts what one state of the reference's minimal DFA
  accepts. So label each state with such a state, or as dead, or as unused. The labels decide the edits:
  a wrong accepting mark, a move whose target has the wrong label, a start with the wrong label, and a
  new state for each state of the reference that is nobody's label. The cheapest labelling is a
  shortest repair.
Source: it follows from the Myhill-Nerode theorem. This use of it is our own.
Cost: linear in the two transition tables.
"""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.repair.edits import Change, Operation
from fsaspec.model.graph import NO_STATE, Graph

Labels = list[int]

# Among repairs of one length, the least of these penalties wins: people keep their states and their start.
_PENALTY_FOR_GIVING_UP_A_STATE = 1
_PENALTY_FOR_A_NEW_STATE = 2
_PENALTY_FOR_MOVING_THE_START = 3


class Labelling:
    """The costs of labels. An edit costs `unit`, which is 1, or more than all penalties together.

    The labels are the live states of the reference, then `dead`, then `unused`.
    """

    def __init__(self, graph: Graph, minimal: Graph, weights: Sequence[int], *, penalties: bool) -> None:
        """Both graphs have the same classes. `weights` says how many edits a move on each class counts as."""
        self.graph = graph
        self.start = graph.initial[0]
        self.dead = minimal.size if minimal.final else 0
        self.unused = self.dead + 1
        self.start_label = minimal.initial[0] if minimal.final else self.dead
        self.accepting = minimal.final
        self._penalty = 1 if penalties else 0
        self.unit = 1 + self._penalty * _PENALTY_FOR_MOVING_THE_START * (graph.size + self.unused)
        self.needs = [
            [self.dead if target == NO_STATE else target for target in column[: self.dead]] + [self.dead]
            for column in minimal.columns
        ]
        """`needs[class][label]` is the label that the target of such a move must have."""

        # Classes that both automata treat alike are weighed together.
        alike: dict[tuple[tuple[int, ...], ...], list[int]] = {}
        for number, column in enumerate(graph.columns):
            alike.setdefault((tuple(column), tuple(self.needs[number])), []).append(number)
        self.move_costs = {
            numbers[0]: self.unit * sum(weights[number] for number in numbers) for numbers in alike.values()
        }
        self.outgoing: list[list[tuple[int, int]]] = [[] for _ in range(graph.size)]
        """The class and the target of each move to another state."""
        self.incoming: list[list[tuple[int, int]]] = [[] for _ in range(graph.size)]
        for number in self.move_costs:
            for source, target in enumerate(graph.columns[number]):
                if target not in (NO_STATE, source):
                    self.outgoing[source].append((number, target))
                    self.incoming[target].append((number, source))
        self.required = range(max(self.dead, 1))
        """The labels that some state must have. Even the empty language needs a start state."""
        self.new_state_costs = [self._new_state_cost(label) for label in self.required]

    def _new_state_cost(self, label: int) -> int:
        moves = sum(
            cost for number, cost in self.move_costs.items() if self.needs[number][label] != self.dead
        )
        return self.unit * (1 + (label in self.accepting)) + moves + self._penalty * _PENALTY_FOR_A_NEW_STATE

    def own_cost(self, state: int, label: int) -> int:
        """The part of the cost that no other state's label changes: marks, loops and missing moves."""
        cost = 0
        if state == self.start and label != self.start_label:
            cost += self.unit + self._penalty * _PENALTY_FOR_MOVING_THE_START
        if label == self.unused:
            return cost + self._penalty * _PENALTY_FOR_GIVING_UP_A_STATE
        if (state in self.graph.final) != (label in self.accepting):
            cost += self.unit
        columns = self.graph.columns
        for number, move_cost in self.move_costs.items():
            target, needed = columns[number][state], self.needs[number][label]
            if (target == NO_STATE and needed != self.dead) or (target == state and needed != label):
                cost += move_cost
        return cost

    def own_kind(self, state: int) -> tuple[bool, ...]:
        """States of one kind have the same `own_cost` for each label."""
        targets = [self.graph.columns[number][state] for number in self.move_costs]
        gaps, loops = ([target == each for target in targets] for each in (NO_STATE, state))
        return state == self.start, state in self.graph.final, *gaps, *loops

    def move_cost(self, number: int, source_label: int, target_label: int) -> int:
        if source_label == self.unused or self.needs[number][source_label] == target_label:
            return 0
        return self.move_costs[number]

    def state_cost(self, labels: Labels, state: int) -> int:
        label = labels[state]
        moves = sum([self.move_cost(number, label, labels[to]) for number, to in self.outgoing[state]])
        return self.own_cost(state, label) + moves

    def cost(self, labels: Labels) -> int:
        new_states = sum(self.new_state_costs[label] for label in set(self.required).difference(labels))
        return new_states + sum([self.state_cost(labels, state) for state in range(len(labels))])

    def changes(self, labels: Labels) -> list[Change]:
        """The edits that make the labels true: new states, then the start, then state by state."""
        graph = self.graph
        labels = [*labels, *sorted(set(self.required).difference(labels))]
        holders = self._holders(labels)
        changes = [Change("add-state", state) for state in range(graph.size, len(labels))]
        if labels[self.start] != self.start_label:
            changes.append(Change("move-start", holders[self.start_label], old=self.start))
        # Who draws every move wants a move to the trap state. Others just leave the move out.
        trap = holders.get(self.dead) if graph.is_complete else None
        for state, label in enumerate(labels):
            if label == self.unused:
                continue
            if (state in graph.final) != (label in self.accepting):
                changes.append(Change("add-accept" if label in self.accepting else "remove-accept", state))
            for number, column in enumerate(graph.columns):
                old = column[state] if state < graph.size else NO_STATE
                needed = self.needs[number][label]
                if old == NO_STATE:
                    if needed != self.dead:
                        changes.append(Change("add-transition", state, number, new=holders[needed]))
                elif labels[old] != needed:
                    new = trap if needed == self.dead else holders[needed]
                    op: Operation = "remove-transition" if new is None else "redirect"
                    changes.append(Change(op, state, number, old, new))
        return changes

    def _holders(self, labels: Labels) -> dict[int, int]:
        """For each label, the state that edited moves go to. One that nothing else leads to comes first."""
        entered = {self.start}
        for state, moves in enumerate(self.outgoing):
            if labels[state] != self.unused:
                entered.update(to for number, to in moves if self.needs[number][labels[state]] == labels[to])
        holders: dict[int, int] = {}
        for state in sorted(range(len(labels)), key=entered.__contains__):
            holders.setdefault(labels[state], state)
        return holders
