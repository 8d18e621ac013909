"""The short try at inclusion never proves what is false, and does prove what is easy."""

import random

from fsaspec.algorithms.decide.inclusion import counterexample
from fsaspec.algorithms.decide.smallest_first import proves_inclusion
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget


def random_edges(generator, size, count):
    labels = ["a", "b", "c"] * 3 + [None]
    return [
        (str(generator.randrange(size)), generator.choice(labels), str(generator.randrange(size)))
        for _ in range(count)
    ]


def built(edges, accept):
    return Automaton.build(edges, start="0", accept=accept, alphabet="abc")


def is_included(left_edges, right_edges, accept):
    """By a search of both subset automata, which shares no code with the product."""

    def after(edges, states, symbol):
        found = {q for p, label, q in edges if p in states and label == symbol} if symbol else set(states)
        while more := {q for p, label, q in edges if p in found and label is None} - found:
            found |= more
        return frozenset(found)

    pending = [(after(left_edges, {"0"}, None), after(right_edges, {"0"}, None))]
    for left, right in pending:
        if left & accept and not right & accept:
            return False
        for symbol in "abc":
            pair = after(left_edges, left, symbol), after(right_edges, right, symbol)
            if pair not in pending:
                pending.append(pair)
    return True


def test_a_proof_agrees_with_the_subset_construction():
    generator, proofs, refutations = random.Random(1), 0, 0
    for _ in range(400):
        edges = random_edges(generator, 6, 14)
        left, right, accept = edges[:12], edges[generator.randrange(3) :], {"4", "5"}
        expected = is_included(left, right, accept)
        proved = proves_inclusion(built(left, accept).graph, built(right, accept).graph, Budget())
        assert expected or not proved
        proofs += proved
        refutations += not expected
    assert proofs > 200 and refutations > 50


def test_a_large_inclusion_holds_until_a_far_state_accepts():
    generator = random.Random(2)
    edges = [("0", symbol, str(target)) for target, symbol in enumerate("abc", 1)]
    edges += [edge for edge in random_edges(generator, 1000, 3300) if edge[1]]
    edges += [(f"t{step}" if step else "0", "a", f"t{step + 1}") for step in range(30)]
    right = built(edges + random_edges(generator, 1000, 100), ["7"])
    assert counterexample(built(edges, ["7"]), right, Budget()) is None
    word = counterexample(built(edges, ["7", "t30"]), built(edges, ["7"]), Budget())
    assert built(edges, ["t30"]).accepts(word) and not built(edges, ["7"]).accepts(word)
