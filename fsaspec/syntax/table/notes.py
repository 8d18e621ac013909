"""Lines beside a table that name its start and accepting states, such as `Final: q1, q2`."""

from __future__ import annotations

import re
from collections.abc import Container, Sequence
from typing import NamedTuple

from fsaspec.model.diagnostic import Span
from fsaspec.syntax.table.cells import Row
from fsaspec.syntax.table.notation import EMPTY_SET, is_no_move, members, name_key

_OPENING = re.compile(
    r"(?:^(?:[-*•] )?|(?<=[\s,;]))"
    r"(?:(?:(?P<start>start(?:ing)?|initial)|final|accept(?:s|ing)?)(?: states?|\(s\)| state\(s\))? ?[:=]"
    r"|(?-i:F) ?=(?= ?\{))",
    re.IGNORECASE,
)


class Note(NamedTuple):
    is_start: bool
    states: str
    """As they are written: a name, a list or a set."""
    span: Span


def notes_in(row: Row) -> Sequence[Note]:
    """Empty unless the row begins with one."""
    text = " ".join(row.filled())
    if not _OPENING.match(text):
        return ()
    openings = list(_OPENING.finditer(text))
    ends = [*(each.start() for each in openings[1:]), len(text)]
    return [
        Note(bool(opening["start"]), text[opening.end() : end].strip(" ,;."), row.span)
        for opening, end in zip(openings, ends, strict=True)
    ]


def noted_keys(note: Note, rows: Container[str]) -> list[str] | None:
    """The `name_key` of each state that it names. None unless all of them are among `rows`."""
    listed = members(note.states)
    for names in ([note.states], listed, [word for name in listed for word in name.split() if word != "and"]):
        keys = list(map(name_key, names))
        if keys and all(key in rows for key in keys):
            return keys
    is_none = name_key(note.states) == EMPTY_SET or is_no_move(note.states) or note.states.lower() == "none"
    return [] if is_none else None
