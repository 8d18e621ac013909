"""The ways to draw each arrow, loop, start arrow and note, with what each costs on an empty page.

On the scale of these costs, one crossing is about 14.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from fsaspec.drawing.content.figure import Figure, Pair
from fsaspec.drawing.shapes import Oval, Route, turn, unit

_BENDS = [(10, 1), (15, 1), (20, 1), (30, 1), (40, 1), (50, 1), (60, 1), (75, 1), (90, 1)]
_WIDE_BENDS = [(75, 1.3), (90, 1.3), (90, 1.7), (100, 2.1)]
_LOOP_ANGLES = {90: 0, 270: 1.5, 0: 3, 180: 4, 45: 6, 135: 6, 315: 6.5, 225: 6.5}
_LOOP_ANGLES |= dict.fromkeys((70, 110, 250, 290, 20, 160, 200, 340), 9)
_START_ANGLES = {180: 0, 90: 14, 135: 15, 225: 16, 270: 17, 155: 18, 205: 18, 45: 22, 315: 22, 0: 24}
_ALONG = {0.5: 0, 0.4: 1.2, 0.6: 1.3, 0.3: 2.8, 0.7: 3, 0.2: 5, 0.8: 5.5}
NOTE_ANGLES = {45: 0, 315: 0.5, 135: 1, 225: 1.5, 270: 2, 90: 2, 0: 3, 180: 3, 20: 4, 340: 4, 65: 4, 295: 4}
NOTE_CLEARANCE = 0.5
DOUBTFUL_NOTE = 4


class Way(NamedTuple):
    cost: float
    angle: int
    looseness: float = 1


def outward_directions(figure: Figure, ovals: Sequence[Oval]) -> list[complex]:
    """For each state, the direction away from its neighbours. It is short where they surround it."""
    found = []
    for oval, others in zip(ovals, figure.neighbours, strict=True):
        away = 0j
        for other in others:
            away += unit(oval.centre - ovals[other].centre)
        found.append(away / max(1, abs(away)))
    return found


def arc_ways(figure: Figure, pair: Pair, length: float, outward: complex) -> list[Way]:
    """`outward` points away from the neighbours, turned so that 1 is ahead and -1j is the left of travel."""
    source, target = pair
    if (target, source) in figure.links:
        usual = 20 if length < 3.1 else 15 if length < 6.1 else 10
        usual_cost = _bend_cost(usual, 1, length)
        ways = [Way(_bend_cost(*bend, length) - usual_cost, *bend) for bend in _BENDS if bend[0] >= usual]
        return _sorted([*ways, Way(3, max(usual - 5, 8))])
    # In a textbook, arrows go back below a row, where no loops are. Those of a Thompson star go back above.
    left_cost = (1.5 if figure.links[pair].epsilon else -0.6) + 0.5 * outward.imag
    ways = [Way(0, 0)]
    for angle, looseness in (*_BENDS, *_WIDE_BENDS):
        cost = _bend_cost(angle, looseness, length)
        ways += [Way(cost + left_cost, angle, looseness), Way(cost - left_cost, -angle, looseness)]
    if _repeats_a_union(figure, pair, length):
        ways = [way._replace(cost=way.cost + 15 + 3 * length) if way.angle > -50 else way for way in ways]
    return _sorted(ways)


def _repeats_a_union(figure: Figure, pair: Pair, length: float) -> bool:
    """Such an arrow could run straight back between the branches, but a textbook takes it over them."""
    source, target = pair
    if length < 2.9 or not figure.links[pair].epsilon or figure.depths[target] >= figure.depths[source]:
        return False
    joining = len(figure.neighbours[source]) - len(figure.following[source])
    return joining > 1 and len(figure.following[target]) > 1


@lru_cache(maxsize=4096)
def _bend_cost(angle: int, looseness: float, length: float) -> float:
    height = 0.3 * length * looseness * -turn(angle).imag
    return 4.5 + angle / 15 + 2 * height + 0.6 * min(height, 8) * height


def loop_ways(outward: complex) -> list[Way]:
    facing = outward.conjugate()
    return _sorted([Way(cost + 1.2 * (1 - (turn(a) * facing).real), a) for a, cost in _LOOP_ANGLES.items()])


def start_ways() -> list[Way]:
    return [Way(cost, angle) for angle, cost in _START_ANGLES.items()]


def label_routes(way: Way, ahead: complex, outward: complex, *, alone: bool) -> list[tuple[float, Route]]:
    """Where the label of an arc may stand, the best first. Of two opposite arcs, only on the outside."""
    if way.angle:
        side, other_cost = (1 if way.angle > 0 else -1), 3.5
    else:
        left = ahead * turn(90)
        level = abs(left.imag) > 0.97
        liking = -left.imag * (2 if level else 0.3) + 0.1 * left.real - outward.imag
        side, other_cost = (1 if liking > -1e-6 else -1), 1
    return _label_routes(way.angle, way.looseness, side, other_cost if alone else None)


@cache
def _label_routes(
    angle: int, looseness: float, side: int, other_cost: float | None
) -> list[tuple[float, Route]]:
    sides = {side: 0} if other_cost is None else {side: 0, -side: other_cost}
    return sorted(
        (cost + side_cost, Route(angle, looseness, along, chosen))
        for chosen, side_cost in sides.items()
        for along, cost in _ALONG.items()
    )


def loop_label_routes(way: Way) -> list[tuple[float, Route]]:
    return [(cost, Route(way.angle, 1, along)) for cost, along in ((0, 0.5), (4, 0.38), (4, 0.62))]


def _sorted(ways: list[Way]) -> list[Way]:
    return sorted(ways, key=lambda way: round(way.cost, 4))
