"""What a label in a drawing or a table looks like, where its author may have meant more than one symbol."""

from __future__ import annotations

import re
from typing import Literal

Look = Literal["a range", "a list", "a union", "the name of a class", "the empty word", "a regex"]

_DOTS = r"(?:\.{2,3}|[…⋯])"
_TO = rf"(?:\s?[-–~]\s?|\s?,?\s?{_DOTS}\s?,?\s?| to )"
_RANGE = re.compile(rf"(?P<first>[0-9a-zA-Z]){_TO}(?P<last>[0-9a-zA-Z])[\s,|+]*+")
# As in 0, 1, 2, ..., 9.
_SPELLED_RANGE = re.compile(rf"(?P<first>\w)(?:\s?,\s?\w)++\s?,?\s?{_DOTS}\s?,?\s?(?P<last>\w)")
_CHOICES = re.compile(r"\w(?:(?:\s?[+|;,∪∨]\s?| or | )\w)++")
_CLASS_NAME = (
    r"digits?|letters?|alpha|alnum|alphanumeric|chars?|characters?|lower(?:case)?|upper(?:case)?"
    r"|vowels?|consonants?|space|blank|white ?space|ws|newline|any(?:thing)?|all|else|others?|otherwise"
    r"|default|hex(?:digit)?|sigma"
)
_LOOKS: tuple[tuple[Look, re.Pattern[str]], ...] = (
    ("the empty word", re.compile(r"^(?:Λ|∈|lambda|eps|epsilon|empty|null)$", re.IGNORECASE)),
    ("a range", re.compile(rf"^(?:\S-\S)++$|^\d++{_TO}\d++$|{_DOTS}|(?<!\w)\w{_TO}\w(?!\w)|a-z|A-Z|0-9")),
    (
        "the name of a class",
        re.compile(rf"^(?:non-?|not |any )?[<{{(]?(?:{_CLASS_NAME})[>}})]?$", re.IGNORECASE),
    ),
    (
        "the name of a class",
        re.compile(r"[Σ∑]|\[:\w++:\]|^(?:[¬^~≠]|!=|not |all but |any\w* (?:but|except) )\s?\S"),
    ),
    ("a union", re.compile(r".[+|∪∨].| or |^\w\s?/\s?\w$")),
    ("a list", re.compile(r".;.|^\S(?: \S)++$|^[{\[].*,.*[}\]]$")),
    ("a regex", re.compile(r".[*+]$|^/.+/$|\\\w|\[.|.\]")),
)


def look_of(label: str) -> Look | None:
    return next((look for look, pattern in _LOOKS if pattern.search(label)), None)


def evident_characters(label: str) -> str | None:
    """The characters of a label such as `a-zA-Z`, `0,...,9` or `0+1`. None if it could mean anything else."""
    if label[:1] + label[-1:] in ("{}", "()"):
        label = label[1:-1].strip()
    if _CHOICES.fullmatch(label):
        return "".join(re.findall(r"\w", label.replace(" or ", " ")))
    spelled = _SPELLED_RANGE.fullmatch(label)
    ranges = [spelled] if spelled else list(_RANGE.finditer(label))
    if not ranges or "".join(found[0] for found in ranges) != label:
        return None
    characters = ""
    for found in ranges:
        first, last = found["first"], found["last"]
        if first >= last or (first.isdigit(), first.isupper()) != (last.isdigit(), last.isupper()):
            return None
        characters += "".join(map(chr, range(ord(first), ord(last) + 1)))
    if spelled and not characters.startswith("".join(re.findall(r"\w", label))[:-1]):
        return None
    return characters
