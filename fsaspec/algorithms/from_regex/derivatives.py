"""Brzozowski's derivatives: a DFA in which each state is the regex for what may still come.

What: the derivative of r by a symbol a, written r' here, matches the words w for which r matches aw.
    a' = ε    b' = ε' = ∅' = ∅    (r|s)' = r'|s'    (r*)' = r'r*    (r&s)' = r'&s'    (~r)' = ~(r')
    (rs)' = r's, or r's|s' if r matches the empty word
  The start state is the regex. A state goes on a to its derivative, and accepts if it matches ε.
Source: Brzozowski, "Derivatives of regular expressions", 1964. Taking derivatives by classes of symbols
  follows Owens, Reppy and Turon, "Regular-expression derivatives re-examined", 2009.
Cost: one derivative for each state and class. The states can be exponentially many, and more with `~`.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from fsaspec.algorithms.from_regex.derivative_terms import DerivativeTerms, LookRemainder, Remainder
from fsaspec.algorithms.regex_laws import alternatives
from fsaspec.model import regex as rx
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.classes import ClassIndex, split_into_classes
from fsaspec.model.graph import Graph, Row
from fsaspec.model.regex import EMPTY, EPSILON, Node, Regex

_SUBJECT = "The derivative construction"
# The limit for rewriting a pattern with looks. If that takes more steps, the result is too long to read.
_STEPS_FOR_LOOKS = 2_000_000
_STEPS_PER_STATE = 20
_STEPS_PER_MOVE = 8
_STEPS_PER_SPLITTING = 15
_STEPS_PER_SPLIT = 6
_STEPS_PER_OPTION = 5
_STEPS_PER_OPTION_CHILD = 2
_STEPS_PER_UNION = 25
_STEPS_PER_CLASS = 2
_STEPS_PER_OPERATOR = 20
_STEPS_PER_NODE_MADE = 15

_ByClass = dict[int, Node]
"""A node's derivative by each class of symbols, where it is not ∅."""


class DerivativeRow(NamedTuple):
    state: int
    regex: Node
    nullable: bool
    moves: dict[int, tuple[Node, int]]
    """By class of symbols: the derivative and its state. A class whose derivative is ∅ is absent."""


def derivative_dfa(
    regex: Regex, budget: Budget, record: Callable[[DerivativeRow], None] | None = None
) -> Automaton:
    """A partial DFA, numbered breadth first. ∅ is a state only if it is the start."""
    terms = DerivativeTerms(regex.alphabet, budget, _SUBJECT)
    states = [terms.normalised(without_looks(regex, budget).root)]
    derivatives = _Derivatives(terms)
    numbers = {states[0]: 0}
    rows: list[Row] = []
    # Core loop: take the derivatives of each state. A derivative that is new becomes a state.
    for state in states:
        moves = dict(sorted(derivatives.of(state).items()))
        for target in moves.values():
            if target not in numbers:
                numbers[target] = len(states)
                states.append(target)
        budget.check_states(len(states), _SUBJECT)
        budget.spend(_STEPS_PER_STATE + _STEPS_PER_MOVE * len(moves), _SUBJECT)
        rows.append({number: (numbers[target],) for number, target in moves.items()})
        if record is not None:
            steps = {number: (target, numbers[target]) for number, target in moves.items()}
            record(DerivativeRow(numbers[state], state, state in terms.nullable, steps))
    final = [number for number, state in enumerate(states) if state in terms.nullable]
    return Automaton(Graph(len(states), derivatives.classes, [0], final, rows=rows), regex.name)


def without_looks(regex: Regex, budget: Budget) -> Regex:
    """Each pattern with looks as a plain regex, so that no state is named after an unwritten automaton."""
    if not rx.has_look_pattern(regex.root):
        return regex
    from fsaspec.algorithms.to_regex.elimination import written_out

    try:
        return written_out(regex, budget.portion(_STEPS_FOR_LOOKS), lambda leaf: type(leaf) is rx.LookPattern)
    except LimitExceeded:
        return regex


def derivatives_along(
    regex: Regex, word: Sequence[str], budget: Budget, lazily: bool = False
) -> Iterator[tuple[Node, bool]]:
    """The regex, then its derivative after each symbol up to ∅, each with whether it matches ε."""
    terms = DerivativeTerms(regex.alphabet, budget, "Running the word", lazily)
    state = terms.normalised(regex.root)
    derivatives = _Derivatives(terms)
    class_of = ClassIndex(derivatives.classes)
    yield state, state in terms.nullable
    for symbol in word:
        state = derivatives.of(state).get(class_of[symbol], EMPTY)
        yield state, state in terms.nullable
        if state is EMPTY:
            return


def match_word(regex: Regex, word: Sequence[str], budget: Budget) -> tuple[bool, int]:
    """The verdict, and how many symbols were read before the derivative became ∅."""
    ((read, (last, accepted)),) = deque(
        enumerate(derivatives_along(regex, word, budget, lazily=True)), maxlen=1
    )
    return accepted, max(read - 1, 0) if last is EMPTY else read


