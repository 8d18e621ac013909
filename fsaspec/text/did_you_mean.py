"""Finding the name that was meant."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from itertools import islice

# Together these bound the cost of one suggestion.
_MOST_CANDIDATES = 5_000
_LONGEST_NAME = 60

LOOK_ALIKE_DIGITS = {"O": "0", "o": "0", "l": "1", "I": "1"}
"""The letters that are typed for a digit, each with that digit."""
_MISTAKABLE = {each.casefold() for pair in LOOK_ALIKE_DIGITS.items() for each in pair}
_AS_DIGITS = str.maketrans(LOOK_ALIKE_DIGITS)


def looks_like(name: str, other: str) -> bool:
    """Whether they differ only where one has a digit and the other a letter like it, as qO and q0 do."""
    if name == other or len(name) != len(other) or name.translate(_AS_DIGITS) != other.translate(_AS_DIGITS):
        return False
    return all(a == b or a.isdigit() or b.isdigit() for a, b in zip(name, other, strict=True))


def closest(name: str, candidates: Iterable[str]) -> str | None:
    """The nearest candidate, or the first of equals. Case is ignored, and one letter in three may differ."""
    if len(name) > _LONGEST_NAME:
        return None
    folded = name.casefold()
    letters = set(folded)
    best, allowed = None, min((len(name) + 1) // 3, 3)
    considered = list(islice(candidates, _MOST_CANDIDATES))
    # Each letter that no candidate has costs an edit, so most new names need no comparison at all.
    in_use = "".join(considered).casefold()
    unused = {letter for letter in letters if letter not in in_use}
    if len(unused) > allowed and not unused <= _MISTAKABLE:
        return None
    for candidate in considered:
        if abs(len(candidate) - len(name)) > allowed or candidate == name:
            continue
        if looks_like(name, candidate):
            return candidate
        other = candidate.casefold()
        if len(letters.symmetric_difference(other)) <= 2 * allowed and _within_edits(folded, other, allowed):
            best = candidate
            # From now on, only a candidate that is nearer than this one counts.
            while allowed >= 0 and _within_edits(folded, other, allowed):
                allowed -= 1
            if allowed < 0:
                break
    return best


def is_slip(name: str, close: str) -> bool:
    """Whether one name looks like a typo for the other. Pairs such as q1, q2 and lock, unlock do not."""
    one, other = name.casefold(), close.casefold()
    if one == other or looks_like(name, close):
        return True
    if not re.fullmatch(r"\w+", one + other) or len(set(re.sub(r"[\d_]", "", other))) < 3:
        return False
    has_prefix_or_suffix = abs(len(one) - len(other)) > 1 and (one in other or other in one)
    if has_prefix_or_suffix or _stem(name) == _stem(close):
        return False
    if len(other) < 4:
        return sorted(one) == sorted(other)
    return _within_edits(one, other, 1 if len(other) < 10 else 2)


def _stem(name: str) -> str:
    """Without its numbers, and without a last letter that is set apart, as in wait_a and waitA."""
    return re.sub(r"\d+|(?<=_)[^\W_]$|(?<=[a-z])[A-Z]$", "", name).rstrip("_")


def _within_edits(left: str, right: str, edits: int) -> bool:
    """Whether that many insertions, deletions, replacements and swaps of neighbours make them equal."""
    if left == right or edits == 0:
        return left == right
    shared = next((i for i, (a, b) in enumerate(zip(left, right, strict=False)) if a != b), None)
    if shared is None:
        return abs(len(left) - len(right)) <= edits
    left, right = left[shared:], right[shared:]
    rests = [(left[1:], right[1:]), (left[1:], right), (left, right[1:])]
    if left[:2] == right[:2][::-1]:  # two letters are swapped
        rests.append((left[2:], right[2:]))
    return any(_within_edits(one, other, edits - 1) for one, other in rests)


class Speller:
    """Suggests names for many misspellings, and stops suggesting once that has become costly."""

    __slots__ = ("_candidates", "_comparisons_left", "_guesses")

    def __init__(self, candidates: Collection[str]) -> None:
        self._candidates = candidates
        self._guesses: dict[str, str | None] = {}
        self._comparisons_left = 2 * _MOST_CANDIDATES

    def guess(self, name: str) -> str | None:
        if name not in self._guesses and self._comparisons_left > 0:
            self._comparisons_left -= min(len(self._candidates), _MOST_CANDIDATES) or 1
            self._guesses[name] = closest(name, self._candidates)
        return self._guesses.get(name)
