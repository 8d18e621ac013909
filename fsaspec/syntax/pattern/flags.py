"""The flags after a pattern, and those inside it."""

from __future__ import annotations

from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.classes import unsupported
from fsaspec.text.quoting import printable

_OTHER_FLAGS = {
    "m": "For ^ and $ at each line, start the pattern with (?m).",
    "g": "A pattern always matches the whole word, so there is no search to repeat.",
}


def check_flags(flags: str, start: int) -> None:
    for column, letter in enumerate(flags, start):
        if letter not in "isxt":
            advice = _OTHER_FLAGS.get(
                letter, r"The flags are i, s, x and t. A / inside a pattern is written \/."
            )
            raise LineError(f"{printable(letter)} is not a flag", column, column + 1, advice)


def with_inline_flags(flags: set[str], text: str, start: int) -> set[str]:
    """The flags after `(?i-s)` or inside `(?i-s:`."""
    added, minus, removed = text[2:-1].partition("-")
    span = start, start + len(text)
    if "u" in added:
        advice = r"\d, \w, \s and the flag i are for ASCII only. List other characters in a class."
        raise unsupported("the flag u is not supported", *span, advice)
    for letter in added:
        if letter not in "aimsx":
            raise LineError(f"{letter} is not an inline flag", *span, "They are a, i, m, s and x.")
    for letter in removed:
        if letter not in "imsx":
            raise LineError(f"{letter} is not a flag that can be turned off", *span)
        if letter in added:
            raise LineError(f"the flag {letter} is turned both on and off", *span)
    if minus and not removed:
        raise LineError("expected a flag to turn off after the -", *span)
    return flags.union(added).difference(removed)