class _Derivatives:
    """Takes a node's derivatives by all classes at once, and remembers them."""

    def __init__(self, terms: DerivativeTerms) -> None:
        self._terms = terms
        inside = {label: label & terms.alphabet for label in terms.labels}
        self.classes, parts = split_into_classes([terms.alphabet, *inside.values()], terms.budget)
        self._classes_of = {label: parts[symbols] for label, symbols in inside.items()}
        self._known: dict[Node, _ByClass] = {}

    def of(self, root: Node) -> _ByClass:
        """Works from the leaves up with a stack of its own, because a regex can be very deep."""
        known = self._known
        stack = [root]
        while stack:
            node = stack[-1]
            if node in known:
                stack.pop()
                continue
            splits = self._splits(node) if isinstance(node, rx.Concat | rx.Union) else None
            needed = node.children if splits is None else [head for head, _ in splits]
            if missing := [each for each in needed if each not in known]:
                stack += missing
            else:
                found = self._of_operator(node) if splits is None else self._of_splits(splits)
                known[node] = {number: each for number, each in found.items() if each is not EMPTY}
        return known[root]

    def _splits(self, node: Node) -> list[tuple[Node, Node]]:
        """Each factor that can read the first symbol, with what follows it.

        For a*bc these are (a*, bc) and (b, c). A tail that several options share is visited only once.
        """
        splits = []
        seen = set()
        for rest in alternatives(node):
            while rest is not EPSILON and rest not in seen:
                seen.add(rest)
                head, rest = rest.children if type(rest) is rx.Concat else (rest, EPSILON)
                splits.append((head, rest))
                if head not in self._terms.nullable:
                    break
        self._terms.spend(_STEPS_PER_SPLITTING + _STEPS_PER_SPLIT * len(splits))
        return splits

    def _of_splits(self, splits: Sequence[tuple[Node, Node]]) -> _ByClass:
        """The rules for concatenation and union: the union of (derivative of head)(tail) for each split."""
        options: dict[int, list[Node]] = {}
        steps = 0
        for head, tail in splits:
            for number, derivative in self._known[head].items():
                joined = tail if derivative is EPSILON else self._terms.concat(derivative, tail)
                options.setdefault(number, []).append(joined)
                steps += _STEPS_PER_OPTION + _STEPS_PER_OPTION_CHILD * len(joined.children)
        self._terms.spend(steps + _STEPS_PER_UNION * len(options))
        return {number: self._terms.union(found) for number, found in options.items()}

    def _of_operator(self, node: Node) -> _ByClass:
        terms = self._terms
        if isinstance(node, rx.Symbols):
            terms.spend(_STEPS_PER_CLASS * len(self._classes_of[node.symbols]))
            return dict.fromkeys(self._classes_of[node.symbols], EPSILON)
        if isinstance(node, Remainder):
            return self._of_automaton(node)
        if isinstance(node, LookRemainder):
            return self._of_look_pattern(node)
        first, second = self._known[node.children[0]], self._known[node.children[-1]]
        if isinstance(node, rx.Complement):
            numbers = self._classes_of[node.alphabet]
            terms.spend(_STEPS_PER_NODE_MADE * len(numbers))
            return {number: terms.complement(first.get(number, EMPTY), node.alphabet) for number in numbers}
        terms.spend(_STEPS_PER_OPERATOR + _STEPS_PER_NODE_MADE * len(first))
        if isinstance(node, rx.Repeat):
            most = None if node.most is None else node.most - 1
            rest = terms.repeat(node.children[0], max(node.least - 1, 0), most)
            return {number: terms.concat(derivative, rest) for number, derivative in first.items()}
        pairs = {number: (derivative, second.get(number, EMPTY)) for number, derivative in first.items()}
        if isinstance(node, rx.Intersection):
            return {number: terms.intersection(pair) for number, pair in pairs.items()}
        if isinstance(node, rx.Difference):
            return {number: terms.difference(*pair) for number, pair in pairs.items()}
        raise TypeError(f"{type(node).__name__} has no rule for its derivative")

    def _of_automaton(self, node: Remainder) -> _ByClass:
        graph = node.automaton.graph
        found: _ByClass = {}
        for own_class, targets in graph.moves(graph.initial).items():
            numbers = self._classes_of[graph.classes[own_class]]
            self._terms.spend(len(targets) + _STEPS_PER_CLASS * len(numbers))
            found.update(dict.fromkeys(numbers, self._terms.remainder(node.machine, targets)))
        return found

    def _of_look_pattern(self, node: LookRemainder) -> _ByClass:
        moves: dict[int, list[tuple[int, int]]] = {}
        for state in node.states:
            for own_class, targets, context in node.machine.moves(state):
                moves.setdefault(own_class, []).extend((target, context) for target in targets)
        found: _ByClass = {}
        for own_class, states in moves.items():
            numbers = self._classes_of[node.machine.classes[own_class]]
            found.update(dict.fromkeys(numbers, self._terms.look_remainder(node.machine, states)))
        return found
