"""Places for the ε-NFA of a regex, from the fragments that it was built of.

As in a textbook, each reads from left to right. The options of a union stand one above the other, and any
other parts in a row. The states that a fragment adds stand before and after them.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from fsaspec.algorithms.from_regex.fragments import Fragment
from fsaspec.drawing.content.figure import Figure
from fsaspec.drawing.layout.fresh import fresh_places
from fsaspec.drawing.layout.plane import bounds, snapped, up_to_half
from fsaspec.drawing.layout.spacing import level_distance
from fsaspec.model.budget import Budget
from fsaspec.model.regex import Repeat, Union

_STEP = 2
# The slanted arrows of a fork need less width than level ones, unless the fork is high.
_FORK_STEP = 1.5
_FORK_SHARE = 0.2
_HALF_ROW = 1
# An arc over a part needs at least this much room, or this share of the part's width.
_ARC_ROOM = 0.5
_ARC_SHARE = 0.2


class _Shape(NamedTuple):
    """Its leftmost states stand at x = 0, and it is entered and left at about y = 0."""

    places: dict[int, complex]
    width: float = 0
    above: float = _HALF_ROW
    below: float = _HALF_ROW

    def shifted(self, offset: complex) -> dict[int, complex]:
        return {state: place + offset for state, place in self.places.items()}


def fragment_places(figure: Figure, fragments: Sequence[Fragment], budget: Budget) -> dict[int, complex]:
    """A fragment comes after its parts, and the last is the whole."""
    shapes: list[_Shape] = []
    for fragment in fragments:
        parts = [shapes[part] for part in fragment.parts]
        shapes.append(_joined(fragment, parts) if parts else _alone(figure, fragment, budget))
    return shapes[-1].places


def _alone(figure: Figure, fragment: Fragment, budget: Budget) -> _Shape:
    """A symbol, ε, ∅, or an embedded automaton."""
    first, last = fragment.states[0], fragment.states[-1]
    if len(fragment.states) <= 2:
        step = max(_STEP, level_distance(figure, first, last, figure.pairs.get((first, last), 0j)))
        width = up_to_half(step) if first != last else 0
        return _Shape({first: 0j, last: complex(width)}, width)
    has_own_start = [*fragment.starts] == [first] and all(q != first for _, _, q in fragment.edges)
    has_own_end = [*fragment.accepting] == [last] and all(p != last for p, _, _ in fragment.edges)
    before, after = [first] if has_own_start else [], [last] if has_own_end else []
    inner = [state for state in fragment.states if state not in (*before, *after)]
    places = fresh_places(figure.part(inner), budget)
    low, high = bounds(places)
    shifted = {state: place - low.real for state, place in zip(inner, places, strict=True)}
    body = _Shape(shifted, (high - low).real, _HALF_ROW + _ARC_ROOM - low.imag, _HALF_ROW + high.imag)
    return _between(before, body, after, _STEP)


def _joined(fragment: Fragment, parts: Sequence[_Shape]) -> _Shape:
    is_union = isinstance(fragment.node, Union)
    body = _stacked(parts) if is_union else _in_a_row(parts)
    added = [state for state in fragment.states if state not in body.places]
    before = [state for state in added if state in fragment.starts]
    after = [state for state in added if state not in before]
    if isinstance(fragment.node, Repeat) and fragment.edges:
        room = up_to_half(max(_ARC_ROOM, _ARC_SHARE * body.width))
        body = body._replace(above=body.above + room, below=body.below + room)
    if before and all(source != before[0] for source, _, _ in fragment.edges):
        # It is one more option, which no move joins to the others.
        return _stacked([_Shape({before[0]: 0j}), body])
    step = up_to_half(max(_FORK_STEP, _FORK_SHARE * (body.above + body.below))) if is_union else _STEP
    return _between(before, body, after, step)


def _between(before: Sequence[int], body: _Shape, after: Sequence[int], step: float) -> _Shape:
    """With a state before it, after it, both or neither."""
    left, right = step * len(before), step * len(after)
    width = left + body.width + right
    places = dict.fromkeys(before, 0j) | body.shifted(left) | dict.fromkeys(after, complex(width))
    return body._replace(places=places, width=width)


def _in_a_row(parts: Sequence[_Shape]) -> _Shape:
    places: dict[int, complex] = {}
    width = 0.0
    for part in parts:
        if places and places.keys().isdisjoint(part.places):
            width += _STEP
        places |= part.shifted(width)
        width += part.width
    return _Shape(places, width, max(part.above for part in parts), max(part.below for part in parts))


def _stacked(parts: Sequence[_Shape]) -> _Shape:
    width = max(part.width for part in parts)
    height = sum(part.above + part.below for part in parts)
    above = top = up_to_half(height / 2)
    places: dict[int, complex] = {}
    for part in parts:
        places |= part.shifted(snapped(complex((width - part.width) / 2, part.above - top)))
        top -= part.above + part.below
    return _Shape(places, width, above, height - above)
