"""What has been drawn so far, and what it costs to draw something more on top of it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from fsaspec.drawing.routing import raster
from fsaspec.drawing.routing.raster import Cells, Layer
from fsaspec.drawing.shapes import Oval

# For each shared cell.
_LINE_ON_STATE = 80
_LINE_NEAR_STATE = 4
_LINE_NEAR_LINE = 4
_LINE_ON_LABEL = 14
_LABEL_ON_STATE = 14
_LABEL_ON_LABEL = 12
_LABEL_NEAR_LINE = 2.5
# For the label as a whole.
_LABEL_CUT_OFF = 150

_ROOMY_DEGREE = 8


class Ink(NamedTuple):
    """The cells that one item covers."""

    line: Cells
    near_line: Cells
    labels: Cells


NO_INK = Ink(set(), set(), set())


class Page:
    """Each cost takes the item's `own` ink, which is on the page but is not in its way."""

    def __init__(self, ovals: Sequence[Oval], degrees: Sequence[int]) -> None:
        self._states, self._near_states = Layer(), Layer()
        self._lines, self._near_lines, self._labels = Layer(), Layer(), Layer()
        self._surroundings = [raster.disc(oval, 0.25) for oval in ovals]
        self._fans = {
            state: raster.disc(ovals[state], min(0.25 * (degree - _ROOMY_DEGREE), 6))
            for state, degree in enumerate(degrees)
            if degree > _ROOMY_DEGREE
        }
        for oval, surrounding in zip(ovals, self._surroundings, strict=True):
            self._states.add(raster.disc(oval, 0.06))
            self._near_states.add(surrounding)

    def replace(self, old: Ink, new: Ink) -> None:
        for layer, before, after in zip((self._lines, self._near_lines, self._labels), old, new, strict=True):
            if before is not after:
                layer.remove(before)
                layer.add(after)

    def line_against_states(self, line: Cells, ends: Sequence[int]) -> float:
        line = line & self._near_states.touched
        for state in ends:
            line = line - self._surroundings[state]
        near = self._near_states.overlap(line)
        return near and _LINE_NEAR_STATE * near + _LINE_ON_STATE * self._states.overlap(line)

    def line_against_ink(self, line: Cells, ends: Sequence[int], own: Ink) -> float:
        """Where many arrows meet they must run close together, so that costs nothing."""
        free = line
        for state in ends:
            if state in self._fans:
                free = free - self._fans[state]
        near = self._near_lines.overlap(free, own.near_line)
        on_labels = self._labels.overlap(line, own.labels)
        return _LINE_NEAR_LINE * near + _LINE_ON_LABEL * on_labels

    def label_against_states(self, label: Cells) -> float:
        return _LABEL_ON_STATE * self._states.overlap(label)

    def label_against_ink(self, label: Cells, tether: Cells, own: Ink) -> float:
        cost: float = _LABEL_ON_LABEL * self._labels.overlap(label, own.labels)
        if near := self._near_lines.overlap(label, own.near_line):
            on_lines = self._lines.overlap(label, own.line)
            cost += _LABEL_NEAR_LINE * near + _LINE_ON_LABEL * on_lines
            if on_lines and self._lines.overlap(tether, own.line):
                cost += _LABEL_CUT_OFF
        return cost
