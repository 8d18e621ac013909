"""Moves states from cell to cell, to shorten and straighten the links and to undo crossings.

Costs are whole numbers, in tenths of those of the router.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from random import Random

from fsaspec.drawing.content.figure import Figure
from fsaspec.drawing.layout.plane import Cell
from fsaspec.drawing.layout.score import heading_cost, link_cost
from fsaspec.drawing.layout.spacing import usual_step
from fsaspec.model.budget import Budget

_CROSSING = 150
_THROUGH_A_STATE = 130
_SLANTED_OPPOSITES = 30
_ACCEPTING_ON_THE_RIGHT = 3
_AROUND = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]


class Annealing:
    def __init__(self, figure: Figure, cells: Sequence[Cell], columns: int, budget: Budget) -> None:
        """The states keep within `columns` whole steps from the leftmost."""
        left = min(column for column, _ in cells)
        self.cells = [(column - left, row) for column, row in cells]
        self._figure, self._budget = figure, budget
        self._first = figure.first
        self._last_column = 2 * (columns - 1)
        self._step = usual_step(figure)
        self._pairs = list(figure.pairs)
        # For each state, one bit for each of the pairs that it is in.
        self._links_of = [0] * figure.count
        for link, pair in enumerate(self._pairs):
            for state in pair:
                self._links_of[state] |= 1 << link
        # For each state, its neighbours, each with what the link to it costs at the offsets met so far.
        self._link_costs: list[list[tuple[int, dict[Cell, int]]]] = [
            [(other, {}) for other in others] for others in figure.neighbours
        ]

    def shake(self, moves: int, heat: int, random: Random) -> None:
        """Random moves by whole steps. One that costs up to `heat` more may be taken, at first."""
        cells, count = self.cells, self._figure.count
        holder = {cell: state for state, cell in enumerate(cells)}
        known: dict[int, int] = {}
        for move in range(moves):
            if move % 64 == 0:
                self._budget.poll()
            state = int(random.random() * count)
            anchors = [state, *self._figure.neighbours[state]]
            column, row = cells[anchors[int(random.random() * len(anchors))]]
            i, j = _AROUND[int(random.random() * len(_AROUND))]
            old, new = cells[state], (column + 2 * i, row + 2 * j)
            other = holder.get(new)
            if other == state or not self._allows(state, new):
                continue
            if other is not None and not self._allows(other, old):
                continue
            moved = [state] if other is None else [state, other]
            allowance = int(heat * (1 - move / moves) * random.random() * random.random())
            for each in moved:
                if each not in known:
                    known[each] = self._cost(each, math.inf)
                allowance += known[each]
            cells[state] = new
            if other is not None:
                cells[other] = old
            for each in moved:
                allowance -= self._cost(each, allowance)
            if allowance >= 0:
                del holder[old]
                holder.update((cells[each], each) for each in moved)
                known.clear()
            else:
                cells[state] = old
                if other is not None:
                    cells[other] = new

    def polish(self, rounds: int) -> None:
        """Each state in turn takes the half step that helps most."""
        cells = self.cells
        for _ in range(rounds):
            before = list(cells)
            for state, (column, row) in enumerate(before):
                self._budget.poll()
                near = [(x, y) for x, y in cells if 0 < max(abs(x - column), abs(y - row)) <= 2]
                least, best = self._cost(state, math.inf), cells[state]
                for i, j in _AROUND:
                    new = cells[state] = column + i, row + j
                    free = all(abs(x - new[0]) > 1 or abs(y - new[1]) > 1 for x, y in near)
                    if free and self._allows(state, new) and (cost := self._cost(state, least)) < least:
                        least, best = cost, new
                cells[state] = best
            if cells == before:
                break

    def _allows(self, state: int, cell: Cell) -> bool:
        rightmost = self.cells[state][0] if state == self._first else self._last_column
        return 0 <= cell[0] <= rightmost

    def _cost(self, state: int, limit: float) -> int:
        """Of all that depends on where this state is. It stops counting once it is past the limit."""
        cells, figure = self.cells, self._figure
        x, y = cells[state]
        cost = _ACCEPTING_ON_THE_RIGHT * (self._last_column - x) if state in figure.finals else 0
        for other, known_costs in self._link_costs[state]:
            other_x, other_y = cells[other]
            chord = other_x - x, other_y - y
            if chord not in known_costs:
                known_costs[chord] = self._link_cost(state, other, *chord)
            cost += known_costs[chord]
        for other in figure.neighbours[state]:
            if cost > limit:
                return cost
            cost += self._obstacles(cells[state], cells[other])
        if cost > limit:
            return cost
        for p, q in self._pairs:
            (px, py), (qx, qy) = cells[p], cells[q]
            if (px - x) * (qx - x) + (py - y) * (qy - y) < 0:
                dx, dy = qx - px, qy - py
                side = dx * (y - py) - dy * (x - px)
                if 2 * side * side < dx * dx + dy * dy:
                    cost += _THROUGH_A_STATE
        return cost

    def _link_cost(self, state: int, other: int, dx: int, dy: int) -> int:
        """For the length and the direction of one link."""
        figure = self._figure
        chord = complex(dx * self._step.real, dy * self._step.imag) / 2
        cost = int(10 * link_cost(chord, self._step) + 0.0123)
        if dx and dy and (state, other) in figure.links and (other, state) in figure.links:
            cost += _SLANTED_OPPOSITES
        if (state, other) in figure.onward:
            cost += int(10 * heading_cost(dx))
        elif (other, state) in figure.onward:
            cost += int(10 * heading_cost(-dx))
        return cost

    def _obstacles(self, start: Cell, end: Cell) -> int:
        """For the states and the links that are in the way of a straight line."""
        cells = self.cells
        (x, y), (end_x, end_y) = start, end
        dx, dy = end_x - x, end_y - y
        square = dx * dx + dy * dy
        # A state is on the line if twice the square of its `side` is less than `square`.
        near = math.isqrt((square - 1) // 2) if square > 8 else -1
        side_of_start = dx * y - dy * x
        cost = on_the_left = on_the_right = 0
        for (column, row), links in zip(cells, self._links_of, strict=True):
            side = dx * row - dy * column - side_of_start
            if side > 0:
                on_the_left |= links
            elif side < 0:
                on_the_right |= links
                side = -side
            if side <= near and 0 < dx * (column - x) + dy * (row - y) < square:
                cost += _THROUGH_A_STATE
        # A link can cross the line only if it has an end on each side.
        across = on_the_left & on_the_right
        while across:
            link = across.bit_length() - 1
            across ^= 1 << link
            p, q = self._pairs[link]
            (px, py), (qx, qy) = cells[p], cells[q]
            ex, ey = qx - px, qy - py
            if (ex * (y - py) - ey * (x - px)) * (ex * (end_y - py) - ey * (end_x - px)) < 0:
                cost += _CROSSING
        return cost
