"""Shortest words against the brute-force oracle."""

import random

from hypothesis import given

from fsaspec.algorithms.reachability import ShortestWords, live, reachable, useful
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import NO_STATE, Graph
from fsaspec.model.symbols import SymbolSet
from tests.support.oracle import automata, language


def shortlex(found):
    return sorted(found, key=lambda word: (len(word), word))


@given(automata())
def test_shortest_word_to_each_state(automaton):
    shortest = ShortestWords(automaton.graph)
    for state, name in enumerate(automaton.states):
        ending_here = Automaton.build(automaton.transitions, start=automaton.start, accept=name)
        assert shortest.to(state) == next(iter(shortlex(language(ending_here))), None)


def test_the_fast_path_for_dfas_agrees_with_the_plain_search():
    generator = random.Random(1)
    for _ in range(300):
        size, classes = generator.randint(1, 9), tuple(map(SymbolSet.of, "abc"[: generator.randint(1, 3)]))
        columns = [[generator.randrange(NO_STATE, size) for _ in range(size)] for _ in classes]
        marks = [generator.randrange(size)], generator.sample(range(size), generator.randint(0, 1))
        fast = Graph(size, classes, *marks, columns=columns)
        plain = Graph(size, classes, *marks, rows=Graph(size, classes, *marks, columns=columns).rows)
        for ask in (reachable, live, useful, Graph.incomplete_states, Graph.symbols_read):
            assert ask(fast) == ask(plain)
        for state in range(size):
            assert fast.row(state) == plain.row(state)
            assert ShortestWords(fast).to(state) == ShortestWords(plain).to(state)
