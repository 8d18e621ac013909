"""In Python and Perl, $ also holds before a last newline. Here, outside a look, it does not."""

from __future__ import annotations

import re

from fsaspec.syntax.pattern.dialects.reading import Change, Reading
from fsaspec.syntax.pattern.looks import END
from fsaspec.syntax.pattern.result import Suspicion

_BEFORE_NEWLINE = r"\$(?=\)*(?:\\r\?)?\\n)"


def end_before_newline(reading: Reading) -> Suspicion | None:
    columns = {found.start() for found in re.finditer(_BEFORE_NEWLINE, reading.source)}
    if not columns:
        return None
    ends = [piece for piece in reading.pieces if piece.start in columns and piece.node is END]
    if not ends:
        return None
    message = "$ holds only at the very end here, so the newline after it is never read"
    notes = (
        r"For Python's $, which also holds before a last newline, write (?=\n?\Z).",
        r"\Z keeps this meaning.",
    )
    corrected = reading.changed(Change(end.start, end.end, r"(?=\n?\Z)") for end in ends)
    return Suspicion(message, ends[0].start, ends[0].end, notes, corrected)
