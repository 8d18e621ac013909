"""Findings as JSON for programs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import starmap

from fsaspec.cli.reports.json_text import SLOT, array, array_in_pieces, string, template
from fsaspec.model.diagnostic import Diagnostic, Elsewhere

_POSITION = ("line", "column", "end_line", "end_column")
_KEYS = ("path", "code", "severity", "message", *_POSITION, "definition", "states", "witness", "notes")
_FINDING = template(dict.fromkeys(_KEYS, SLOT), 1)
_FINDING_WITH_PLACES = template(dict.fromkeys((*_KEYS, "related"), SLOT), 1)
_PLACE = template(dict.fromkeys(("path", *_POSITION, "message"), SLOT), 3)


def render(findings: Iterable[tuple[str, Diagnostic]]) -> Iterator[str]:
    """In pieces, since a file can have a million findings."""
    yield from array_in_pieces(starmap(_finding, findings), 0)
    yield "\n"


def _finding(path: str, finding: Diagnostic) -> str:
    line, start, end_line, end = finding.span
    values = (
        string(path),
        string(finding.code),
        string(finding.severity),
        string(finding.message),
        line + 1,
        start + 1,
        end_line + 1,
        end + 1,
        "null" if finding.definition is None else string(finding.definition),
        array(map(string, finding.states), 2),
        "null" if finding.witness is None else array(map(string, finding.witness), 2),
        array(map(string, finding.notes), 2),
    )
    if finding.elsewhere:
        return _FINDING_WITH_PLACES % (*values, array(map(_place, finding.elsewhere), 2))
    return _FINDING % values


def _place(place: Elsewhere) -> str:
    return _PLACE % (string(place.path), *(number + 1 for number in place.span), string(place.message))
