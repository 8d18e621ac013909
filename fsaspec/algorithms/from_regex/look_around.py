"""The automaton of a pattern that looks ahead or behind. Anchors and word boundaries are such looks.

What: the pattern and the body of each look are plain ε-NFAs, in which a look is a move that reads nothing.
  Whether a look holds at a position is a condition on the text that is still to come. Its variables are
  states of look-aheads: a state is true if it can read on from here to the end of its body. After each
  symbol, a variable is replaced by the condition of the states that it moves to. At the end of the word,
  every variable is false. A look-behind is started at every position, and runs along with the word.
  A state of the result is a state of the pattern, the condition that it has taken on, and where the
  look-behinds are. The pattern itself is not determinised.
Source: conditions over states are the alternating automata of Brzozowski and Leiss, 1980. Berglund, van der
  Merwe and van Litsenborgh, "Regular expressions with lookahead", 2021, use them for look-ahead. Running
  look-behinds under such conditions is our own addition.
Cost: the pattern's size times the number of contexts. That is at most about ten for anchors and word
  boundaries, and can be doubly exponential in the size of the looks.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fsaspec.algorithms.from_regex.conditions import FALSE, TRUE, Conditions
from fsaspec.algorithms.from_regex.wiring import SUBJECT, Wiring, written_size
from fsaspec.algorithms.operations.trim import trim
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Edge, Graph, Row
from fsaspec.model.symbols import SymbolSet

_SUBJECT = "The look-around of this pattern"
_STEPS_PER_STATE = 60
_STEPS_PER_MOVE = 10
_STEPS_PER_CONTEXT = 15
_STEPS_PER_LOOK = 30
_STEPS_PER_REACHED_STATE = 12
_NO_CONTEXT = -1

State = tuple[int, int]
"""A state of the pattern's own ε-NFA, and the number of a context."""
_Active = dict[int, int]
"""Some states, each with the condition under which it is reached."""


class _Look(NamedTuple):
    node: rx.Look
    start: int
    end: int


class _Plain:
    """The ε-NFAs of the pattern and of its looks, side by side in one graph."""

    def __init__(self, pattern: rx.LookPattern, budget: Budget) -> None:
        sizes: dict[rx.Node, int] = {}
        for node in rx.postorder(pattern.body):
            sizes[node] = written_size(node, sizes, budget)
        looks = [node for node in sizes if isinstance(node, rx.Look)]
        size = sizes[pattern.body] + sum(sizes[look.children[0]] for look in looks)
        budget.check_regex_size(size, SUBJECT)
        wiring = Wiring({}, budget)
        self.start, self.end = wiring.add(pattern.body, sizes[pattern.body])
        alphabet = SymbolSet.union({label for _, label, _ in wiring.edges if label})
        self.looks = [_Look(look, *wiring.add(look.children[0], sizes[look.children[0]])) for look in looks]
        """A look comes after those that it holds."""
        self.ends = {look.end for look in self.looks}
        numbers = {look: number for number, look in enumerate(looks)}
        self.look_moves: dict[int, list[tuple[int, int]]] = {}
        """By state: the number of a look, and the target."""
        for source, look, target in wiring.looks:
            self.look_moves.setdefault(source, []).append((numbers[look], target))
        # A look sees only symbols that the pattern itself reads.
        inside = {label: label & alphabet for label in {label for _, label, _ in wiring.edges if label}}
        edges: list[Edge] = [(p, None if label is None else inside[label], q) for p, label, q in wiring.edges]
        self.graph = Graph.from_edges(wiring.size, edges, [self.start], [self.end], (), budget)


class _Position:
    """What is known at a position of the word, given the position before it and the symbol between them."""

    def __init__(
        self, plain: _Plain, conditions: Conditions, budget: Budget, before: _Position | None, read: int = 0
    ) -> None:
        self._plain, self._conditions, self._budget, self._read = plain, conditions, budget, read
        self._advanced: dict[int, int] = {}
        self._values: dict[int, int] = {}
        self.holds: list[int] = []
        """For each look, the condition under which it holds here."""
        self.running: dict[int, _Active] = {}
        """For each look-behind, its states that can read on."""
        budget.spend(_STEPS_PER_LOOK * len(plain.looks), _SUBJECT)
        # Each look needs only the looks inside it, and those are done before it.
        for number, look in enumerate(plain.looks):
            if look.node.behind:
                found = self._run_on(number, before.running[number] if before else {})
            else:
                found = self._value(look.start)
            self.holds.append(conditions.negation(found) if look.node.negated else found)

    @property
    def key(self) -> object:
        """Equal for positions that no look can tell apart, here or later."""
        return *self.holds, *(frozenset(active.items()) for active in self.running.values())

    def advanced(self, condition: int) -> int:
        """What is left here of a condition at the position before."""
        return self._conditions.substituted(condition, self._value_after, self._advanced)

    def _run_on(self, number: int, before: _Active) -> int:
        """Takes a look-behind over the last symbol. Returns the condition under which it ends here."""
        look, rows = self._plain.looks[number], self._plain.graph.rows
        entries = [(look.start, TRUE)]
        for state, condition in before.items():
            entries += [(target, self.advanced(condition)) for target in rows[state].get(self._read, ())]
        active = self._closure(entries)
        self.running[number] = {state: condition for state, condition in active.items() if rows[state]}
        return active.get(look.end, FALSE)

    def _value_after(self, state: int) -> int:
        value = FALSE
        for target in reversed(self._plain.graph.rows[state].get(self._read, ())):
            value = self._conditions.either(self._value(target), value)
        return value

    def _value(self, state: int) -> int:
        """The condition under which a state of a look-ahead gets from here to the end of its body."""
        if state not in self._values:
            conditions, value = self._conditions, FALSE
            # From the last variable to the first, because a diagram is cheap to extend at its top.
            for reached, condition in sorted(self._closure([(state, TRUE)]).items(), reverse=True):
                if reached in self._plain.ends:
                    value = conditions.either(condition, value)
                elif self._plain.graph.rows[reached]:
                    value = conditions.either(conditions.both(conditions.variable(reached), condition), value)
            self._values[state] = value
        return self._values[state]

    def _closure(self, entries: list[tuple[int, int]]) -> _Active:
        """The states that ε-moves and looks lead to from these, which each come with a condition."""
        conditions, plain = self._conditions, self._plain
        active: _Active = {}
        while entries:
            self._budget.spend(_STEPS_PER_REACHED_STATE, _SUBJECT)
            state, condition = entries.pop()
            known = active.get(state, FALSE)
            condition = conditions.either(known, condition)
            if condition != known:
                active[state] = condition
                entries += [(target, condition) for target in plain.graph.epsilon.get(state, ())]
                for look, target in plain.look_moves.get(state, ()):
                    entries.append((target, conditions.both(condition, self.holds[look])))
        return active


