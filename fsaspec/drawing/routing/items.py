"""The things that the router places. Each has several ways to be drawn, and may carry labels."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.drawing import shapes
from fsaspec.drawing.content.figure import Figure, Pair
from fsaspec.drawing.routing import options
from fsaspec.drawing.routing.options import Way
from fsaspec.drawing.shapes import Curve, Oval, Route

_SHORTEST_ARROW = 0.4


class Item:
    ends: Sequence[int] = ()
    """The states that its lines may touch."""
    ways: Sequence[Way] = ()
    """The cheapest first."""
    labels: Sequence[complex] = ()
    """Their sizes. The first belongs to the first curve, and so on."""

    def curves(self, way: Way) -> list[Curve]:
        return []

    def is_cramped(self, curves: Sequence[Curve]) -> bool:
        return False

    def label_routes(self, way: Way) -> list[tuple[float, Route]]:
        """With their costs, the cheapest first."""
        return []

    def label_centre(self, curves: Sequence[Curve], index: int, route: Route) -> complex:
        return shapes.label_centre(curves[index], route.along, route.side, self.labels[index])


class Arcs(Item):
    """The arrow between two states, with its opposite if it has one. Those two always bend alike."""

    def __init__(self, figure: Figure, ovals: Sequence[Oval], pair: Pair, outward: Sequence[complex]) -> None:
        source, target = self.ends = pair
        self.pairs = [pair, (target, source)] if (target, source) in figure.links else [pair]
        self.labels = [figure.links[each].label for each in self.pairs]
        self._ovals = ovals
        chord = ovals[target].centre - ovals[source].centre
        self.length = round(abs(chord), 6)
        self._ahead = shapes.unit(chord)
        self._outward = (outward[source] + outward[target]) * self._ahead.conjugate()
        self.ways = options.arc_ways(figure, pair, self.length, self._outward)

    def curves(self, way: Way) -> list[Curve]:
        return [shapes.arc(self._ovals[p], self._ovals[q], way.angle, way.looseness) for p, q in self.pairs]

    def is_cramped(self, curves: Sequence[Curve]) -> bool:
        tail, _, _, tip = curves[0]
        return ((tip - tail) * self._ahead.conjugate()).real < _SHORTEST_ARROW - 1e-6

    def label_routes(self, way: Way) -> list[tuple[float, Route]]:
        return options.label_routes(way, self._ahead, self._outward, alone=len(self.pairs) == 1)


class Loop(Item):
    def __init__(self, state: int, oval: Oval, label: complex, outward: complex) -> None:
        self.ends, self.labels, self.ways = [state], [label], options.loop_ways(outward)
        self._oval = oval

    def curves(self, way: Way) -> list[Curve]:
        return [shapes.loop(self._oval, way.angle)]

    def label_routes(self, way: Way) -> list[tuple[float, Route]]:
        return options.loop_label_routes(way)


class Start(Item):
    def __init__(self, state: int, oval: Oval) -> None:
        self.ends, self.ways = [state], options.start_ways()
        self._oval = oval

    def curves(self, way: Way) -> list[Curve]:
        return [shapes.start_line(self._oval, way.angle)]


class Remark(Item):
    """A note beside a state: a label with no line."""

    def __init__(self, oval: Oval, size: complex, every_oval: Sequence[Oval]) -> None:
        self.labels, self.ways = [size], [Way(0, 0)]
        self._oval = oval
        self._others = [other for other in every_oval if other is not oval]

    def label_routes(self, way: Way) -> list[tuple[float, Route]]:
        costs = [(cost + self._doubt(angle), Route(angle)) for angle, cost in options.NOTE_ANGLES.items()]
        return sorted(costs)

    def _doubt(self, angle: int) -> float:
        """The cost of standing so near another state that the note could be that one's."""
        size = self.labels[0]
        centre = shapes.note_centre(self._oval, angle, size)
        for other in self._others:
            apart, reach = other.centre - centre, (other.size + size) / 2
            if max(abs(apart.real) - reach.real, abs(apart.imag) - reach.imag) < options.NOTE_CLEARANCE:
                return options.DOUBTFUL_NOTE
        return 0

    def label_centre(self, curves: Sequence[Curve], index: int, route: Route) -> complex:
        return shapes.note_centre(self._oval, route.angle, self.labels[index])
