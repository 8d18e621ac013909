"""Completing a DFA.

What: add a trap state, which does not accept and loops on every symbol. Every missing move goes to it.
Source: a standard step; textbooks also call the trap a dead state or a sink.
Cost: O(k n) for a DFA with n states and k classes of symbols. An NFA is determinised first.
"""

from __future__ import annotations

from fsaspec.algorithms.determinize.fast import determinize
from fsaspec.algorithms.naming import fresh_name
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph


def complete(automaton: Automaton, budget: Budget) -> Automaton:
    """A complete DFA; any other automaton is determinised first. A trap, if needed, is the last state."""
    dfa = automaton if automaton.graph.is_deterministic else determinize(automaton, budget)
    graph = dfa.graph
    if graph.is_complete:
        return Automaton(
            graph, dfa.name, lambda: dfa.given_names, declared_complete=True, captions=dfa.captions
        )
    budget.spend(graph.size * len(graph.classes), "Completing the automaton")
    if not graph.final and not graph.move_count and graph.size == 1:
        # The minimal DFA of the empty language is a trap already.
        looped = Graph(1, graph.classes, [0], [], columns=[[0] for _ in graph.classes])
        return Automaton(looped, dfa.name, dfa.given_names, declared_complete=True)
    trap = graph.size
    columns = [[trap if q == NO_STATE else q for q in column] + [trap] for column in graph.columns]
    completed = Graph(trap + 1, graph.classes, graph.initial, graph.final, columns=columns)
    return Automaton(
        completed,
        dfa.name,
        lambda: [*dfa.states, fresh_name("trap", dfa.states)],
        declared_complete=True,
        captions=dfa.captions,
    )
