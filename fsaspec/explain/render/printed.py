"""Chooses and draws the pictures of a document. A note takes the place of those that are left out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from fsaspec.drawing.scene import Scene
from fsaspec.explain.pictures.board import Board
from fsaspec.explain.pictures.placing import Placing
from fsaspec.explain.pictures.scenes import TooLarge, scene_of
from fsaspec.explain.working import Figure, Note, Text, TextBlock, Working
from fsaspec.model.budget import Budget

MOST_STEPS = 30
"""Pictures of the steps of one construction."""
MOST_ARROWS = 400
"""In those pictures together. Drawing takes time by the arrow, for us and for TeX."""
MOST_PICTURES = 80
"""Of one document. The few whole automata that it passes through come on top."""
# In diameters of a plain state. On an A4 page, the text of a larger picture would be under 6 pt.
_WIDEST = 28
_TALLEST = 34
_TOO_MANY = Note("The pictures of the other steps are left out: there would be too many.")


class Printed(NamedTuple):
    scene: Scene
    caption: Text
    board: Board
    """Pictures of one board belong at one scale."""


def with_pictures(
    working: Working, budget: Budget, spell: Callable[[str], str] = str
) -> list[TextBlock | Printed]:
    """`spell` gives a state's name as the format can show it."""
    placing = Placing(working, {}, budget, spell)
    blocks: list[TextBlock | Printed] = []
    stopped: set[Board] = set()
    steps: Counter[Board] = Counter()
    arrows: Counter[Board] = Counter()
    for block in working.blocks:
        if not isinstance(block, Figure):
            blocks.append(block)
        elif block.printed and block.board not in stopped:
            is_full = steps[block.board] == MOST_STEPS or steps.total() == MOST_PICTURES
            is_full = is_full or arrows[block.board] >= MOST_ARROWS
            drawn = _TOO_MANY if is_full and not block.title else _drawn(block, placing, budget)
            if isinstance(drawn, Printed) and not block.title:
                steps[block.board] += 1
                arrows[block.board] += len(drawn.scene.arrows)
            if isinstance(drawn, Note):
                stopped.add(block.board)
            blocks.append(drawn)
    return blocks


def _drawn(figure: Figure, placing: Placing, budget: Budget) -> Printed | Note:
    try:
        scene = scene_of(figure, placing, budget)
    except TooLarge as too_much:
        return _left_out(figure, f"with {too_much}")
    if scene.box.width > _WIDEST or scene.box.height > _TALLEST:
        return _left_out(figure, "on a page")
    return Printed(scene, figure.caption, figure.board)


def _left_out(figure: Figure, where: str) -> Note:
    if figure.frame is None:
        return Note(f"The picture is left out: {where}, it would be too large to read.")
    return Note(f"The pictures of these steps are left out: {where}, they would be too large to read.")


def in_runs(blocks: Sequence[TextBlock | Printed]) -> Iterator[TextBlock | list[Printed]]:
    """Pictures that follow one another come as one list."""
    for is_picture, run in groupby(blocks, lambda block: isinstance(block, Printed)):
        if is_picture:
            yield [block for block in run if isinstance(block, Printed)]
        else:
            yield from (block for block in run if not isinstance(block, Printed))
