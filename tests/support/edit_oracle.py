"""The fewest edits by trying every edit, symbol by symbol. It shares no code with the product's search."""

from itertools import product
from typing import NamedTuple

from fsaspec.model.automaton import Automaton


class Plain(NamedTuple):
    size: int
    start: frozenset
    accept: frozenset
    moves: frozenset
    """Triples of a source, a symbol or None, and a target."""

    def build(self, kind, symbols):
        return Automaton.build(
            [(f"s{p}", symbol, f"s{q}") for p, symbol, q in sorted(self.moves, key=str)],
            start=[f"s{state}" for state in sorted(self.start)],
            accept=[f"s{state}" for state in self.accept],
            states=[f"s{state}" for state in range(self.size)],
            alphabet=symbols,
            name="M",
            kind=kind,
        )


def plain(automaton):
    number = automaton.states.index
    moves = frozenset(
        (number(p), symbol, number(q)) for p, label, q in automaton.transitions for symbol in label or [None]
    )
    start, accept = frozenset(map(number, automaton.start)), frozenset(map(number, automaton.accept))
    return Plain(len(automaton.states), start, accept, moves)


def random_plain(rng, kind, size, symbols):
    states = range(size)
    if kind == "dfa":
        moves = {(p, symbol, rng.choice(states)) for p in states for symbol in symbols if rng.random() < 0.85}
    else:
        labels = [*symbols, None] if kind == "enfa" else symbols
        moves = {(rng.choice(states), rng.choice(labels), rng.choice(states)) for _ in range(2 * size + 1)}
    start = {0} if kind == "dfa" else {0, rng.choice([0, *states])}
    accept = {state for state in states if rng.random() < 0.45}
    return Plain(size, frozenset(start), frozenset(accept), frozenset(moves))


def _after(machine, states, symbol):
    return {q for p, label, q in machine.moves if label == symbol and p in states}


def _closed(machine, states):
    while not (more := _after(machine, states, None)) <= states:
        states = states | more
    return frozenset(states)


def same_language(one, other, symbols):
    pairs = [(_closed(one, one.start), _closed(other, other.start))]
    for left, right in pairs:
        if bool(left & one.accept) != bool(right & other.accept):
            return False
        for symbol in symbols:
            pair = _closed(one, _after(one, left, symbol)), _closed(other, _after(other, right, symbol))
            if pair not in pairs:
                pairs.append(pair)
    return True


def neighbours(machine, kind, symbols):
    """Everything that is one edit away."""
    states = range(machine.size)
    for state in states:
        yield machine._replace(accept=machine.accept ^ {state})
        yield machine._replace(start=frozenset({state}) if kind == "dfa" else machine.start ^ {state})
    if kind != "dfa":
        for move in product(states, [*symbols, None] if kind == "enfa" else symbols, states):
            yield machine._replace(moves=machine.moves ^ {move})
        return
    yield machine._replace(size=machine.size + 1)
    for source, symbol in product(states, symbols):
        others = frozenset(move for move in machine.moves if move[:2] != (source, symbol))
        yield machine._replace(moves=others)
        for target in states:
            yield machine._replace(moves=others | {(source, symbol, target)})


def mutant(rng, machine, kind, symbols, edit_count):
    for _ in range(edit_count):
        machine = rng.choice([each for each in neighbours(machine, kind, symbols) if each.start])
    return machine


def brute_force_distance(machine, reference, kind, symbols, most):
    """None if it is more than `most`."""
    level, seen = {machine}, {machine}
    for distance in range(most + 1):
        if distance:
            level = {each for old in level for each in neighbours(old, kind, symbols)} - seen
            seen |= level
        if any(each.start and same_language(each, reference, symbols) for each in level):
            return distance
    return None


def edits_between(old, new, kind):
    """How many edits turn one into the other, state for state."""
    marks = len(old.accept ^ new.accept)
    if kind != "dfa":
        return marks + len(old.start ^ new.start) + len(old.moves ^ new.moves)
    moves = {move[:2] for move in old.moves ^ new.moves}
    return marks + (old.start != new.start) + len(moves) + new.size - old.size


def cheapest_labelling(machine, minimal, symbols):
    """For DFAs too far apart for that: try every meaning for every state. The language is not empty."""
    goes = {(p, symbol): q for p, symbol, q in machine.moves}
    needs = {(p, symbol): q for p, symbol, q in minimal.moves}
    [start], [wanted_start] = machine.start, minimal.start

    def cost(labels):
        total = labels[start] != wanted_start
        for new in set(range(minimal.size)).difference(labels):
            total += 1 + (new in minimal.accept) + sum((new, symbol) in needs for symbol in symbols)
        for state, label in enumerate(labels):
            if label != "unused":
                total += (state in machine.accept) != (label in minimal.accept)
                for symbol in symbols:
                    reached = labels[goes[state, symbol]] if (state, symbol) in goes else "dead"
                    total += reached != needs.get((label, symbol), "dead")
        return total

    return min(map(cost, product([*range(minimal.size), "dead", "unused"], repeat=machine.size)))
