"""Every accepting run of a word, against trying every move."""

from itertools import product

from hypothesis import given, settings

from fsaspec.algorithms.run.all_paths import MOST_COUNTED, all_paths
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import DEFAULT_LIMITS, Budget, Limits
from fsaspec.model.simulation import simulate
from tests.support import oracle


def found(automaton, word, most, limits=DEFAULT_LIMITS):
    graph = automaton.graph
    return all_paths(graph, word, list(simulate(graph, word)), most, Budget(limits))


def every_run(automaton, word):
    """Each as its (position, state) pairs, none of which comes twice."""
    runs = [[(0, state)] for state in automaton.start]
    for run in runs:
        position, state = run[-1]
        for source, label, target in automaton.transitions:
            reads = label is not None and position < len(word) and word[position] in label
            place = (position + reads, target)
            if source == state and (reads or label is None) and place not in run:
                runs.append([*run, place])
    return [run for run in runs if run[-1][0] == len(word) and run[-1][1] in automaton.accept]


def places(automaton, path):
    result = [(0, automaton.states[path.start])]
    for step in path.steps:
        result.append((result[-1][0] + (step.symbol is not None), automaton.states[step.target]))
    return result


@settings(max_examples=150)
@given(oracle.automata(most_states=4))
def test_each_run_is_listed_once_and_the_count_is_right_without_listing(automaton):
    for word in oracle.language(automaton, longest=2):
        expected = every_run(automaton, word)
        listed = found(automaton, word, 10**6)
        assert sorted(places(automaton, path) for path in listed.first) == sorted(expected)
        assert found(automaton, word, 1).total == listed.total == len(expected)


def test_a_huge_number_of_runs_is_counted():
    moves = [(p, "a", q) for p, q in product("pq", repeat=2)]
    automaton = Automaton.build(moves, start="p", accept=["p", "q"])
    assert found(automaton, "a" * 40, 3).total == 2**40
    assert found(automaton, "a" * 4000, 3).total == MOST_COUNTED


def test_only_a_cycle_on_an_accepting_run_is_reported():
    moves = [("p", "a", "q"), ("p", "a", "r"), ("p", "b", "r"), ("r", None, "r"), ("r", "b", "q")]
    automaton = Automaton.build(moves, start="p", accept="q")
    assert not found(automaton, "a", 5).has_cycle
    assert found(automaton, "bb", 5).has_cycle


def test_a_tangle_of_epsilon_moves_keeps_the_first_runs_and_gives_no_count():
    names = [f"s{number}" for number in range(14)]
    automaton = Automaton.build([(p, None, q) for p, q in product(names, names)], start="s0", accept=names)
    result = found(automaton, "", 5, Limits(max_work=50_000))
    assert (len(result.first), result.total) == (5, None)
