"""Pictures of a minimisation: the DFA, with the number of each state's block beside it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property

from fsaspec.explain.pictures.board import Board, Frame
from fsaspec.explain.working import Figure, Text

Partition = Sequence[Collection[int]]

LEGEND = "States with the same number are in one block."


class BlockFigures:
    """`partitions` gives the blocks at each moment. Each partition refines the one before."""

    def __init__(self, board: Board, partitions: Callable[[], Iterable[Partition]]) -> None:
        self._board = Board(lambda: board.automaton, has_notes=True)
        self._partitions = partitions

    def at(
        self,
        moment: int,
        caption: Text,
        *,
        split_on: Iterable[tuple[Collection[int], int]] = (),
        rows: range | None = None,
        printed: bool = True,
    ) -> Figure:
        """`split_on` has each block that has just split, with the class of symbols that split it."""
        splits = list(split_on)

        def frame() -> Frame:
            moves = self._board.automaton.graph.rows
            arrows = {
                (state, target)
                for block, class_number in splits
                for state in block
                for target in moves[state].get(class_number, ())
            }
            blocks = self._numbered[moment]
            return Frame(blocks, marked_states=self._just_split(moment), marked_arrows=arrows, blocks=blocks)

        return Figure(self._board, caption, frame, rows=rows, printed=printed)

    @cached_property
    def _numbered(self) -> list[Mapping[int, int]]:
        """When a block splits, the part with its lowest state keeps its number."""
        number_of: dict[int, int] = {}
        moments: list[Mapping[int, int]] = []
        for partition in self._partitions():
            for lowest in sorted(map(min, partition)):
                number_of.setdefault(lowest, len(number_of) + 1)
            moments.append({state: number_of[min(block)] for block in partition for state in block})
        return moments

    def _just_split(self, moment: int) -> set[int]:
        before, now = self._numbered[max(moment - 1, 0)], self._numbered[moment]
        split = {before[state] for state in now if now[state] != before[state]}
        return {state for state in now if before[state] in split}
