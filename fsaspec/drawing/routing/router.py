"""Routes all the arrows of a figure whose states have their places.

The result depends on the figure and the places alone, and hardly on how the states are numbered. So a
picture keeps its routes from one keystroke to the next, and an export has those that were on the screen.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fsaspec.drawing.content.figure import Figure, Pair
from fsaspec.drawing.routing.choice import Choice
from fsaspec.drawing.routing.items import Arcs, Loop, Remark, Start
from fsaspec.drawing.routing.options import outward_directions
from fsaspec.drawing.routing.page import Page
from fsaspec.drawing.shapes import Oval, Route
from fsaspec.model.budget import Budget

_MOST_SEARCHED_ITEMS = 3_000
_MOST_SEARCHED_LENGTH = 6_000
_LENGTHS_FOR_REVISIONS = (3_000, 500, 250)
"""Each of these that all the arrows together are shorter than allows one more round."""
_UNHURRIED_LENGTH = 300
_MOST_HASTE = 6
# The raster follows no line for longer than this.
_LONGEST_COUNTED = 70


class Routing(NamedTuple):
    routes: dict[Pair, Route]
    start_angles: dict[int, int]
    note_angles: dict[int, int]
    clashes: float = 0
    """Crossings, overlaps and near misses, on the scale of `options`."""
    detours: float = 0


def route(figure: Figure, places: Sequence[complex], notes: Mapping[int, complex], budget: Budget) -> Routing:
    """`notes` holds the size of the note of each state that has one."""
    length = sum(min(round(abs(places[p] - places[q]) + 0.001), _LONGEST_COUNTED) for p, q in figure.pairs)
    if figure.count + len(figure.links) > _MOST_SEARCHED_ITEMS or length > _MOST_SEARCHED_LENGTH:
        return _by_rule(figure, places, notes)
    ovals = [Oval(place, size) for place, size in zip(places, figure.sizes, strict=True)]
    page = Page(ovals, [len(others) for others in figure.neighbours])
    outward = outward_directions(figure, ovals)
    reading_order = [(place.real, place.imag) for place in places]
    starts = {state: Choice(Start(state, ovals[state]), page) for state in figure.starts}
    items = [
        Arcs(figure, ovals, (p, q), outward)
        for p, q in figure.links
        if p != q and ((q, p) not in figure.links or (reading_order[p], p) < (reading_order[q], q))
    ]
    # Short arrows come first, since long ones have more ways to go round.
    items.sort(key=lambda item: (item.length, [reading_order[end] for end in item.ends]))
    arcs = [Choice(item, page, min(max(1, length / _UNHURRIED_LENGTH), _MOST_HASTE)) for item in items]
    loops = {
        state: Choice(Loop(state, ovals[state], figure.links[state, state].label, outward[state]), page)
        for state in sorted(range(figure.count), key=reading_order.__getitem__)
        if (state, state) in figure.links
    }
    remarks = {
        state: Choice(Remark(ovals[state], size, ovals), page) for state, size in sorted(notes.items())
    }

    for choice in (*starts.values(), *arcs):
        budget.poll()
        choice.choose(with_labels=False)
    for choice in loops.values():
        choice.choose()
    for choice in arcs:
        budget.poll()
        choice.choose(keep_way=True)
    choices = [*loops.values(), *reversed(arcs), *starts.values()]
    _revise(choices, sum(length < limit for limit in _LENGTHS_FOR_REVISIONS), budget)
    # Notes come and go with the findings, so they take what room is left and move nothing.
    for choice in remarks.values():
        choice.choose()

    routes = {(state, state): choice.routes[0] for state, choice in loops.items()}
    for item, choice in zip(items, arcs, strict=True):
        routes.update(zip(item.pairs, choice.routes, strict=True))
    return Routing(
        routes,
        {state: choice.angle for state, choice in starts.items()},
        {state: choice.routes[0].angle for state, choice in remarks.items()},
        math.fsum(choice.clashes() for choice in choices),
        math.fsum(choice.own_cost() for choice in choices),
    )


def _revise(choices: Sequence[Choice], rounds: int, budget: Budget) -> None:
    """Each item that is in trouble chooses again, now that it can see all the others."""
    for _ in range(rounds):
        changed = False
        for choice in choices:
            budget.poll()
            if choice.clashes() and choice.choose():
                changed = True
        if not changed:
            break


def _by_rule(figure: Figure, places: Sequence[complex], notes: Mapping[int, complex]) -> Routing:
    """For a picture too large to search. An arrow bends if it has an opposite, or runs far along a row."""
    routes = {}
    for source, target in figure.links:
        chord = places[target] - places[source]
        usual = 2.01 * (figure.sizes[source].real + figure.links[source, target].label.real / 2)
        if source == target:
            routes[source, target] = Route(90)
        elif (target, source) in figure.links or (chord.real * chord.imag == 0 and abs(chord) > 1.5 * usual):
            routes[source, target] = Route(20)
        else:
            routes[source, target] = Route(side=1 if chord.real >= 0 else -1)
    return Routing(routes, dict.fromkeys(figure.starts, 180), dict.fromkeys(notes, 45))
