"""A rejected word for each move that a DFA forbids.

What: the word reaches the state, makes the move, and goes on with an ending. Without the ending, an
  implementation that allows the move would often reject the word anyway, for being unfinished.
  Where it wrongly goes is unknown, and no ending suits every state. So the ending is accepted
    1. from the same state, which always exposes an implementation that ignores the symbol;
    2. then from as many as possible of the states that the symbol leads to elsewhere;
    3. then from as many other states as possible.
  Stopping in a state that does not accept is forbidden too, and gets the word that reaches it.
Source: Binder's tests for "sneak paths", in "Testing Object-Oriented Systems", 1999. The choice of the
  ending is our own.
Cost: linear in the words, and a search for endings that is cut short.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from fsaspec.algorithms.cover.endings import Ending, endings
from fsaspec.algorithms.cover.tour import Tour
from fsaspec.algorithms.cover.words import SUBJECT, tried_symbols
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word

_MOST_ENDINGS = 200
_STEPS_FOR_ENDINGS = 200_000
_STEPS_PER_STATE = 1


def forbidden_words(dfa: Graph, tour: Tour, budget: Budget) -> Iterator[Word]:
    """A move is forbidden if it is missing or leads to a dead state."""
    tried, states = tried_symbols(dfa), tour.useful_states
    if not states:
        # It accepts nothing, so everything is forbidden from the start.
        yield from [(), *((symbol,) for symbols in tried for symbol in symbols)]
        return
    yield from (tour.word_to(state) for state in tour.stops if state not in dfa.final)

    useful = frozenset(states)
    candidates: list[Ending] | None = None
    for number, symbols in enumerate(tried):
        budget.spend(_STEPS_PER_STATE * len(states), SUBJECT)
        lacking = [state for state in states if useful.isdisjoint(dfa.rows[state].get(number, ()))]
        if not lacking:
            continue
        candidates = candidates or _some_endings(dfa, useful, budget)
        best = _best_endings(candidates, dfa.move(states, number), budget)
        for state in lacking:
            beginning = tour.word_to(state)
            ending = best[state] if state in best else tour.word_from(state)
            yield from ((*beginning, symbol, *ending) for symbol in symbols)


def _some_endings(dfa: Graph, useful: frozenset[int], budget: Budget) -> list[Ending]:
    """Short ones, no two of which are accepted from the same useful states."""
    found: dict[frozenset[int], Ending] = {}
    search = endings(
        dfa, lambda each: each.accepted_from & useful not in found, budget.portion(_STEPS_FOR_ENDINGS)
    )
    with suppress(LimitExceeded):
        for word, accepted_from in islice(search, _MOST_ENDINGS):
            found[accepted_from & useful] = Ending(word, accepted_from & useful)
    return list(found.values())


def _best_endings(candidates: Sequence[Ending], usual_targets: set[int], budget: Budget) -> dict[int, Word]:
    """For each state that accepts one of the candidates. Of two equally good ones, the earlier wins."""

    def merit(ending: Ending) -> tuple[int, int]:
        return len(ending.accepted_from & usual_targets), len(ending.accepted_from)

    best: dict[int, Word] = {}
    for ending in sorted(candidates, key=merit, reverse=True):
        budget.spend(_STEPS_PER_STATE * (1 + len(ending.accepted_from)), SUBJECT)
        best.update(dict.fromkeys(ending.accepted_from - best.keys(), ending.word))
    return best
