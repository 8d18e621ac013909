r"""In Ruby and in TextMate grammars, \h is a hexadecimal digit. Here, as in Perl and Java, it is a space."""

from __future__ import annotations

import re

from fsaspec.syntax.pattern.dialects.reading import Change, Reading
from fsaspec.syntax.pattern.result import Suspicion

# With a count, after 0x or \u, or in a class with the _ that parts digits.
_AS_DIGIT = r"\\h\]?\{[0-9]|(?:0\[?[xX]{1,2}\]?|\\\\[xuU])[)(\[]*\\h|\[\\h_\]|\[_\\h\]"
_DIGITS = "0-9a-fA-F"


def h_as_hexadecimal(reading: Reading) -> Suspicion | None:
    if not re.search(_AS_DIGIT, reading.source):
        return None
    changes = []
    for piece in reading.pieces:
        if piece.kind in ("ESCAPE", "CLASS"):
            digits = _DIGITS if piece.kind == "CLASS" else f"[{_DIGITS}]"
            escapes = re.compile(r"\\.").finditer(reading.source, piece.start, piece.end)
            changes += [Change(*escape.span(), digits) for escape in escapes if escape[0] == r"\h"]
    if not changes:
        return None
    message = r"\h is a space or a tab here, not a hexadecimal digit as in Ruby"
    notes = f"Write [{_DIGITS}].", r"For a space or a tab, write [ \t]."
    return Suspicion(message, changes[0].start, changes[0].end, notes, reading.changed(changes))
