"""The counts of a quantifier in braces, such as {2,5}."""

from __future__ import annotations

from fsaspec.model.budget import LimitExceeded
from fsaspec.syntax.errors import LineError, past_limit


def read_counts(text: str, start: int, end: int, limit: int) -> tuple[int, int | None]:
    low, comma, high = text.strip("{}?+").partition(",")
    least = _count(low, start, end, limit)
    most: int | None = least
    if comma:
        most = _count(high, start, end, limit) if high else None
    if most is not None and most < least:
        message = f"{text} asks for at least {least} repeats but at most {most}"
        raise LineError(message, start, end, f"Write {{{most},{least}}}.")
    return least, most


def _count(digits: str, start: int, end: int, limit: int) -> int:
    digits = digits.lstrip("0") or "0"
    # The length comes first, since int() refuses thousands of digits.
    if len(digits) > len(str(limit)) or int(digits) > limit:
        raise past_limit(LimitExceeded("max-repeat", limit, "this count"), start, end)
    return int(digits)
