"""Intersection by the product construction, and union.

What: a state of the product is a pair (p, q), with one state from each automaton. On a symbol both move.
  For intersection, a pair accepts if both of its states do. Union needs no product: it is the two
  automata side by side.
Source: Rabin and Scott, "Finite automata and their decision problems", 1959; Hopcroft, Motwani and
  Ullman, "Introduction to Automata Theory, Languages, and Computation", third edition, section 4.2. We
  build only the pairs that a word reaches.
Cost: up to n₁ n₂ states and m₁ m₂ transitions, for automata with n states and m transitions.

`fast.py` gives the same intersection sooner.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import product
from operator import and_

from fsaspec.algorithms.naming import readable
from fsaspec.algorithms.operations.align import align
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph, Row

SUBJECT = "The product construction"
STEPS_PER_PAIR = 25
STEPS_PER_MOVE = 10
_STEPS_PER_CHOICE = 10
_STEPS_PER_CHOICE_TARGET = 5


def intersection(left: Automaton, right: Automaton, budget: Budget) -> Automaton:
    """The words that both accept."""
    graph, pairs = reachable_pairs(left.graph, right.graph, and_, budget)
    return named_after_pairs(left, right, graph, pairs)


def named_after_pairs(
    left: Automaton, right: Automaton, graph: Graph, pairs: Iterable[tuple[int, int]]
) -> Automaton:
    """The product with names such as `(p,q)`. `pairs` is read only when the names are asked for."""

    def names() -> Sequence[str] | None:
        left_names, right_names = left.given_names, right.given_names
        if not left_names or not right_names:
            return None
        return readable(f"({left_names[p]},{right_names[q]})" for p, q in pairs)

    return Automaton(graph, left.name, names)


def reachable_pairs(
    left: Graph, right: Graph, accepts: Callable[[bool, bool], bool], budget: Budget
) -> tuple[Graph, list[tuple[int, int]]]:
    """The product, and the pair of each of its states. Either side makes its ε-moves while the other waits.

    `accepts` tells whether a pair accepts, given whether each of its states does.
    """
    one, other = align(left, right, budget)
    budget.check_states(len(one.initial) * len(other.initial), SUBJECT)
    pairs = [(p, q) for p in one.initial for q in other.initial]
    numbers = {pair: number for number, pair in enumerate(pairs)}
    initial = range(len(pairs))

    def state_of(pair: tuple[int, int]) -> int:
        """The pair's state in the product. It is added if it is new."""
        number = numbers.setdefault(pair, len(pairs))
        if number == len(pairs):
            pairs.append(pair)
        return number

    def states_of(targets: Iterable[tuple[int, int]], count: int) -> tuple[int, ...]:
        budget.spend(_STEPS_PER_CHOICE + _STEPS_PER_CHOICE_TARGET * count, SUBJECT)
        return tuple(sorted(set(map(state_of, targets))))

    rows: list[Row] = []
    epsilon: dict[int, tuple[int, ...]] = {}
    left_rows, right_rows = one.rows, other.rows
    # Core loop: find the moves of each pair. New pairs join the end of the list.
    for p, q in pairs:
        if p in one.epsilon or q in other.epsilon:
            epsilon_targets = [(next_p, q) for next_p in one.epsilon.get(p, ())]
            epsilon_targets += [(p, next_q) for next_q in other.epsilon.get(q, ())]
            epsilon[len(rows)] = states_of(epsilon_targets, len(epsilon_targets))
        row: Row = {}
        for class_number in sorted(left_rows[p].keys() & right_rows[q].keys()):
            left_targets, right_targets = left_rows[p][class_number], right_rows[q][class_number]
            count = len(left_targets) * len(right_targets)
            if count == 1:
                # The rule for DFAs: δ((p, q), a) = (δ(p, a), δ(q, a)).
                row[class_number] = (state_of((left_targets[0], right_targets[0])),)
            else:
                # The rule for NFAs: δ((p, q), a) is every pair of a state of δ(p, a) and one of δ(q, a).
                row[class_number] = states_of(product(left_targets, right_targets), count)
        rows.append(row)
        budget.spend(STEPS_PER_PAIR + STEPS_PER_MOVE * len(row), SUBJECT)
        budget.check_states(len(pairs), SUBJECT)
    final = [number for number, (p, q) in enumerate(pairs) if accepts(p in one.final, q in other.final)]
    return Graph(len(pairs), one.classes, initial, final, rows=rows, epsilon=epsilon), pairs


def union(left: Automaton, right: Automaton, budget: Budget) -> Automaton:
    """The two automata side by side, with the start states of both."""
    one, other = align(left.graph, right.graph, budget)

    def shifted(states: Sequence[int]) -> tuple[int, ...]:
        return tuple([state + one.size for state in states])

    graph = Graph(
        one.size + other.size,
        one.classes,
        one.initial + shifted(other.initial),
        one.final.union(shifted(tuple(other.final))),
        rows=[*one.rows, *({c: shifted(targets) for c, targets in row.items()} for row in other.rows)],
        epsilon={**one.epsilon, **{p + one.size: shifted(targets) for p, targets in other.epsilon.items()}},
    )

    def names() -> Sequence[str] | None:
        return [*left.states, *right.states] if set(left.states).isdisjoint(right.states) else None

    return Automaton(graph, left.name, names)
