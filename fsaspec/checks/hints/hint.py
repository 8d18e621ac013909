"""A repair that was found, told as far as the settings and any sealed answer allow."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.algorithms.repair.edits import Edit
from fsaspec.checks.hints.search import Found
from fsaspec.checks.settings import HintLevel
from fsaspec.model.diagnostic import Diagnostic, Related, Span
from fsaspec.queries.repair_wording import Place, edit_in_words, merged, place_in_words, place_of, places_of
from fsaspec.semantics.definitions import Assertion
from fsaspec.semantics.source_map import SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import StateList, span_of
from fsaspec.text.wording import clipped, listed

# The line that an edit of a mark points at, if that line names the state.
_LIST_OF = {"move-start": "start", "remove-start": "start", "remove-accept": "accept"}


class Hint(NamedTuple):
    source: SourceMap
    places: list[Place]
    notes: tuple[str, ...]
    related: tuple[Related, ...]

    def added_to(self, finding: Diagnostic) -> Diagnostic:
        return finding._replace(notes=finding.notes + self.notes, related=finding.related + self.related)


def hint_for(assertion: Assertion, found: Found, spec: Spec, level: HintLevel) -> Hint:
    source = spec.definitions[found.name].source
    assert source is not None
    places = places_of(found.repair.edits, source.machine.automaton)
    if level == "edit" and not assertion.meaning.is_sealed:
        notes = (edit_note(found), found.reason) if found.reason else (edit_note(found),)
        return Hint(source, places, notes, tuple(_related(merged(found.repair.edits), source)))
    note = f"To mend {clipped(found.name)}, look at {listed(map(place_in_words, places), len(places))}."
    return Hint(source, places, (note,), tuple(Related(_span(each, source), "look here") for each in places))


def edits_in_words(found: Found) -> str:
    return "; ".join(map(edit_in_words, merged(found.repair.edits)))


def edit_note(found: Found) -> str:
    return f"To mend {clipped(found.name)}: {edits_in_words(found)}."


def _related(edits: list[Edit], source: SourceMap) -> Iterator[Related]:
    for edit in edits:
        if place := place_of(edit, source.machine.automaton):
            yield Related(_span(place, source, _LIST_OF.get(edit.op)), edit_in_words(edit))


def _span(place: Place, source: SourceMap, keyword: str | None = None) -> Span:
    """A transition from its source to its target. A state on the `keyword` line, or where its moves begin."""
    numbers = source.machine.numbers
    for line, statement in source.block.body:
        if isinstance(statement, StateList) and statement.keyword == keyword:
            for name in statement.states:
                if name.text == place.state:
                    return span_of(line, name)
    for arrow in source.arrows({numbers[place.state]}):
        if place.target is None:
            if arrow.source_name:
                return span_of(arrow.line, arrow.source_name)
        elif arrow.target == numbers[place.target] and source.reads_any(arrow, place.symbols):
            return Span.on_line(arrow.line, (arrow.source_name or arrow.item).start, arrow.target_name.end)
    return source.first_mention(place.state)
