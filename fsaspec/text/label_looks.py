"""What a label in a drawing or a table looks like, where its author may have meant more than one symbol."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Literal

Look = Literal[
    "a range", "a list", "a union", "the name of a class", "the empty word", "a regex", "a formula"
]

_DOTS = r"(?:\.{2,3}|[…⋯])"
_TO = rf"(?:\s?[-–~]\s?|\s?,?\s?{_DOTS}\s?,?\s?| to )"
_RANGE = re.compile(rf"(?P<first>[0-9a-zA-Z]){_TO}(?P<last>[0-9a-zA-Z])[\s,|+]*+")
# As in 0, 1, 2, ..., 9 and a, ..., s, u, v.
_LIST_WITH_DOTS = re.compile(rf"\w(?:(?:\s?,?\s?{_DOTS}\s?,?\s?|\s?,\s?)\w)++")
_CHOICES = re.compile(r"\w(?:(?:\s?[+|;,，、；∪∨]\s?| or | )\w)++")
_QUOTED_CHARACTER = re.compile(r"'(\w)'|\"(\w)\"")
_TEXTBOOK_SYMBOLS = frozenset("abc012")
_STAND_INS_FOR_EPSILON = frozenset("eE&$#_^~@€є")
_CLASS_NAME = (
    r"digits?|letters?|alpha|alnum|alphanumeric|chars?|characters?|lower(?:case)?|upper(?:case)?"
    r"|vowels?|consonants?|space|blank|white ?space|ws|newline|any(?:thing)?|all|else|others?|otherwise"
    r"|default|hex(?:digit)?|sigma"
)
_LOOKS: tuple[tuple[Look, re.Pattern[str]], ...] = (
    (
        "the empty word",
        re.compile(r"^(?:Λ|∈|''|\"\"|\\e|[_<]*(?:lambda|eps|epsilon|empty|null)[_>]*)$", re.IGNORECASE),
    ),
    ("a range", re.compile(rf"^(?:\S-\S)++$|^\d++{_TO}\d++$|{_DOTS}|(?<!\w)\w{_TO}\w(?!\w)|a-z|A-Z|0-9")),
    ("a range", re.compile(r"^'.+'\s?-\s?'.+'$|^(\w)\d++\s?-\s?\1\d++$|^0x\w++-0x")),
    (
        "the name of a class",
        re.compile(rf"^(?:non-?|not |any )?[<{{(]?(?:{_CLASS_NAME})[>}})]?$", re.IGNORECASE),
    ),
    (
        "the name of a class",
        re.compile(r"[Σ∑]|\[:\w++:\]|^(?:[¬^~≠]|!=|not |all but |any\w* (?:but|except) )\s?\S"),
    ),
    ("a union", re.compile(r".[+|∪∨].| or |^\w(?:\s?/\s?\w)++$")),
    ("a formula", re.compile(r"\s&&?\s|\w&&|.∧.")),
    ("a list", re.compile(r".[;，、；].|^\S(?: \S)++$|^[{\[].*,.*[}\]]$")),
    ("a regex", re.compile(r".[*+]$|^/.+/$|\\\w|\[.|.\]")),
)


def look_of(label: str) -> Look | None:
    return next((look for look, pattern in _LOOKS if pattern.search(label)), None)


def evident_characters(label: str) -> str | None:
    """The characters of a label such as `a-zA-Z`, `0,...,9` or `0+1`. None if it could mean anything else."""
    if label[:1] + label[-1:] in ("{}", "()"):
        label = label[1:-1].strip()
    label = _QUOTED_CHARACTER.sub(lambda quoted: quoted[1] or quoted[2], label)
    if _CHOICES.fullmatch(label):
        return "".join(re.findall(r"\w", label.replace(" or ", " ")))
    if _LIST_WITH_DOTS.fullmatch(label):
        return _with_dots_filled(label)
    ranges = list(_RANGE.finditer(label))
    runs = [_run(found["first"], found["last"]) for found in ranges]
    return "".join(runs) if runs and all(runs) and "".join(found[0] for found in ranges) == label else None


def _with_dots_filled(label: str) -> str | None:
    """None where the dots may stand for larger steps, as in `0, 2, ..., 8`."""
    first, *parts = ("".join(re.findall(r"\w", part)) for part in re.split(_DOTS, label))
    characters, before = first, first
    for part in parts:
        run = _run(before[-1], part[0])
        if not run or (len(before) > 1 and ord(before[-1]) - ord(before[-2]) > 1):
            return None
        characters += run[1:] + part[1:]
        before = part[1:] or part
    return characters


def _run(first: str, last: str) -> str:
    """Empty unless the two are in order, and are both digits, both small letters or both capitals."""
    if first >= last or (first.isdigit(), first.isupper()) != (last.isdigit(), last.isupper()):
        return ""
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


def stand_in_for_epsilon(labels: Collection[str]) -> str | None:
    """A character such as `e` or `&` where all the other labels are a textbook's `a`, `b`, `0` or `1`."""
    others = [label for label in labels if label.lower() not in _TEXTBOOK_SYMBOLS]
    is_odd_one = len(others) == 1 < len(labels) and others[0] in _STAND_INS_FOR_EPSILON
    return others[0] if is_odd_one else None
