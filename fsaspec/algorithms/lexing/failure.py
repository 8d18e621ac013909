"""The shortest texts on which a lexer fails.

What: a scan fails where no rule matches any beginning of the rest. The first character of that rest is then
  no token, so the lexer also fails on that character alone. A shortest failure is thus one character.
  A text can also fail although it is a row of tokens, because a longest match is never taken back. To find
  one, search breadth first, and guess where each token ends. A guess is right only if the scan, had it read
  on, never accepts again, so the states of all such scans are carried along.
Source: our own.
Cost: linear in the lexer for the first. The second can be exponential in the size of the DFA.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.simulation import first_set
from fsaspec.model.symbols import SymbolSet

_SUBJECT = "The search for a text on which the longest match fails"
_STEPS_PER_MOVE = 40
_STEPS_PER_MEMBER = 4


def lone_tokens(joined: Graph) -> SymbolSet:
    """The characters that some rule matches on their own. The lexer fails on each of the others."""
    moves = joined.moves(list(first_set(joined))).items()
    return joined.symbols_of(number for number, ends in moves if joined.closure(ends) & joined.final)


class _Guess(NamedTuple):
    """The lexer after some text, if its tokens end where that was guessed."""

    scan: int | None
    """The state of the scan that is under way. None once a scan has begun that must fail."""
    barred: frozenset[int]
    """The states of scans that must not accept again."""
    splits: frozenset[int]
    """The states in which a lexer can be that is free to take any match."""


def missed_split(dfa: Graph, budget: Budget) -> list[str] | None:
    """The tokens of a shortest text that is a row of tokens, and on which the lexer still fails."""
    start = dfa.initial[0]
    first = _Guess(start, frozenset(), frozenset([start]))
    texts = {first: ""}
    pending = [first]
    samples = [symbols.sample() for symbols in dfa.classes]
    # Core loop: extend the shortest text by each class of characters.
    for guess in pending:
        for number, targets in sorted(dfa.moves(list(guess.splits)).items()):
            text = texts[guess] + samples[number]
            size = len(guess.barred) + len(guess.splits)
            budget.spend(_STEPS_PER_MOVE + _STEPS_PER_MEMBER * size + len(text), _SUBJECT)
            barred = frozenset(dfa.move(guess.barred, number))
            if barred & dfa.final:
                continue
            ends_a_token = not dfa.final.isdisjoint(targets)
            if ends_a_token and guess.scan is None:
                return _split(dfa, text)
            splits = frozenset([*targets, start] if ends_a_token else targets)
            for following in _guesses(dfa, guess.scan, number, barred, splits):
                if following not in texts:
                    texts[following] = text
                    pending.append(following)
    return None


def _guesses(
    dfa: Graph, scan: int | None, class_number: int, barred: frozenset[int], splits: frozenset[int]
) -> Iterator[_Guess]:
    if scan is None:
        yield _Guess(None, barred, splits)
        return
    start = dfa.initial[0]
    for target in dfa.rows[scan].get(class_number, ()):
        yield _Guess(target, barred, splits)
        if target in dfa.final:
            # The token may end here. Then the next scan finds a token, or is the one that fails.
            yield _Guess(start, barred | {target}, splits)
            yield _Guess(None, barred | {target, start}, splits)


def _split(dfa: Graph, text: str) -> list[str]:
    """One way to cut the text into tokens. There must be one."""
    token_start = {0: 0}
    for start in range(len(text)):
        states = set(dfa.initial) if start in token_start else set()
        end = start
        while states and end < len(text):
            states = dfa.move(states, dfa.class_of[text[end]])
            end += 1
            if states & dfa.final:
                token_start.setdefault(end, start)
    tokens, end = [], len(text)
    while end > 0:
        tokens.append(text[token_start[end] : end])
        end = token_start[end]
    return tokens[::-1]
