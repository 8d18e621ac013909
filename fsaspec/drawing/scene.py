"""A finished picture. Points, sizes and angles are as in `shapes`."""

from __future__ import annotations

from typing import NamedTuple

from fsaspec.drawing.shapes import Curve, Oval, Route

Head = tuple[complex, complex, complex]

RING_GAP = 0.1
"""How far inside its outline an accepting state has its second one."""


class Text(NamedTuple):
    lines: tuple[str, ...]
    centre: complex
    size: complex


class Note(NamedTuple):
    """A remark beside a state, such as `≡ q4` or its caption."""

    angle: int
    text: Text


class State(NamedTuple):
    id: str
    name: str
    lines: tuple[str, ...]
    """The name as it is shown."""
    centre: complex
    size: complex
    classes: tuple[str, ...]
    note: Note | None

    @property
    def oval(self) -> Oval:
        return Oval(self.centre, self.size)


class StartArrow(NamedTuple):
    id: str
    state: int
    angle: int
    curve: Curve
    head: Head
    classes: tuple[str, ...]


class Move(NamedTuple):
    """The arrow for all the moves from one state to another."""

    id: str
    source: int
    target: int
    route: Route
    curve: Curve
    head: Head
    label: Text
    classes: tuple[str, ...]


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


class Scene(NamedTuple):
    name: str
    states: tuple[State, ...]
    """By their numbers in the automaton."""
    starts: tuple[StartArrow, ...]
    arrows: tuple[Move, ...]
    caption: Text | None
    box: Box
    """Holds everything, with a small margin."""
    font_size: float
    line_height: float

    @property
    def places(self) -> dict[str, tuple[float, float]]:
        """Drawing the same automaton with these places gives the same scene."""
        return {state.name: (state.centre.real, state.centre.imag) for state in self.states}
