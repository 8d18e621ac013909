"""A fast path: Moore's rounds and the quotient of a large dense DFA, on numpy's arrays.

What: the work of `rounds.py` and `quotient.py`, with the same blocks and the same order of states. Import
  this file only when `optional_numpy.py` says so.
Source: this arrangement is our own.
Cost: O(k n log n) for each round, for n states and k classes of symbols. The quotient is linear.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from fsaspec.model.graph import NO_STATE, Graph

Numbers = NDArray[np.int64]

_LARGEST_KEY = 1 << 62
# A table of all possible keys is quicker than sorting, up to this many entries for each key.
_TABLE_ENTRIES_PER_KEY = 4
# One level of the search costs as much as this many states cost in plain Python.
_STATES_PER_LEVEL = 50
_FREE_LEVELS = 32
_NOT_MET = -2


class ArrayRounds:
    """As `Rounds`, but the blocks are numbered 0, 1, 2 and so on."""

    def __init__(self, graph: Graph, labels: Sequence[int]) -> None:
        self._columns = [_with_trap(column) for column in graph.columns]
        self._blocks, self.block_count = _ranks(_with_trap(labels) - NO_STATE, graph.size + 1)

    def refine(self) -> None:
        # A signature is one number, with a digit for the state's own block and one for each target's.
        keys, bound = self._blocks, self.block_count
        for column in self._columns:
            if bound * self.block_count > _LARGEST_KEY:
                keys, bound = _ranks(keys, bound)
            keys, bound = keys * self.block_count + self._blocks[column], bound * self.block_count
        self._blocks, self.block_count = _ranks(keys, bound)

    def blocks(self) -> list[int]:
        blocks, trap_block = self._blocks[:-1], self._blocks[-1]
        numbers: list[int] = np.where(blocks == trap_block, NO_STATE, blocks - (blocks > trap_block)).tolist()
        return numbers


def merge_blocks(graph: Graph, block_of: Sequence[int]) -> tuple[Graph, list[int]] | None:
    """The quotient, and the first state met of each block. The start state must not be dead.

    None for a DFA that is long and thin, since each level of the search has a fixed cost.
    """
    blocks = _with_trap(block_of)
    moves = np.stack([_with_trap(column) for column in graph.columns], axis=1)
    numbers = np.full(graph.size + 1, _NOT_MET)
    numbers[NO_STATE] = NO_STATE
    first_move = np.full(graph.size, moves.size)
    level = np.array(graph.initial)
    levels: list[Numbers] = []
    met = 0
    # Core loop: number the blocks of one level, and find the first move into each block of the next.
    while level.size:
        if len(levels) > _FREE_LEVELS + met // _STATES_PER_LEVEL:
            return None
        levels.append(level)
        numbers[blocks[level]] = np.arange(met, met + level.size)
        met += level.size
        targets = moves[level].ravel()
        targets = targets[numbers[blocks[targets]] == _NOT_MET]
        new_blocks, order = blocks[targets], np.arange(targets.size)
        np.minimum.at(first_move, new_blocks, order)
        level = targets[first_move[new_blocks] == order]
    leaders = np.concatenate(levels)
    columns = numbers[blocks[moves[leaders]]].T.tolist()
    accepts = np.zeros(graph.size, bool)
    accepts[list(graph.final)] = True
    final = np.flatnonzero(accepts[leaders]).tolist()
    return Graph(met, graph.classes, [0], final, columns=columns), leaders.tolist()


def _with_trap(values: Sequence[int]) -> Numbers:
    """With one more entry, so that looking up NO_STATE (-1) gives NO_STATE."""
    return np.append(np.fromiter(values, np.int64, len(values)), NO_STATE)


def _ranks(keys: Numbers, bound: int) -> tuple[Numbers, int]:
    """The place of each key among the different keys, and how many those are. All are below `bound`."""
    if bound > _TABLE_ENTRIES_PER_KEY * keys.size:
        different, ranks = np.unique(keys, return_inverse=True)
        return ranks, different.size
    is_used = np.zeros(bound, bool)
    is_used[keys] = True
    used_so_far = np.cumsum(is_used, dtype=np.int64)
    return used_so_far[keys] - 1, int(used_so_far[-1])
