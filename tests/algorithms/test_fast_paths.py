"""Each fast path gives what the textbook code does: the same states in order, or the same refusal."""

import random
import subprocess
import sys

import pytest

from fsaspec.algorithms import optional_numpy
from fsaspec.algorithms.decide.antichains import search_antichains
from fsaspec.algorithms.decide.hopcroft_karp import dfas_are_equivalent
from fsaspec.algorithms.decide.hopcroft_karp_columns import dense_dfas_are_equivalent
from fsaspec.algorithms.decide.product_search import search_product
from fsaspec.algorithms.determinize.subset import determinize_by_subsets, named_after_subsets
from fsaspec.algorithms.determinize.subset_bases import subsets_by_bases
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.minimize.hopcroft import minimize_by_hopcroft
from fsaspec.algorithms.minimize.state_equivalence import equivalent_states
from fsaspec.algorithms.operations import fast, product, product_columns
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import DEFAULT_LIMITS, Budget, LimitExceeded, Limits


def random_dfa(generator, size, symbols):
    """Complete or partial, tangled or long, and with two woven copies of each state."""
    density, accepting = generator.choice([0.7, 1, 1]), generator.choice([0, 0.05, 0.5])
    reach = generator.choice([3, size])
    moves = [
        (p, a, (p + generator.randrange(reach)) % size)
        for p in range(size)
        for a in symbols
        if generator.random() < density
    ]
    final = [p for p in range(size) if generator.random() < accepting or p == size - 1]
    return Automaton.build(
        [(f"{p}{copy}", a, f"{q}{generator.choice('xy')}") for p, a, q in moves for copy in "xy"],
        start="0x",
        accept=[f"{p}{copy}" for p in final for copy in "xy"],
        alphabet=symbols,
    )


def searching_nfa(generator, size):
    """Paths from a start state that has loops, and a few moves that go anywhere."""
    moves = [(0, a, 0) for a in generator.choice(["a", "ab", "abc"])]
    moves += [(generator.choice([0, p - 1, p - 1]), generator.choice("abc"), p) for p in range(1, size)]
    moves += [(generator.randrange(size), generator.choice("abc"), generator.randrange(size)) for _ in "123"]
    accept = [str(p) for p in generator.sample(range(size), 2)]
    return Automaton.build([(str(p), a, str(q)) for p, a, q in moves], start="0", accept=accept)


def outcome(construction, *automata, limits=DEFAULT_LIMITS):
    budget = Budget(limits)
    try:
        result = construction(*automata, budget)
    except LimitExceeded as refusal:
        return str(refusal), budget.spent
    return result.states, result.start, result.accept, list(result.graph.rows), budget.spent


@pytest.mark.parametrize("seed", range(60))
def test_the_product_of_dfas(seed, monkeypatch):
    if seed % 2:
        monkeypatch.setattr(product_columns, "_LONGEST_LIST", 0)
    generator = random.Random(seed)
    left, right = (
        random_dfa(generator, generator.randint(1, 9), generator.choice(["ab", "abc"])) for _ in "12"
    )
    states, *_, steps = outcome(product.intersection, left, right)
    just_enough = [Limits(max_states=len(states)), Limits(max_work=steps)]
    too_little = [Limits(max_states=len(states) - 1), Limits(max_work=steps - 1)]
    for limits in (Limits(), *just_enough, *too_little):
        expected = outcome(product.intersection, left, right, limits=limits)
        assert outcome(fast.intersection, left, right, limits=limits) == expected


