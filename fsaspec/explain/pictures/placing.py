"""Where the states of a working's pictures stand.

A board whose automaton is much like the one before it takes over its places, so that the two can be compared.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import pairwise

from fsaspec.drawing.content.figure import content_of
from fsaspec.drawing.content.text import regex_lines, text_size
from fsaspec.drawing.layout.around import places_around
from fsaspec.drawing.layout.fragments import fragment_places
from fsaspec.drawing.layout.plane import bounds
from fsaspec.explain.pictures.board import Board
from fsaspec.explain.working import MAX_ROWS, Working
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.places import Point

MOST_STATES = 40
MOST_ARROWS = 100
LONGEST_REGEX = 80

# Lengths are in diameters of a plain state.
_ROOM_AT_ENDS = 1.4
_WIDEST = 24
_WIDEST_SPREAD = 21
_MOST_STRETCH = 2.5
_SPREAD_FOR_NOTES = 1.3
# A wider picture has room for notes already, and would take a page of its own if it grew.
_WIDEST_CROWDED = 10


class Placing:
    """`drawn` holds places by the names of states. `spell` gives a name as the picture is to show it."""

    def __init__(
        self, working: Working, drawn: Mapping[str, Point], budget: Budget, spell: Callable[[str], str] = str
    ) -> None:
        boards = dict.fromkeys(figure.board for figure in working.figures)
        self._before = {later: earlier for earlier, later in pairwise(boards)}
        self._drawn = dict(drawn)
        self._budget = budget
        self._spell = spell

    def places(self, board: Board) -> list[complex]:
        """By the number of the state. The board must have no `excess`."""
        return _spread(self._layout(board), board)

    def placed(self, board: Board) -> Automaton:
        """A large one gets only the places that were given, and is not laid out."""
        if excess(board):
            return board.automaton.with_places(self._given_places(board.automaton))
        places = {state: (place.real, place.imag) for state, place in enumerate(self.places(board))}
        return self._spelled(board.automaton).with_places(places)

    def _layout(self, board: Board) -> list[complex]:
        layout, question = board.layout, (self._drawn, self._spell)
        if layout is None or layout[0] != question:
            layout = board.layout = question, self._laid_out(board)
        return layout[1]

    def _laid_out(self, board: Board) -> list[complex]:
        automaton = board.automaton
        figure = content_of(self._spelled(automaton), self._budget).figure
        if board.fragments:
            found = fragment_places(figure, board.fragments, self._budget)
            return [found[state] for state in range(figure.count)]
        fixed = {state: complex(*point) for state, point in self._given_places(automaton).items()}
        inherited = self._inherited(board)
        fixed |= {state: inherited[name] for state, name in enumerate(automaton.states) if name in inherited}
        return places_around(figure, fixed, self._budget)

    def _inherited(self, board: Board) -> dict[str, complex]:
        before = self._before.get(board)
        if before is None or excess(before) or not _is_alike(before.automaton, board.automaton):
            return {}
        # A working has only a few boards, so this does not go deep.
        places = self._layout(before)
        if before.fragments and _width(places) > _WIDEST:
            # It would not fit a page. A fresh layout folds it.
            return {}
        return dict(zip(before.automaton.states, places, strict=True))

    def _given_places(self, automaton: Automaton) -> dict[int, Point]:
        drawn = {
            state: self._drawn[name] for state, name in enumerate(automaton.states) if name in self._drawn
        }
        return {**automaton.places, **drawn}

    def _spelled(self, automaton: Automaton) -> Automaton:
        names = list(map(self._spell, automaton.states))
        return Automaton(automaton.graph, automaton.name, names, automaton.kind, captions=automaton.captions)


def excess(board: Board) -> str | None:
    """What makes it too large for a working, such as "52 states"."""
    graph = board.automaton.graph
    if len(board.fragments) >= MAX_ROWS:
        return f"{MAX_ROWS} fragments or more"
    if graph.size > MOST_STATES:
        return f"{graph.size:,} states"
    arrows = len({(source, target) for source, _, target in graph.edges()})
    return f"{arrows:,} arrows" if arrows > MOST_ARROWS else None


def _width(places: list[complex]) -> float:
    low, high = bounds(places)
    return (high - low).real


def _is_alike(before: Automaton, after: Automaton) -> bool:
    """One has all the states of the other, and between those few arrows are gone, all of them ε-moves."""
    old, new = set(before.states), set(after.states)
    if not (old <= new or new <= old):
        return False
    links = {link: reads for link, reads in _links(before).items() if link <= new}
    gone = links.keys() - _links(after).keys()
    return 2 * len(gone) <= len(links) and not any(links[link] for link in gone)


def _links(automaton: Automaton) -> dict[frozenset[str], bool]:
    """For each two states with an arrow between them, whether one reads a symbol."""
    links: dict[frozenset[str], bool] = {}
    for source, label, target in automaton.graph.edges():
        link = frozenset((automaton.states[source], automaton.states[target]))
        links[link] = links.get(link, False) or label is not None
    return links


def _spread(places: list[complex], board: Board) -> list[complex]:
    """Moves the states apart, to make room for their notes, or for the longest label of any frame."""
    is_crowded = board.has_notes and _width(places) <= _WIDEST_CROWDED
    if board.regexes is None and not is_crowded:
        return places
    across = down = _SPREAD_FOR_NOTES if is_crowded else 1.0
    for (source, target), regex in board.regexes() if board.regexes else ():
        chord = places[target] - places[source]
        if not chord or len(regex) > LONGEST_REGEX:
            continue
        size = text_size(regex_lines(regex))
        if abs(chord.real) > abs(chord.imag):
            across = max(across, (size.real + _ROOM_AT_ENDS) / abs(chord.real))
        else:
            # Its label stands to one side, between two columns of states.
            across = max(across, (size.real + _ROOM_AT_ENDS) / (abs(chord) + 1))
        if chord.imag:
            down = max(down, (size.imag + _ROOM_AT_ENDS + size.real / 3) / abs(chord))
    widest = max(1, _WIDEST_SPREAD / max(_width(places), 1))
    across, down = min(across, widest, _MOST_STRETCH), min(down, _MOST_STRETCH)
    return [complex(round(place.real * across, 2), round(place.imag * down, 2)) for place in places]
