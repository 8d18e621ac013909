"""Words to test an implementation with, by either method."""

from __future__ import annotations

from fsaspec.algorithms.cover.forbidden import forbidden_words
from fsaspec.algorithms.cover.tour import Tour
from fsaspec.algorithms.cover.w_method import add_w_words
from fsaspec.algorithms.cover.words import CoverWord, Suite
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget


def transition_suite(automaton: Automaton, budget: Budget) -> list[CoverWord]:
    """For the automaton as it is written. An NFA's minimal DFA is covered as well.

    What an NFA forbids depends on all the states that it is in, so its forbidden moves are that DFA's.
    """
    suite, dfa = Suite(budget), automaton.graph
    if not dfa.is_deterministic:
        dfa = minimize(automaton, budget).graph
    tour = Tour(dfa, budget)
    if dfa is not automaton.graph:
        for word in Tour(automaton.graph, budget).words():
            suite.add(word, True)
            tour.count_as_taken(word)
    for word in tour.words():
        suite.add(word, True)
    for word in forbidden_words(dfa, tour, budget):
        suite.add(word, False)
    return suite.words()


def w_suite(automaton: Automaton, extra_states: int, budget: Budget) -> list[CoverWord]:
    suite = Suite(budget)
    add_w_words(minimize(automaton, budget).graph, extra_states, suite, budget)
    return suite.words()
