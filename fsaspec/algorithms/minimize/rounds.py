"""A fast path: whole rounds of Moore's refinement on a dense DFA.

What: a state's signature is its own block and the blocks of its targets, and each signature is a block of
  the next round. Once most states are alone in their blocks, a round looks only at the others.
Source: the refinement is that of `partition.py`. This arrangement of it is our own.
Cost: O(k n) for each round, for n states and k classes of symbols.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import compress, count
from operator import itemgetter, ne

from fsaspec.model.graph import NO_STATE, Graph

# With this many blocks for each state, at least half of the states are alone.
_MOSTLY_APART = 0.75


class Rounds:
    """A round is written with `zip`, `map` and `itemgetter`, so that no Python code runs for each state."""

    def __init__(self, graph: Graph, labels: Sequence[int]) -> None:
        """At first, the states with the same label form a block. A trap state is added, labelled NO_STATE."""
        # The trap is the last state, so the index NO_STATE (-1) finds it.
        self._columns = [(*column, NO_STATE) for column in graph.columns]
        self._blocks = [*labels, NO_STATE]
        self._is_numbered = False
        self.block_count = len(set(self._blocks))

    def refine(self) -> None:
        """One round. After it, the number of a block is its first state."""
        if self._is_numbered and self.block_count > _MOSTLY_APART * len(self._blocks):
            self._refine_shared_blocks()
            return
        targets = [itemgetter(*column)(self._blocks) for column in self._columns]
        first_state: dict[tuple[int, ...], int] = {}
        self._blocks = list(map(first_state.setdefault, zip(self._blocks, *targets, strict=True), count()))
        self.block_count = len(first_state)
        self._is_numbered = True

    def blocks(self) -> list[int]:
        """The block of each state after a round. Those in the trap's block get NO_STATE."""
        *blocks, trap_block = self._blocks
        if trap_block == len(blocks):
            return blocks
        return [NO_STATE if block == trap_block else block for block in blocks]

    def _refine_shared_blocks(self) -> None:
        blocks = self._blocks
        followers = list(compress(count(), map(ne, blocks, count())))
        firsts = set(map(blocks.__getitem__, followers))
        states = [*firsts, *followers]
        if not states:
            return
        pick = itemgetter(*states)
        targets = [itemgetter(*pick(column))(blocks) for column in self._columns]
        first_state: dict[tuple[int, ...], int] = {}
        for state, signature in zip(states, zip(pick(blocks), *targets, strict=True), strict=True):
            blocks[state] = first_state.setdefault(signature, state)
        self.block_count += len(first_state) - len(firsts)
