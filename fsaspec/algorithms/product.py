"""Intersection and difference by the product construction, and union."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.algorithms.align import align, over_alphabet
from fsaspec.algorithms.complement import complement
from fsaspec.algorithms.naming import readable
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph, Row

_SUBJECT = "The product construction"


def intersection(left: Automaton, right: Automaton, budget: Budget) -> Automaton:
    """The reachable pairs of states. Either side makes its ε-moves while the other waits."""
    one, other = align(left.graph, right.graph, budget)
    budget.check_states(len(one.initial) * len(other.initial), _SUBJECT)
    pairs = [(p, q) for p in one.initial for q in other.initial]
    numbers = {pair: number for number, pair in enumerate(pairs)}
    initial = range(len(pairs))

    def numbered(found: list[tuple[int, int]]) -> tuple[int, ...]:
        for pair in found:
            if pair not in numbers:
                numbers[pair] = len(pairs)
                pairs.append(pair)
        return (numbers[found[0]],) if len(found) == 1 else tuple(sorted({numbers[pair] for pair in found}))

    rows: list[Row] = []
    epsilon: dict[int, tuple[int, ...]] = {}
    for p, q in pairs:
        ours, theirs = one.rows[p], other.rows[q]
        shared = sorted(ours.keys() & theirs.keys())
        budget.spend(25 + sum([10 + 5 * len(ours[c]) * len(theirs[c]) for c in shared]), _SUBJECT)
        if p in one.epsilon or q in other.epsilon:
            silent = [(r, q) for r in one.epsilon.get(p, ())] + [(p, s) for s in other.epsilon.get(q, ())]
            budget.spend(10 + 5 * len(silent), _SUBJECT)
            epsilon[len(rows)] = numbered(silent)
        rows.append({c: numbered([(r, s) for r in ours[c] for s in theirs[c]]) for c in shared})
        budget.check_states(len(pairs), _SUBJECT)

    def names() -> Sequence[str] | None:
        firsts, seconds = left.given_names, right.given_names
        return readable(f"({firsts[p]},{seconds[q]})" for p, q in pairs) if firsts and seconds else None

    final = [number for number, (p, q) in enumerate(pairs) if p in one.final and q in other.final]
    return Automaton(
        Graph(len(pairs), one.classes, initial, final, rows=rows, epsilon=epsilon), left.name, names
    )


def difference(left: Automaton, right: Automaton, budget: Budget) -> Automaton:
    """The words of `left` that `right` rejects."""
    widened = over_alphabet(right, left.alphabet | right.alphabet, budget)
    return intersection(left, complement(widened, budget), budget)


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
    return Automaton(graph, left.name, lambda: readable([*left.states, *right.states]))
