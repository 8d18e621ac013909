"""From a place in the `.fsa` text of an import back to the place in the file that it came from."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from fsaspec.model.diagnostic import FILE_START, Diagnostic, Related, Span
from fsaspec.model.places import Point
from fsaspec.semantics.first_mentions import states_in
from fsaspec.syntax import statements as st
from fsaspec.syntax.parser import parse_document


class Places:
    """Where the parts of one definition stand in the imported file, as far as that is known."""

    def __init__(self, definition: Span = FILE_START) -> None:
        self.definition = definition
        self.alphabet: Span | None = None
        self.states: dict[int, Span] = {}
        """By the states' numbers."""


class Origin(NamedTuple):
    """Where one definition of the text came from."""

    first_line: int
    find_places: Callable[[], Places]
    """A function, because it may read the file again, and only findings need it."""
    names: Sequence[str] = ()
    foreign_points: Mapping[str, Point] | None = None
    """Where another tool draws the states, in its own units."""


def in_original(findings: Sequence[Diagnostic], text: str, origins: Sequence[Origin]) -> list[Diagnostic]:
    """The findings of `text`, placed in the imported file. FILE_START stands for no particular place."""
    if not findings:
        return []
    lines = parse_document(text).lines
    first_lines = [origin.first_line for origin in origins]
    finders: dict[int, _Finder] = {}

    def place(span: Span) -> Span:
        if span == FILE_START or span.line >= len(lines):
            return FILE_START
        number = bisect_right(first_lines, span.line) - 1
        if number not in finders:
            finders[number] = _Finder(origins[number])
        return finders[number].place(lines[span.line].statement, span.start)

    def moved(found: Diagnostic) -> Diagnostic:
        related = [Related(place(span), message) for span, message in found.related]
        placed = tuple(each for each in related if each.span != FILE_START)
        return found._replace(span=place(found.span), related=placed, fixes=())

    return sorted(map(moved, findings), key=lambda found: found.span)


class _Finder:
    def __init__(self, origin: Origin) -> None:
        self._places = origin.find_places()
        self._states = {origin.names[state]: span for state, span in self._places.states.items()}

    def place(self, statement: st.Statement | None, column: int) -> Span:
        if isinstance(statement, st.Alphabet):
            return self._places.alphabet or self._places.definition
        # A label counts as the state before it, whose transition it is.
        before = [name for name in states_in(statement) if name.start <= column] if statement else []
        if before and before[-1].text in self._states:
            return self._states[before[-1].text]
        return self._places.definition
