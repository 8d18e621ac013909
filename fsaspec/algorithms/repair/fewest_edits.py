"""The fewest edits that give an automaton the language of a reference.

What: a `dfa` goes to `dfa_search.py`. An `nfa` or an `enfa` goes to `nfa_search.py`, even if it happens
  to be deterministic, and only an `enfa` may gain ε-moves. The result is then tested for equivalence.
Source: the rule for choosing is our own.
Cost: that of minimising the reference, and then at most the budget.
"""

from __future__ import annotations

from fsaspec.algorithms.decide.inclusion import shortest_difference
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.operations.align import align
from fsaspec.algorithms.operations.trim import trim
from fsaspec.algorithms.repair.dfa_search import dfa_changes
from fsaspec.algorithms.repair.edits import Repair, repair_of
from fsaspec.algorithms.repair.nfa_search import nfa_changes
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget

# The rest of the budget is kept for testing the result.
_SHARE_FOR_THE_SEARCH = 0.8


def fewest_edits(automaton: Automaton, reference: Automaton, budget: Budget) -> Repair | None:
    """The shortest repair that the budget can find. None only for an NFA, which may have none.

    Raises LimitExceeded only if the budget is too small to compare the two, or to minimise the reference.
    """
    return _repair(automaton, reference, None, budget)


def few_edits(automaton: Automaton, reference: Automaton, most: int, budget: Budget) -> Repair | None:
    """A repair of at most `most` edits, where a move on a whole class counts as one. It is much faster."""
    return _repair(automaton, reference, most, budget)


def _repair(automaton: Automaton, reference: Automaton, most: int | None, budget: Budget) -> Repair | None:
    if shortest_difference(automaton, reference, budget) is None:
        return Repair(0, True, (), automaton)
    graph, minimal = align(automaton.graph, minimize(reference, budget).graph, budget)
    weights = [len(symbols) if most is None else 1 for symbols in graph.classes]
    share = budget.portion(int(budget.remaining * _SHARE_FOR_THE_SEARCH))
    if automaton.kind == "dfa":
        found = dfa_changes(graph, minimal, weights, most, share)
    else:
        references = [minimal]
        if most is None and not reference.graph.is_deterministic:
            _, as_written = align(graph, trim(reference, budget).graph, budget)
            if as_written.classes == graph.classes:
                references.append(as_written)
        found = nfa_changes(graph, references, weights, automaton.kind == "enfa", most, share)
    if found is None:
        return None
    repair = repair_of(automaton, graph, *found)
    # The search may have overrun its share by a step, which must not cost the result.
    if shortest_difference(repair.repaired, reference, budget.portion(budget.allowance)) is not None:
        raise AssertionError(f"the repair of {automaton.name} does not have the language of the reference")
    return repair