@pytest.mark.parametrize("seed", range(60))
def test_subsets_by_bases(seed):
    nfa = searching_nfa(random.Random(seed), 2 + seed // 2)

    def by_bases(nfa, budget):
        return named_after_subsets(nfa, *subsets_by_bases(nfa.graph, budget))

    states, *_, steps = expected = outcome(determinize_by_subsets, nfa)
    assert outcome(by_bases, nfa, limits=Limits(max_states=len(states), max_work=steps)) == expected
    for limits in (Limits(max_states=len(states) - 1), Limits(max_work=steps - 1)):
        budget = Budget(limits)
        assert subsets_by_bases(nfa.graph, budget) is None and budget.spent == 0


@pytest.mark.parametrize("seed", range(60))
def test_equivalence_by_columns(seed):
    generator = random.Random(seed)
    dfa = random_dfa(generator, generator.randint(1, 12), "ab")
    toggled = set(dfa.accept) ^ {generator.choice(dfa.states)}
    changed = Automaton.build(dfa.transitions, start=dfa.start, accept=sorted(toggled), alphabet="ab")
    minimal = minimize(dfa, Budget()).graph
    assert dense_dfas_are_equivalent(dfa.graph, minimal, Budget())
    for pair in ((changed.graph, minimal), (minimal, changed.graph)):
        assert dense_dfas_are_equivalent(*pair, Budget()) == dfas_are_equivalent(*pair, Budget())


@pytest.mark.parametrize("seed", range(40))
def test_antichains_of_large_sets(seed):
    generator = random.Random(seed)
    moves = [
        (str(generator.randrange(14)), generator.choice("ab"), str(generator.randrange(14)))
        for _ in range(50)
    ]
    left, right = (
        Automaton.build(some, start="0", accept="1", alphabet="ab")
        for some in (moves, moves[2 * (seed % 4) :])
    )
    dfas = [determinize_by_subsets(nfa, Budget()).graph for nfa in (left, right)]
    *_, expected = search_product(*dfas, Budget())
    *_, found = search_antichains(left.graph, right.graph, Budget())
    if expected is None:
        assert found is None
    else:
        assert len(found) == len(expected) and left.accepts(found) and not right.accepts(found)


@pytest.mark.parametrize("seed", range(80))
def test_minimising_with_and_without_numpy(seed, monkeypatch):
    generator = random.Random(seed)
    symbols = generator.choice(["a", "ab", "abcdefghijkl"])
    dfa = random_dfa(generator, generator.choice([1, 3, 20, 300]), symbols)
    expected = outcome(minimize_by_hopcroft, dfa)
    assert outcome(minimize, dfa) == expected
    groups = equivalent_states(dfa.graph, Budget())

    pytest.importorskip("numpy")
    monkeypatch.setattr(optional_numpy, "_FEWEST_STATES", 1)
    assert outcome(minimize, dfa) == expected
    assert equivalent_states(dfa.graph, Budget()) == groups


def test_a_large_dfa_goes_through_numpy_and_comes_back_as_plain_numbers(monkeypatch):
    numpy = pytest.importorskip("numpy")
    calls, stack = [], numpy.stack
    monkeypatch.setattr(numpy, "stack", lambda *given, axis: calls.append(1) or stack(*given, axis=axis))
    generator = random.Random(1)
    moves = [(str(p), a, str(generator.randrange(2500))) for p in range(2500) for a in "ab"]
    dfa = Automaton.build(moves, start="0", accept=map(str, range(0, 2500, 2)))
    graph = minimize(dfa, Budget()).graph
    assert calls and {type(number) for number in (*graph.final, *graph.columns[0], graph.size)} == {int}
    assert outcome(minimize, dfa) == outcome(minimize_by_hopcroft, dfa)


_MINIMISE = """
import random, sys, fsaspec
from fsaspec.algorithms import optional_numpy
{setting}
generator = random.Random(1)
moves = [(str(p), a, str(generator.randrange(3000))) for p in range(3000) for a in "ab"]
minimal = fsaspec.minimize(fsaspec.Automaton.build(moves, start="0", accept=map(str, range(0, 3000, 2))))
print(sys.modules.get("numpy") is not None, len(minimal.states))
"""


def test_numpy_is_imported_only_for_a_large_input_and_may_be_missing():
    pytest.importorskip("numpy")
    large = "optional_numpy._FEWEST_STATES_TO_IMPORT = 3000"
    answers = [
        subprocess.check_output([sys.executable, "-c", _MINIMISE.format(setting=setting)], text=True).split()
        for setting in ("", large, f"{large}; sys.modules['numpy'] = None")
    ]
    assert [loaded for loaded, _ in answers] == ["False", "True", "False"]
    assert len({size for _, size in answers}) == 1
