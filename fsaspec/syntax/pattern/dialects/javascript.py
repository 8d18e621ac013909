"""In JavaScript [^] is any character. Here that ] is a member, and the class runs on to the next one."""

from __future__ import annotations

import re

from fsaspec.syntax.pattern.dialects.reading import Reading
from fsaspec.syntax.pattern.result import Suspicion

# It has run over a repeat, a word or a group's end, and into another class. [^][] and [^]()[{}] have not.
_RUNS_ON = r"\[\^\](?:[*+?)|]|\{[0-9]|[^\w\[]*+\w)[^\[]*+\[(?!:).+\]"
_JAVASCRIPT_TOKEN = r"(?s)\\.|\[(?:\\.|[^\]\\])*+\]?"


def any_character(reading: Reading) -> Suspicion | None:
    if "[^]" not in reading.source:
        return None
    for piece in reading.pieces:
        if piece.kind == "CLASS" and re.fullmatch(_RUNS_ON, re.sub(r"\\.", "-", piece.text)):
            rest = re.sub(_JAVASCRIPT_TOKEN, _respelled, reading.source[piece.start :])
            return Suspicion(
                "[^] is not any character here, as it is in JavaScript: its class runs on to the next ]",
                piece.start,
                piece.end,
                (r"Write [\s\S].", r"To keep this meaning, write \] and \[ in the class."),
                reading.source[: piece.start] + rest,
            )
    return None


def _respelled(token: re.Match[str]) -> str:
    return r"[\s\S]" if token[0] == "[^]" else token[0]
