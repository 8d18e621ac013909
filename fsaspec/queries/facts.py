"""Facts about a language. If one is too costly to find, its field holds the LimitExceeded instead."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from fsaspec.algorithms.decide.words import count_words, first_words, is_finite
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.algorithms.operations.complement import complement
from fsaspec.algorithms.reachability import useful
from fsaspec.conversions import Model, as_automaton
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word
from fsaspec.text.wording import counted

T = TypeVar("T")


class MinimalSize(NamedTuple):
    partial: int
    complete: int

    @staticmethod
    def of(minimal: Graph) -> MinimalSize:
        # The minimal DFA of the empty language is a trap already.
        if minimal.is_complete or not minimal.final:
            return MinimalSize(minimal.size, minimal.size)
        return MinimalSize(minimal.size, minimal.size + 1)

    def __str__(self) -> str:
        """`3 states`, or `3 states (4 with the trap)`."""
        trap = f" ({self.complete:,} with the trap)" if self.complete > self.partial else ""
        return counted(self.partial, "state") + trap


class Facts(NamedTuple):
    automaton: Automaton
    empty: bool
    minimal: MinimalSize | LimitExceeded
    word_count: int | LimitExceeded | None
    """None for an infinite language."""
    accepted: list[Word] | LimitExceeded
    """One word more than was asked for, where there are more."""
    rejected: list[Word] | LimitExceeded


def describe(model: Model, word_count: int, budget: Budget) -> Facts:
    automaton = as_automaton(model, budget)
    empty = not useful(automaton.graph)
    accepted = attempt(lambda: first_words(automaton, word_count + 1, budget.portion(budget.remaining // 4)))
    dfa = attempt(lambda: minimize(automaton, budget))
    if isinstance(dfa, LimitExceeded):
        refusal = dfa
        unknown_count = refusal if is_finite(automaton, budget) else None
        return Facts(automaton, empty, refusal, unknown_count, accepted, refusal)
    count = attempt(lambda: count_words(dfa, budget))
    rejected = attempt(lambda: first_words(complement(dfa, budget), word_count + 1, budget))
    return Facts(automaton, empty, MinimalSize.of(dfa.graph), count, accepted, rejected)


def attempt(work: Callable[[], T]) -> T | LimitExceeded:
    try:
        return work()
    except LimitExceeded as refusal:
        return refusal
