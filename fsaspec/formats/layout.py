"""Positions, bends and loops for the formats that have no layout engine of their own.

A point is a complex number, in units of one step between neighbouring columns. Up is positive, and
everything lies to the right of the origin and below it.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from fsaspec.formats.layers import layers, successors
from fsaspec.model.graph import Graph

Pair = tuple[int, int]

_COLUMNS = 8
"""More layers than this go on in a further band below, in the opposite direction."""
_ROWS = 12
_ROW_STEP = 0.8
_SEARCHED_SIZE = 100
_BENDS = (0, 15, -15, 30, -30, 45, -45, 60, -60, 75, -75)
_SIDES = {"above": 1j, "below": -1j, "right": 1 + 0j, "left": -1 + 0j}
_STATE_ROOM = 0.33
_LABEL_DISTANCE = 0.12
_LABEL_ROOM = 0.17
_LOOP_REACH = 0.48
_LOOP_ROOM = 0.27


class Layout(NamedTuple):
    positions: list[complex]
    bends: dict[Pair, int]
    """For each arrow between two states, the angle in degrees at which it leaves to its left."""
    loops: dict[int, str]
    """For each state with a loop: above, below, right or left."""

    def control_point(self, source: int, target: int) -> complex:
        """Of the arrow as a quadratic curve."""
        return _control(self.positions[source], self.positions[target], self.bends[source, target])


class _Curve(NamedTuple):
    bend: int
    points: list[complex]
    label: complex


def lay_out(graph: Graph) -> Layout:
    pairs = [(source, target) for source in range(graph.size) for target in successors(graph, source)]
    positions = _positions(graph)
    between = [(source, target) for source, target in pairs if source != target]
    loops = {source: "above" for source, target in pairs if source == target}
    if len(pairs) + graph.size <= _SEARCHED_SIZE:
        curves = _curves(between, positions)
        bends = {pair: curve.bend for pair, curve in curves.items()}
        taken = [point for curve in curves.values() for point in (*curve.points, curve.label)] + positions
        taken += [positions[state] - _LOOP_REACH for state in graph.initial] * 9
        loops = {state: _freest_side(positions[state], taken) for state in loops}
    else:
        present = set(between)
        bends = {
            (p, q): 15 * ((q, p) in present or abs(positions[p] - positions[q]) > 1.5) for p, q in between
        }
    middles = [_along(positions[p], positions[q], bend, 0.5) for (p, q), bend in bends.items()]
    top = max(point.imag for point in (*positions, *middles))
    return Layout([point - 1j * top for point in positions], bends, loops)


def _positions(graph: Graph) -> list[complex]:
    rows = max(_ROWS, math.isqrt(graph.size))
    columns = [layer[at : at + rows] for layer in layers(graph) for at in range(0, len(layer), rows)]
    width = max(_COLUMNS, math.isqrt(len(columns)) + 1)
    positions = [0j] * graph.size
    top = 0.0
    for band, at in enumerate(range(0, len(columns), width)):
        height = max(map(len, columns[at : at + width]))
        for number, column in enumerate(columns[at : at + width]):
            x = width - 1 - number if band % 2 else number
            for row, state in enumerate(column):
                positions[state] = complex(x, _ROW_STEP * (top - (height - len(column)) / 2 - row))
        top -= height + 0.25
    return positions


def _curves(pairs: list[Pair], positions: list[complex]) -> dict[Pair, _Curve]:
    """Short arrows first, each with the least bend that keeps it clear of states, arrows and labels."""
    curves: dict[Pair, _Curve] = {}
    for source, target in sorted(pairs, key=lambda pair: abs(positions[pair[0]] - positions[pair[1]])):
        start, end = positions[source], positions[target]
        states = [point for point in positions if point not in (start, end)]
        # The two arrows between a pair of states both bend left, and so lie apart.
        choices = [_curve(start, end, bend) for bend in _BENDS if bend > 0 or (target, source) not in pairs]
        curves[source, target] = min(choices, key=lambda curve: _cost(curve, states, curves.values()))
    return curves


def _curve(start: complex, end: complex, bend: int) -> _Curve:
    count = min(2 + round(8 * abs(end - start)), 40)
    points = [_along(start, end, bend, step / count) for step in range(1, count)]
    outwards = (end - start) / abs(end - start) * (-1j if bend < 0 else 1j)
    return _Curve(bend, points, _along(start, end, bend, 0.5) + _LABEL_DISTANCE * outwards)


def _cost(curve: _Curve, states: list[complex], others: Iterable[_Curve]) -> float:
    def overlap(point: complex, points: list[complex], room: float) -> float:
        return max(0.0, 1 - min(abs(point - other) for other in points) / room)

    drawn = [*curve.points, curve.label]
    cost = abs(curve.bend) / 15 + 60 * sum(overlap(state, drawn, _STATE_ROOM) for state in states)
    for other in others:
        cost += 16 * overlap(curve.label, [*other.points, other.label], _LABEL_ROOM)
        cost += 16 * overlap(other.label, curve.points, _LABEL_ROOM) + 2 * _cross(curve, other)
    return round(cost, 6)


def _cross(one: _Curve, other: _Curve) -> bool:
    """Judged by a few straight pieces of each."""

    def pieces(curve: _Curve) -> list[tuple[complex, complex]]:
        return list(pairwise([*curve.points[:: len(curve.points) // 3], curve.points[-1]]))

    def parts(a: complex, b: complex, c: complex, d: complex) -> bool:
        along = (b - a).conjugate()
        return (along * (c - a)).imag * (along * (d - a)).imag < 0

    return any(parts(*p, *q) and parts(*q, *p) for p in pieces(one) for q in pieces(other))


def _control(start: complex, end: complex, bend: int) -> complex:
    # As high as TikZ draws that bend.
    return start + (end - start) * complex(0.5, 0.62 * math.sin(math.radians(bend)))


def _along(start: complex, end: complex, bend: int, share: float) -> complex:
    control = _control(start, end, bend)
    return (1 - share) ** 2 * start + 2 * share * (1 - share) * control + share**2 * end


def _freest_side(state: complex, taken: Sequence[complex]) -> str:
    tips = {side: state + _LOOP_REACH * direction for side, direction in _SIDES.items()}
    return min(tips, key=lambda side: sum(abs(point - tips[side]) < _LOOP_ROOM for point in taken))
