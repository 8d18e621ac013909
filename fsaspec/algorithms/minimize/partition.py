"""Moore's minimisation: refine a partition of the states, round by round.

What: start with two blocks, the accepting states and the others. In each round, split every block whose
  states go to different blocks on some symbol. When a round splits nothing, each block is one state.
Source: Moore, "Gedanken-experiments on sequential machines", 1956.
Cost: at most n rounds, so O(k n²) for n states and k classes of symbols.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from fsaspec.algorithms.minimize.total_dfa import TotalDfa, merge_blocks, total_dfa
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget

SUBJECT = "Minimising by partition"
_STEPS_PER_BLOCK = 3
_STEPS_PER_MOVE = 2

Members = Sequence[int]


class Split(NamedTuple):
    """On one class, each of `parts` goes into a different block of the round before."""

    block: Members
    class_number: int
    parts: Sequence[Members]
    into: Sequence[Members]


class Round(NamedTuple):
    """Round 0 has no splits, and neither has the last. States are those of `total_dfa`."""

    splits: Sequence[Split]
    blocks: Sequence[Members]


def minimize_by_partition(
    dfa: Automaton, budget: Budget, record: Callable[[Round], None] | None = None
) -> Automaton:
    """The minimal partial DFA."""
    total, final = total_dfa(dfa.graph, budget, SUBJECT), dfa.graph.final
    others = [state for state in total.states if state not in final]
    # In a lexer's DFA, the captions are the rules, and each rule starts in a block of its own.
    accepting: dict[str | None, list[int]] = {}
    for state in total.states:
        if state in final:
            accepting.setdefault(dfa.captions.get(state), []).append(state)
    current = Round([], [block for block in (others, *accepting.values()) if block])
    if record is not None:
        record(current)
    # Core loop: refine until a round splits no block.
    while True:
        current = _next_round(current.blocks, total, budget)
        if record is not None:
            record(current)
        if not current.splits:
            return merge_blocks(dfa, total, current.blocks)


def _next_round(blocks: Sequence[Members], total: TotalDfa, budget: Budget) -> Round:
    splittable_states = sum(len(block) for block in blocks if len(block) > 1)
    moves = splittable_states * len(total.columns)
    budget.spend(len(total.states) + _STEPS_PER_BLOCK * len(blocks) + _STEPS_PER_MOVE * moves, SUBJECT)
    block_of = {state: number for number, block in enumerate(blocks) for state in block}
    splits: list[Split] = []
    refined: list[Members] = []
    for block in blocks:
        parts = [block]
        for number, column in enumerate(total.columns):
            if len(parts) == len(block):  # Each state is alone already.
                break
            parts_before, parts = parts, []
            for part in parts_before:
                groups = _grouped_by_target_block(part, column, block_of)
                parts += groups.values()
                if len(groups) > 1:
                    splits.append(Split(part, number, [*groups.values()], [blocks[key] for key in groups]))
        refined += parts
    return Round(splits, refined)


def _grouped_by_target_block(
    block: Members, column: Mapping[int, int], block_of: Mapping[int, int]
) -> dict[int, list[int]]:
    groups: dict[int, list[int]] = {}
    for state in block:
        groups.setdefault(block_of[column[state]], []).append(state)
    return groups
