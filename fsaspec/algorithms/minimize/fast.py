"""The fast way to a minimal DFA, which everything uses unless a method is asked for.

What: shortcuts in front of Hopcroft's loop. The result is that of `hopcroft.minimize_by_hopcroft`.
  1. Rounds of Moore's refinement, for as long as they split many blocks. They settle most DFAs.
  2. The distance of each state to acceptance. Equivalent states have the same distance.
  3. Rounds again, from the blocks of equal distance.
  Hopcroft's loop then starts from the blocks that the shortcuts found.
Source: the combination is our own.
Cost: O(m log n) for n states and m transitions, as for Hopcroft's algorithm.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from fsaspec.algorithms.determinize.fast import determinize
from fsaspec.algorithms.minimize.hopcroft import incoming_moves, refine
from fsaspec.algorithms.minimize.quotient import named_after_blocks, quotient
from fsaspec.algorithms.minimize.rounds import Rounds
from fsaspec.algorithms.optional_numpy import numpy_is_at_hand, numpy_pays
from fsaspec.algorithms.reachability_in_dfas import distances_to_acceptance
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.graph import NO_STATE, Graph

if TYPE_CHECKING:
    from fsaspec.algorithms.minimize.with_numpy import ArrayRounds

# A round is slow if it does not double the number of blocks. Slow rounds use up this allowance.
_SLOW_ROUND_ALLOWANCE = 4
# Once most states are apart, the end is usually a round or two away, so a slow round counts for less.
_SLOW_ROUND_NEAR_THE_END = 1
_SLOW_ROUND_FAR_FROM_THE_END = 3
# With fewer accepting states than one in this many, the first rounds would split off only a few states.
_STATES_PER_ACCEPTING = 256


def minimize(automaton: Automaton, budget: Budget) -> Automaton:
    """The minimal partial DFA. An NFA is determinised first."""
    dfa = automaton if automaton.graph.is_deterministic else determinize(automaton, budget)
    graph = dfa.graph
    blocks = language_blocks(graph, budget)
    if (
        numpy_is_at_hand(graph.size)
        and graph.classes
        and graph.is_dense
        and blocks[graph.initial[0]] != NO_STATE
    ):
        from fsaspec.algorithms.minimize.with_numpy import merge_blocks

        if found := merge_blocks(graph, blocks):
            merged, leaders = found
            return named_after_blocks(dfa, merged, blocks, leaders)
    return quotient(dfa, blocks)


def language_blocks(graph: Graph, budget: Budget) -> list[int]:
    """The block of each state of a DFA. Equivalent states share a block; a dead state gets NO_STATE."""
    by_acceptance = [0] * graph.size
    if graph.is_dense and len(graph.final) * _STATES_PER_ACCEPTING >= graph.size:
        accepts = [NO_STATE] * graph.size
        for state in graph.final:
            accepts[state] = 0
        by_acceptance, finished = _moore_rounds(graph, accepts, budget)
        if finished:
            return by_acceptance

    by_distance = distances_to_acceptance(graph)
    if max(by_distance) + 1 == graph.size - by_distance.count(NO_STATE):
        # Each live state has a distance of its own, so no two are equivalent.
        return by_distance
    if graph.is_dense:
        by_distance, finished = _moore_rounds(graph, by_distance, budget)
        if finished:
            return by_distance

    labels = [
        None if block == NO_STATE else (block, other)
        for block, other in zip(by_distance, by_acceptance, strict=True)
    ]
    return refine(labels, incoming_moves(graph), budget)


def _moore_rounds(graph: Graph, labels: Sequence[int], budget: Budget) -> tuple[list[int], bool]:
    """The block of each state after some rounds, and whether these are the final blocks."""
    rounds = _rounds_for(graph, labels)
    allowance = _SLOW_ROUND_ALLOWANCE
    while allowance > 0:
        budget.poll()
        count_before = rounds.block_count
        rounds.refine()
        # The trap is a state too.
        if rounds.block_count in (count_before, graph.size + 1):
            return rounds.blocks(), True
        if rounds.block_count < 2 * count_before:
            if 2 * rounds.block_count > graph.size + 1:
                allowance -= _SLOW_ROUND_NEAR_THE_END
            else:
                allowance -= _SLOW_ROUND_FAR_FROM_THE_END
    return rounds.blocks(), False


def _rounds_for(graph: Graph, labels: Sequence[int]) -> Rounds | ArrayRounds:
    if numpy_pays(graph.size):
        from fsaspec.algorithms.minimize.with_numpy import ArrayRounds

        return ArrayRounds(graph, labels)
    return Rounds(graph, labels)
