"""What a label in a drawing or a table looks like, where its author may have meant more than one symbol."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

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
    r"|default|hex(?:digit)?|sigma|(?:all|any(?:thing)?|every(?:thing)?) (?:else|others?)"
)
# A picker of symbols offers these beside ε and λ.
_LIKE_EPSILON = frozenset("ƐℇΕ∊϶ᵋ𝛆𝛜𝜺𝝐𝝴𝞊𝞮𝟄𝛌𝜆𝝀ƛ")
_LOOKS: tuple[tuple[Look, re.Pattern[str]], ...] = (
    (
        "the empty word",
        re.compile(r"^(?:Λ|∈|''|\"\"|\\e|[_<]*(?:lambda|eps|epsilon|empty|null)[_>]*)$", re.IGNORECASE),
    ),
    (
        "the empty word",
        re.compile(
            r"^(?:[eεϵɛλ]|eps|epsilon|lambda|empty|null)[ -]"
            r"(?:word|string|(?:move|transition)s?|\(.*\))$",
            re.IGNORECASE,
        ),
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


_STARS = frozenset("*∗＊")
_NAMED_EVENT = re.compile(r"[^\W\d]\w.*")
_NEGATED = re.compile(r"! ?[\w(\[{]")
_RECEIVED = re.compile(r"\? ?\w")

_PLAIN_CLASS = re.compile(r"\[[^\\\]]++\]")
_CONDITION = re.compile(r"[\w)] ?(?:[=!<>]=|[<>=≤≥≠]|&&|\|\|) ?[-!(]?\w|^\[[!¬] ?[^\W\d]\w*+\]|\w\(\)")
_RANGE_IN_CLASS = re.compile(r"\w-\w")
_LETTERS = re.compile(r"[^\W\d_]{2,}+")
_SYLLABLE = re.compile(r"[aeiou][^aeiou]|[^aeiou][aeiou]|[^aeiou]y[^aeiou]")
# Their letters are in the order of the alphabet, as those of a class usually are.
_WORDS_IN_ORDER = frozenset(
    {"abort", "ack", "any", "begin", "dirty", "empty", "fin", "first", "go", "lost", "no", "not"}
)
_USUAL_SETS = (frozenset("acgtun"), frozenset("ivxlcdm"))
# In a class these signs are members, but between every two members they were meant to part them.
_CLASS_WITH_SEPARATORS = re.compile(r"\[\^?\w(?:-\w)?(?:(?:, ?| ?\| ?| )\w(?:-\w)?)++\]")
_CLASS_OF_CODES = re.compile(r"\[\^?(?:0x[0-9a-fA-F]{2}|\d{2,3}-\d{2,3}\]|'\w'-'\w')")
_AS_CLASS = "is read as a class of all the characters in it"
_TO_QUOTE = "For one symbol of that name, put it in single quotes."


class Doubt(NamedTuple):
    label: str
    meaning: str
    """How it was read, as the end of a sentence about it."""
    advice: str


def resembles_epsilon(label: str) -> bool:
    return label in _LIKE_EPSILON


def look_of(label: str) -> Look | None:
    if resembles_epsilon(label):
        return "the empty word"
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


def doubts_among(labels: Collection[str], classes: Collection[str]) -> Iterator[Doubt]:
    """For labels that are judged by the others of their automaton. `classes` are those read as a class."""
    has_events = any(map(_NAMED_EVENT.fullmatch, labels))
    # Beside other signs, as in id, + and *, a star is the sign.
    has_signs = any(label not in _STARS and not re.search(r"\w", label) for label in labels)
    # Beside ?a, the label !a sends a.
    has_messages = any(map(_RECEIVED.match, labels))
    for label in labels:
        if label in _STARS and has_events and not has_signs:
            yield Doubt(
                label, "is read as that character, not as any symbol", f"List the symbols. {_TO_QUOTE}"
            )
        elif _NEGATED.match(label) and not has_messages and not look_of(label):
            yield Doubt(label, "is read as one symbol, not as a negation", f"List the symbols. {_TO_QUOTE}")
    for label in classes:
        if _CLASS_WITH_SEPARATORS.fullmatch(label) or _CLASS_OF_CODES.match(label):
            advice = r"A class has no separators or quotes, and a code is written \x30, as in [\x30-9a-f]."
            yield Doubt(label, _AS_CLASS, advice)
        elif is_guard(label) or (has_events and _LETTERS.fullmatch(label[1:-1])):
            advice = f"{_TO_QUOTE} For a choice of characters, list them with commas."
            yield Doubt(label, f"looks like a guard or an event, but {_AS_CLASS}", advice)


def is_guard(label: str) -> bool:
    """Whether the brackets hold a word or a condition, as in `[timeout]` and `[x>0]`."""
    if not _PLAIN_CLASS.fullmatch(label):
        return False
    rest = _RANGE_IN_CLASS.sub("- -", label)
    return bool(_CONDITION.search(rest)) or any(map(_is_word, _LETTERS.findall(rest)))


def _is_word(letters: str) -> bool:
    """A class names each letter once, and mostly in order."""
    folded = letters.lower()
    if len(set(letters)) < len(letters) or folded in _WORDS_IN_ORDER:
        return True
    codes = [ord(each) for each in dict.fromkeys(folded)]
    is_in_order = codes == sorted(codes) or list(letters) == sorted(letters)
    is_run = max(codes) - min(codes) < len(codes)
    is_usual = set(letters) == set(letters.swapcase()) or any(
        len(codes) > 3 and set(folded) <= each for each in _USUAL_SETS
    )
    return not (is_in_order or is_run or is_usual) and bool(_SYLLABLE.search(folded))
