"""Which states of one automaton accept the same words.

What: in a DFA, these are the blocks of its minimisation. In an NFA, determinise the reversed automaton:
  two states are equivalent exactly if they lie in the same subsets. If that is too costly, determinise
  from each single state and minimise.
Source: the fact about reversal is the one behind Brzozowski's minimisation. The combination is our own.
Cost: O(m log n) for a DFA with n states and m transitions; exponential at worst for an NFA.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fsaspec.algorithms.determinize.subset import Subsets
from fsaspec.algorithms.minimize.fast import language_blocks
from fsaspec.algorithms.operations.reverse import reverse_graph
from fsaspec.algorithms.operations.trim import subgraph
from fsaspec.algorithms.reachability import reachable, useful
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import NO_STATE, Graph

_SUBJECT = "Looking for equivalent states"
_STEPS_PER_MEMBER = 2
_STEPS_PER_SUBSET_MINIMISED = 50
_STEPS_PER_CLOSURE_MEMBER = 3


class Equivalence(NamedTuple):
    groups: list[list[int]]
    """Each holds two or more reachable, live states, in order."""
    exact: bool
    """False when the budget ran out, and groups may be missing."""


def equivalent_states(graph: Graph, budget: Budget) -> Equivalence:
    """Leaves out a group whose states are alike only through ε-moves. Never raises LimitExceeded."""
    if graph.is_deterministic:
        blocks = language_blocks(graph, budget)
        if len(set(blocks)) == graph.size:
            return Equivalence([], True)
        return Equivalence(_groups((state, blocks[state]) for state in sorted(reachable(graph))), True)
    kept = sorted(useful(graph))
    if len(kept) < 2:
        return Equivalence([], True)
    trimmed = subgraph(graph, kept)
    # Few automata have too many subsets in both directions, so each direction gets half of the budget.
    share = budget.remaining // 2
    for method in (_blocks_backwards, _blocks_forwards):
        portion = budget.portion(share)
        try:
            groups = _groups(enumerate(method(trimmed, portion)))
            reported = [group for group in groups if not _alike_through_epsilon(trimmed, group, portion)]
        except LimitExceeded:
            continue
        return Equivalence([[kept[state] for state in group] for group in reported], True)
    return Equivalence([], False)


def _groups(blocks: Iterable[tuple[int, int]]) -> list[list[int]]:
    members: dict[int, list[int]] = {}
    for state, block in blocks:
        if block != NO_STATE:
            members.setdefault(block, []).append(state)
    return [group for group in members.values() if len(group) > 1]


def _blocks_backwards(graph: Graph, budget: Budget) -> Sequence[int]:
    """Each subset of the reversed automaton is the set of all states that accept one particular word."""
    subsets = Subsets(reverse_graph(graph), budget)
    subsets.add(graph.final)
    blocks = [0] * graph.size
    used = next_block = 0
    # Core loop: each subset splits every block into the states inside it and those outside.
    while True:
        for subset in subsets.members[used:]:
            budget.spend(_STEPS_PER_MEMBER * len(subset), _SUBJECT)
            next_block += 1
            # The states inside move to new blocks, with numbers that no block has had.
            offset = next_block * graph.size
            renumbered: dict[int, int] = {}
            for state in subset:
                blocks[state] = renumbered.setdefault(blocks[state], offset + state)
        used = len(subsets.members)
        if subsets.finished or len(set(blocks)) == graph.size:
            return blocks
        subsets.explore(2 * used)


def _blocks_forwards(graph: Graph, budget: Budget) -> Sequence[int]:
    subsets = Subsets(graph, budget)
    starts = [subsets.add([state]) for state in range(graph.size)]
    subsets.explore(budget.limits.max_states + 1)
    budget.spend(_STEPS_PER_SUBSET_MINIMISED * len(subsets.members), _SUBJECT)
    blocks = language_blocks(subsets.dfa(), budget)
    return [blocks[start] for start in starts]


def _alike_through_epsilon(graph: Graph, group: list[int], budget: Budget) -> bool:
    """Whether only ε-moves make the states alike.

    States of the group that are joined by ε-moves form a part. The answer is yes if the ε-closures of
    all parts hold the same important states. A state is important if it accepts or reads a symbol.
    """
    neighbours: dict[int, list[int]] = {state: [] for state in group}
    for state in group:
        for target in graph.epsilon.get(state, ()):
            if target in neighbours:
                neighbours[state].append(target)
                neighbours[target].append(state)
    important_sets: set[frozenset[int]] = set()
    while neighbours and len(important_sets) < 2:
        part = [next(iter(neighbours))]
        for state in part:
            part += neighbours.pop(state, ())
        closure = graph.closure(part)
        budget.spend(_STEPS_PER_CLOSURE_MEMBER * len(closure), _SUBJECT)
        important_sets.add(frozenset(state for state in closure if graph.rows[state] or state in graph.final))
    return len(important_sets) == 1