class LookAround:
    """The pattern's ε-NFA. Its states are worked out when they are asked for.

    A context is a position, and the condition that the rest of the word must meet.
    """

    def __init__(self, pattern: rx.LookPattern, budget: Budget) -> None:
        self._budget = budget
        self._plain = _Plain(pattern, budget)
        self._conditions = Conditions(budget, _SUBJECT)
        self._positions: dict[object, _Position] = {}
        self._next_positions: dict[tuple[_Position, int], tuple[_Position, _Position]] = {}
        self._contexts: list[tuple[_Position, int]] = []
        self._context_numbers: dict[tuple[_Position, int], int] = {}
        self._next_contexts: list[dict[int, int]] = []
        self.classes = self._plain.graph.classes
        first = _Position(self._plain, self._conditions, budget, None)
        self._positions[first.key] = first
        self.start: State = self._plain.start, self._context(first, TRUE)

    def accepts_in(self, state: State) -> bool:
        _, condition = self._contexts[state[1]]
        return state[0] == self._plain.end and self._conditions.holds_when_all_are_false[condition]

    def silent_moves(self, state: State) -> list[State]:
        source, context = state
        targets = [(target, context) for target in self._plain.graph.epsilon.get(source, ())]
        for look, target in self._plain.look_moves.get(source, ()):
            position, condition = self._contexts[context]
            stricter = self._context(position, self._conditions.both(condition, position.holds[look]))
            if stricter != _NO_CONTEXT:
                targets.append((target, stricter))
        return targets

    def moves(self, state: State) -> Iterator[tuple[int, tuple[int, ...], int]]:
        """For each class of symbols that has a move: its number, the plain targets, and their context."""
        source, context = state
        row, following = self._plain.graph.rows[source], self._next_contexts[context]
        self._budget.spend(_STEPS_PER_STATE + _STEPS_PER_MOVE * sum(map(len, row.values())), _SUBJECT)
        for number, targets in row.items():
            if number not in following:
                following[number] = self._context_after(context, number)
            if following[number] != _NO_CONTEXT:
                yield number, targets, following[number]

    def closure(self, states: Iterable[State]) -> frozenset[State]:
        closed = set(states)
        pending = list(closed)
        for state in pending:
            self._budget.spend(_STEPS_PER_REACHED_STATE, _SUBJECT)
            for target in self.silent_moves(state):
                if target not in closed:
                    closed.add(target)
                    pending.append(target)
        return frozenset(closed)

    def _context_after(self, context: int, read: int) -> int:
        self._budget.spend(_STEPS_PER_CONTEXT, _SUBJECT)
        before, condition = self._contexts[context]
        if (before, read) not in self._next_positions:
            made = _Position(self._plain, self._conditions, self._budget, before, read)
            self._next_positions[before, read] = made, self._positions.setdefault(made.key, made)
        # Only the position that was made for this symbol can advance a condition over it.
        made, first_alike = self._next_positions[before, read]
        return self._context(first_alike, made.advanced(condition))

    def _context(self, position: _Position, condition: int) -> int:
        if condition == FALSE:
            return _NO_CONTEXT
        context = position, condition
        if context not in self._context_numbers:
            self._context_numbers[context] = len(self._contexts)
            self._contexts.append(context)
            self._next_contexts.append({})
        return self._context_numbers[context]


def look_automaton(pattern: rx.LookPattern, budget: Budget) -> Automaton:
    """The whole automaton, without its dead states. It is named by the pattern's text."""
    machine = LookAround(pattern, budget)
    states = [machine.start]
    numbers = {machine.start: 0}
    rows: list[Row] = []
    epsilon: dict[int, tuple[int, ...]] = {}

    def number(state: State) -> int:
        if state not in numbers:
            numbers[state] = len(states)
            states.append(state)
        return numbers[state]

    # Core loop: a state's moves find the states that come after it.
    for source, state in enumerate(states):
        if silent := machine.silent_moves(state):
            epsilon[source] = tuple(sorted(set(map(number, silent))))
        row: Row = {}
        for read, targets, context in machine.moves(state):
            row[read] = tuple(sorted([number((target, context)) for target in targets]))
        rows.append(row)
        budget.check_states(len(states), _SUBJECT)
    final = [source for source, state in enumerate(states) if machine.accepts_in(state)]
    graph = Graph(len(states), machine.classes, [0], final, rows=rows, epsilon=epsilon)
    return Automaton(trim(Automaton(graph, ""), budget).graph, pattern.text)
