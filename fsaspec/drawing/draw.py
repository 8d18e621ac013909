"""From an automaton to its scene."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

from fsaspec.drawing import shapes
from fsaspec.drawing.content.figure import content_of
from fsaspec.drawing.content.roles import Roles
from fsaspec.drawing.content.text import FONT_SIZE, LINE_HEIGHT, name_lines, text_size
from fsaspec.drawing.layout.around import places_around
from fsaspec.drawing.layout.plane import bounds
from fsaspec.drawing.routing.router import route
from fsaspec.drawing.scene import Box, Move, Note, Scene, StartArrow, State, Text
from fsaspec.drawing.shapes import Oval
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.text.quoting import printable

_MARGIN = 0.15
_CAPTION_GAP = 0.3
_FARTHEST = 1e9


def state_id(state: int) -> str:
    return f"s{state}"


def edge_id(source: int, target: int) -> str:
    return f"e{source}_{target}"


def draw(
    automaton: Automaton,
    *,
    places: Mapping[str, tuple[float, float]] | None = None,
    word: Sequence[str] | None = None,
    equivalent: Iterable[Sequence[int]] = (),
    regexes: Mapping[tuple[int, int], str] | None = None,
    notes: Mapping[int, str] | None = None,
    budget: Budget | None = None,
) -> Scene:
    """The picture. States stand exactly where `places` puts them, or else at the automaton's own places.

    It marks one accepting path of `word`, or else every run on it. `equivalent` holds groups of state
    numbers to be noted as such. Neither moves a state or an arrow, and nor do `notes`, which stand beside
    states. `regexes` replace the labels of arrows, by source and target.
    """
    if automaton.graph.size == 0:
        return Scene(automaton.name, (), (), (), *_framed([0j], None), FONT_SIZE, LINE_HEIGHT)
    budget = budget or Budget()
    roles = Roles(automaton.graph, word, equivalent, budget)
    names, labels, figure = content_of(automaton, budget, regexes)
    centres = places_around(figure, _by_number(automaton, places or {}), budget)
    twins = {state: f"≡ {automaton.states[twin]}" for state, twin in roles.twins.items()}
    remarks: dict[int, tuple[str, ...]] = {
        state: (printable(text),) for state, text in {**twins, **(notes or {})}.items()
    }
    for state, rule in automaton.captions.items():
        remarks[state] = (*name_lines(printable(rule)), *remarks.get(state, ()))
    routing = route(figure, centres, {state: text_size(lines) for state, lines in remarks.items()}, budget)
    ovals = [Oval(centre, size) for centre, size in zip(centres, figure.sizes, strict=True)]

    states = []
    for number, (name, oval) in enumerate(zip(automaton.states, ovals, strict=True)):
        note = _note(oval, routing.note_angles[number], remarks[number]) if number in remarks else None
        states.append(State(state_id(number), name, names[number], *oval, roles.of_state(number), note))
    starts = []
    for number, angle in routing.start_angles.items():
        line, head = shapes.with_head(shapes.start_line(ovals[number], angle))
        starts.append(StartArrow(f"i{number}", number, angle, line, head, ("entry",)))
    moves = []
    for arrow, lines in labels.items():
        budget.poll()
        pair = source, target = arrow.source, arrow.target
        way, size = routing.routes[pair], figure.links[pair].label
        if source == target:
            curve = shapes.loop(ovals[source], way.angle)
        else:
            curve = shapes.arc(ovals[source], ovals[target], way.angle, way.looseness)
        label = Text(lines, shapes.label_centre(curve, way.along, way.side, size), size)
        moves.append(Move(edge_id(*pair), *pair, way, *shapes.with_head(curve), label, roles.of_arrow(arrow)))
    caption, box = _framed(_outline(states, starts, moves), roles.caption)
    parts = tuple(states), tuple(starts), tuple(moves)
    return Scene(automaton.name, *parts, caption, box, FONT_SIZE, LINE_HEIGHT)


def _by_number(automaton: Automaton, places: Mapping[str, tuple[float, float]]) -> dict[int, complex]:
    fixed = {number: complex(*point) for number, point in automaton.places.items()}
    for number, name in enumerate(automaton.states):
        if name in places:
            if not all(math.isfinite(value) and abs(value) <= _FARTHEST for value in places[name]):
                raise ValueError(
                    f"the place of {printable(name)} must be two numbers within ±{_FARTHEST:,.0f}"
                )
            fixed[number] = complex(*places[name])
    return fixed


def _note(oval: Oval, angle: int, lines: tuple[str, ...]) -> Note:
    size = text_size(lines)
    return Note(angle, Text(lines, shapes.note_centre(oval, angle, size), size))


def _outline(states: Sequence[State], starts: Sequence[StartArrow], moves: Sequence[Move]) -> list[complex]:
    """Points that reach as far as anything in the picture."""
    boxed: list[State | Text] = [*states, *(move.label for move in moves)]
    boxed += [state.note.text for state in states if state.note]
    points = [part.centre + sign * part.size / 2 for part in boxed for sign in (-1, 1)]
    points += [start.curve[0] for start in starts]
    for move in moves:
        if move.route.angle or move.source == move.target:
            steps = 12 + min(int(abs(move.curve[3] - move.curve[0])), 20)
            points += [shapes.point_at(move.curve, step / steps) for step in range(1, steps)]
    return points


def _framed(points: list[complex], caption: str | None) -> tuple[Text | None, Box]:
    low, high = bounds(points)
    text = None
    if caption is not None:
        size = text_size([caption])
        centre = complex((low.real + high.real) / 2, high.imag + _CAPTION_GAP + size.imag / 2)
        text = Text((caption,), centre, size)
        low, high = bounds([low, high, centre - size / 2, centre + size / 2])
    # A long curve bulges a little between the points that stand for it.
    margin = (_MARGIN + abs(high - low) / 1000) * (1 + 1j)
    corner, size = low - margin, high - low + 2 * margin
    return text, Box(*(round(value, 3) for value in (corner.real, corner.imag, size.real, size.imag)))
