"""Shapes as sets of small square cells, so that an overlap is a count of shared cells.

The cells are fixed in the plane. So a shape costs the same whatever happens far from it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from math import floor, sqrt

from fsaspec.drawing.shapes import Curve, Oval

Cells = set[int]

_PER_UNIT = 8.0
_COLUMN = 4_000_037
# It keeps round coordinates away from a cell's border.
_SHIFT = 0.500123
_AROUND = [column * _COLUMN + row for column in (-1, 0, 1) for row in (-1, 0, 1)]
_MOST_SAMPLES = 600
_LARGEST_HALF = 12


class Layer:
    """How many shapes cover each cell."""

    def __init__(self) -> None:
        self._counts: Counter[int] = Counter()
        self.touched: Cells = set()
        """Every cell that a shape covers, or once did."""

    def add(self, cells: Cells) -> None:
        self._counts.update(cells)
        self.touched |= cells

    def remove(self, cells: Cells) -> None:
        counts = self._counts
        for cell in cells:
            counts[cell] -= 1

    def overlap(self, cells: Cells, own: Cells | None = None) -> int:
        """`own` is a shape on this layer that is not counted."""
        shared = cells & self.touched
        if not shared:
            return 0
        count = sum(map(self._counts.__getitem__, shared))
        return count - len(shared & own) if own else count


def dots(points: Iterable[complex]) -> Cells:
    return {floor(p.real * _PER_UNIT + _SHIFT) * _COLUMN + floor(p.imag * _PER_UNIT + _SHIFT) for p in points}


def line(curve: Curve) -> Cells:
    tail, first, second, tip = curve
    length = (abs(tip - tail) + abs(first - tail) + abs(second - first) + abs(tip - second)) / 2
    linear, square = 3 * (first - tail), 3 * (tail - 2 * first + second)
    cubic = tip - tail - linear - square
    shares = _shares(int(1.15 * length * _PER_UNIT + 2.0123))
    # This is `dots` of the points, worked out in real numbers, which are quicker than complex ones.
    terms = [term * _PER_UNIT for term in (tail, linear, square, cubic)]
    terms[0] += complex(_SHIFT, _SHIFT)
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = [(term.real, term.imag) for term in terms]
    return {
        floor(x0 + t * (x1 + t * (x2 + t * x3))) * _COLUMN + floor(y0 + t * (y1 + t * (y2 + t * y3)))
        for t in shares
    }


@lru_cache(maxsize=512)
def _shares(steps: int) -> list[float]:
    """A very long line is followed closely only near its ends."""
    if steps <= _MOST_SAMPLES:
        return [step / steps for step in range(steps + 1)]
    third = _MOST_SAMPLES // 3
    return [share for step in range(third) for share in (step / steps, step / third, 1 - step / steps)]


def widened(cells: Cells) -> Cells:
    return {cell + step for cell in cells for step in _AROUND}


def box(centre: complex, size: complex) -> Cells:
    """Every cell that it touches. Of a huge box, only the middle."""
    across, down = min(size.real / 2, _LARGEST_HALF), min(size.imag / 2, _LARGEST_HALF)
    x, y = centre.real * _PER_UNIT + _SHIFT, centre.imag * _PER_UNIT + _SHIFT
    left, right = floor(x - across * _PER_UNIT), floor(x + across * _PER_UNIT)
    top, bottom = floor(y - down * _PER_UNIT), floor(y + down * _PER_UNIT)
    corner = left * _COLUMN + top
    return {corner + step for step in _block(right - left + 1, bottom - top + 1)}


@lru_cache(maxsize=256)
def _block(columns: int, rows: int) -> list[int]:
    return [column * _COLUMN + row for column in range(columns) for row in range(rows)]


def disc(oval: Oval, margin: float) -> Cells:
    (middle,) = dots([oval.centre])
    return {middle + step for step in _ellipse(oval.size / 2 + margin * (1 + 1j))}


@lru_cache(maxsize=256)
def _ellipse(half: complex) -> list[int]:
    across, down = min(half.real, _LARGEST_HALF) * _PER_UNIT, min(half.imag, _LARGEST_HALF) * _PER_UNIT
    cells: list[int] = []
    for column in range(-int(across), int(across) + 1):
        rows = int(down * sqrt(1 - column * column / (across * across)))
        cells += range(column * _COLUMN - rows, column * _COLUMN + rows + 1)
    return cells
