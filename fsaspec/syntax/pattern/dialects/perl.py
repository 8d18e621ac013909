"""Spaces that Perl passes over: in a count, and in a class under the flag xx. Here they count."""

from __future__ import annotations

import re
from collections.abc import Iterator

from fsaspec.syntax.pattern.dialects.reading import Change, Piece, Reading
from fsaspec.syntax.pattern.result import Suspicion
from fsaspec.text.wording import SHORT, clipped

# After something to repeat. A count without spaces matches too.
_COUNT = r"(?<=[\w\]).])\{ *+(?:[0-9]++ *+(?:, *+[0-9]*+)?|, *+[0-9]++) *+\}"
_FLAGS = r"\(\?(?P<on>[a-z]*+)(?:-(?P<off>[a-z]++))?[:)]"
_ESCAPE_OR_SPACE = r"(\\.)|[ \t]"


def spaces_in_count(reading: Reading) -> Suspicion | None:
    if "t" in reading.flags or not re.search(r"\{[0-9,]*+ ", reading.source):
        return None
    counts = [found for found in re.finditer(_COUNT, reading.outline) if " " in found[0]]
    if not counts:
        return None
    changes = [Change(*found.span(), found[0].replace(" ", "")) for found in counts]
    message = f"{clipped(counts[0][0], SHORT)} is plain characters here, because a count has no spaces"
    notes = f"Write {clipped(changes[0].text, SHORT)}.", r"To keep this meaning, write \{."
    return Suspicion(message, *counts[0].span(), notes, reading.changed(changes))


def spaces_in_class(reading: Reading) -> Suspicion | None:
    if not re.search(r"\(\?[a-wyz]*+x[a-wyz]*+x", reading.source):
        return None
    changes = [
        Change(piece.start, piece.end, meant)
        for piece in _classes_under_xx(reading)
        if (meant := re.sub(_ESCAPE_OR_SPACE, r"\1", piece.text)) != piece.text
    ]
    if not changes:
        return None
    message = "a space in this class is a member here, even under Perl's flag xx"
    notes = "Leave out the spaces.", "To keep this meaning, write the flag x once."
    return Suspicion(message, changes[0].start, changes[0].end, notes, reading.changed(changes))


def _classes_under_xx(reading: Reading) -> Iterator[Piece]:
    is_on = [False]
    done = 0
    for piece in reading.pieces:
        # Flags that open no group are no piece, so they stand in the gap before one.
        is_on[-1] = _after_flags(reading.source[done : piece.start], is_on=is_on[-1])
        done = piece.end
        if piece.kind == "OPEN":
            is_on.append(_after_flags(piece.text, is_on=is_on[-1]))
        elif piece.kind == "CLOSE":
            is_on.pop()
        elif piece.kind == "CLASS" and is_on[-1]:
            yield piece


def _after_flags(text: str, *, is_on: bool) -> bool:
    for flags in re.finditer(_FLAGS, text):
        if "x" in flags[0]:
            is_on = flags["on"].count("x") > 1
    return is_on
