"""The fast way to a DFA, which everything uses unless the steps are to be shown.

What: begin the subset construction of `subset.py`. If the NFA is small and has many subsets, start
  again with `subset_bits.py`. A large NFA whose start state has a loop goes to `subset_bases.py`. The
  result is the same each way, state for state.
Source: the rule for choosing is our own.
Cost: that of the subset construction.
"""

from __future__ import annotations

from fsaspec.algorithms.determinize.subset import SUBJECT, Subsets, named_after_subsets
from fsaspec.algorithms.determinize.subset_bases import keeps_its_start, subsets_by_bases
from fsaspec.algorithms.determinize.subset_bits import fits_in_bits, subsets_by_bits
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget

# The bit tables take time to build. They are worth it only when there are clearly more subsets than states.
_TRIAL_ROWS = 32
_TRIAL_ROWS_PER_STATE = 2


def determinize(automaton: Automaton, budget: Budget) -> Automaton:
    """The partial DFA of the reachable subsets, numbered breadth first. The empty set is left out."""
    graph = automaton.graph
    if not fits_in_bits(graph) and keeps_its_start(graph) and (found := subsets_by_bases(graph, budget)):
        return named_after_subsets(automaton, *found)
    subsets = Subsets(graph, budget)
    subsets.add(graph.initial)
    if fits_in_bits(graph):
        subsets.explore(_TRIAL_ROWS + _TRIAL_ROWS_PER_STATE * graph.size)
    else:
        subsets.explore(budget.limits.max_states + 1)
    if subsets.finished:
        return named_after_subsets(automaton, subsets.dfa(), subsets.members)
    dfa, members = subsets_by_bits(graph, budget, SUBJECT)
    return named_after_subsets(automaton, dfa, members)
