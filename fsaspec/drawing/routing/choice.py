"""Chooses the way of one item that costs least among all that is on the page."""

from __future__ import annotations

import math
from functools import cached_property
from typing import NamedTuple

from fsaspec.drawing import shapes
from fsaspec.drawing.routing import raster
from fsaspec.drawing.routing.items import Item
from fsaspec.drawing.routing.options import Way
from fsaspec.drawing.routing.page import NO_INK, Ink, Page
from fsaspec.drawing.routing.raster import Cells
from fsaspec.drawing.shapes import Curve, Route

_CRAMPED = 60
_ON_ITS_OWN_LINE = 60
# Differences below this are rounding, which is not the same on every machine.
_TIE = 1e-4
_TETHER_SHARES = [step / 10 for step in range(1, 10)]


class _Spot(NamedTuple):
    route: Route
    cost: float
    on_states: float
    cells: Cells
    tether: Cells
    """From the arrow to the label."""


class _Trial:
    """One way of an item, with all that does not depend on the other items worked out once."""

    def __init__(self, item: Item, way: Way, page: Page) -> None:
        self.way = way
        self._item, self._page = item, page
        self._curves = item.curves(way)
        self.line: Cells = set()
        for curve in self._curves:
            self.line |= raster.line(curve) | raster.dots(shapes.with_head(curve)[1])
        self.on_states = page.line_against_states(self.line, item.ends)
        if item.is_cramped(self._curves):
            self.on_states += _CRAMPED
        self._spots: dict[tuple[int, Route], _Spot] = {}

    @cached_property
    def near_line(self) -> Cells:
        return raster.widened(self.line)

    @cached_property
    def _routes(self) -> list[tuple[float, Route]]:
        return self._item.label_routes(self.way)

    def best_spot(self, index: int, own: Ink, limit: float) -> tuple[float, _Spot | None]:
        """None if every spot for that label costs `limit` or more."""
        best = None
        for cost, route in self._routes:
            if cost >= limit - _TIE:
                break
            spot = self._spots.get((index, route))
            if spot is None:
                spot = self._spots[index, route] = self._spot(index, cost, route)
            if cost + spot.on_states >= limit:
                continue
            total = cost + spot.on_states + self._page.label_against_ink(spot.cells, spot.tether, own)
            if total < limit - _TIE:
                limit, best = total, spot
        return limit, best

    def _spot(self, index: int, cost: float, route: Route) -> _Spot:
        centre, size = self._item.label_centre(self._curves, index, route), self._item.labels[index]
        cells = raster.box(centre, size)
        on_states = self._page.label_against_states(cells)
        tether: Cells = set()
        if self._curves:
            # A line that ran between a label and its arrow would seem to own the label.
            foot = shapes.point_at(self._curves[index], route.along)
            tether = raster.dots([foot + (centre - foot) * share for share in _TETHER_SHARES]) - cells
        if route.angle * route.side < 0 and _enters(self._curves[index], centre, size):
            on_states += _ON_ITS_OWN_LINE
        return _Spot(route, cost, on_states, cells | tether, tether)


def _enters(curve: Curve, centre: complex, size: complex) -> bool:
    line, head = shapes.with_head(curve)
    offsets = [point - centre for point in (*head, *(shapes.point_at(line, step / 20) for step in range(21)))]
    half = size / 2 + 0.05 * (1 + 1j)
    return any(abs(offset.real) < half.real and abs(offset.imag) < half.imag for offset in offsets)


class Choice:
    def __init__(self, item: Item, page: Page, haste: float = 1) -> None:
        """With `haste` 3, a way is tried only if it could cost less than a third of the best so far."""
        self._item, self._page, self._haste = item, page, haste
        self._trials: dict[Way, _Trial] = {}
        self._ink = NO_INK
        self._trial = self._trial_of(item.ways[0])
        self._spots: list[_Spot] = []

    @property
    def angle(self) -> int:
        return self._trial.way.angle

    @property
    def routes(self) -> list[Route]:
        return [spot.route for spot in self._spots]

    def own_cost(self) -> float:
        """For bends, and for loops and labels that are not where they look best."""
        return math.fsum([self._trial.way.cost, *(spot.cost for spot in self._spots)])

    def clashes(self) -> float:
        """With the states, and half of those with other items, which count the other half."""
        cost = self._trial.on_states + self._line_against_ink(self._trial) / 2
        for spot in self._spots:
            cost += spot.on_states + self._page.label_against_ink(spot.cells, spot.tether, self._ink) / 2
        return cost

    def choose(self, *, with_labels: bool = True, keep_way: bool = False) -> bool:
        """Puts the best way on the page, and says whether that changed anything."""
        least, best, best_spots = math.inf, self._trial, self._spots
        for way in [self._trial.way] if keep_way else self._item.ways:
            if way.cost * self._haste >= least - _TIE:
                break
            trial = self._trial_of(way)
            cost = way.cost + trial.on_states
            if cost < least:
                cost += self._line_against_ink(trial)
            if cost >= least - _TIE:
                continue
            spots = []
            for index in range(len(self._item.labels) if with_labels else 0):
                more, spot = trial.best_spot(index, self._ink, least - cost)
                if spot is None:
                    cost = math.inf
                    break
                cost += more
                spots.append(spot)
            if cost < least - _TIE:
                least, best, best_spots = cost, trial, spots
        if self._ink is not NO_INK and best is self._trial and best_spots == self._spots:
            return False
        ink = Ink(best.line, best.near_line, set[int]().union(*(spot.cells for spot in best_spots)))
        self._page.replace(self._ink, ink)
        self._trial, self._spots, self._ink = best, best_spots, ink
        return True

    def _line_against_ink(self, trial: _Trial) -> float:
        return self._page.line_against_ink(trial.line, self._item.ends, self._ink)

    def _trial_of(self, way: Way) -> _Trial:
        if way not in self._trials:
            self._trials[way] = _Trial(self._item, way, self._page)
        return self._trials[way]
