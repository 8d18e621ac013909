"""Complement, reversal and products against the brute-force oracle."""

from hypothesis import given

from fsaspec.algorithms.operations.complement import complement
from fsaspec.algorithms.operations.fast import difference, intersection
from fsaspec.algorithms.operations.product import union
from fsaspec.algorithms.operations.reverse import reverse
from fsaspec.model.budget import Budget
from tests.support.oracle import automata, language, words


@given(automata())
def test_complement_and_reversal(automaton):
    accepted = language(automaton)
    assert language(complement(automaton, Budget()), "abc") == set(words("ab", 5)) - accepted
    assert language(reverse(automaton, Budget())) == {word[::-1] for word in accepted}


@given(automata(), automata(symbols="bc") | automata())
def test_products(left, right):
    ours, theirs = language(left, "abc", 4), language(right, "abc", 4)
    assert language(intersection(left, right, Budget()), "abc", 4) == ours & theirs
    assert language(difference(left, right, Budget()), "abc", 4) == ours - theirs
    assert language(union(left, right, Budget()), "abc", 4) == ours | theirs
