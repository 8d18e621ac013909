"""Tokenising as the textbook does it, with a record of each scan.

What: run the joined rules from the start of a token until no state is left or the text ends. Step back to
  the last set of states that held an accepting one.
Source: Aho, Lam, Sethi and Ullman, "Compilers" (the Dragon book), second edition, section 3.8.2.
Cost: quadratic in the text at worst. `lex.py` gives the same tokens in linear time.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

from fsaspec.algorithms.lexing.token_automata import JoinedRules
from fsaspec.model.budget import Budget
from fsaspec.model.simulation import first_set, next_set

_STEPS_PER_SCAN = 100
_STEPS_PER_CHARACTER = 20
_STEPS_PER_ACTIVE_STATE = 2
_MOVES_CACHED = 4096


class Scan(NamedTuple):
    """The search for one token. Places are offsets in the text."""

    start: int
    end: int
    """Of the token. It is `start` if no rule matches."""
    stop: int
    """Just after the last character that was looked at, which may be one that had no move."""
    sets: list[frozenset[int]]
    """The active states at `start`, and after each character that had a move."""
    rules: list[str]
    """Those that match the token, the winner first."""

    @property
    def met_no_move(self) -> bool:
        """If not, the scan stopped because the text ended."""
        return self.start + len(self.sets) == self.stop


def scans(joined: JoinedRules, text: str, budget: Budget) -> Iterator[Scan]:
    """Also those of `skip` rules. It ends with the text, or after a scan in which no rule matches."""
    graph = joined.automaton.graph
    first, step = first_set(graph), lru_cache(_MOVES_CACHED)(partial(next_set, graph))
    start = 0
    # Core loop: each turn scans one token.
    while start < len(text):
        budget.spend(_STEPS_PER_SCAN, "Tracing the lexer")
        sets, end, stop = [first], start, start
        while stop < len(text):
            budget.spend(_STEPS_PER_CHARACTER + _STEPS_PER_ACTIVE_STATE * len(sets[-1]), "Tracing the lexer")
            active = step(sets[-1], graph.class_of[text[stop]])
            stop += 1
            if not active:
                break
            sets.append(active)
            if not active.isdisjoint(graph.final):
                end = stop
        if end == start:
            yield Scan(start, end, stop, sets, [])
            return
        yield Scan(start, end, stop, sets, joined.matching(sets[end - start]))
        start = end
