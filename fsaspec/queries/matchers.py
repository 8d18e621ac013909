"""A word's verdict with its reason, also for a regex whose automaton is too large to build."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from fsaspec.algorithms.from_regex.compile_regex import SET_OPERATORS
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.regex import LookPattern, Regex, postorder
from fsaspec.model.running import accepts, active_sets
from fsaspec.model.symbols import Word
from fsaspec.queries.reasons import prefix_text, why_accepted, why_rejected
from fsaspec.text.quoting import format_symbol

_STEPS_PER_NODE = 10
_STEPS_PER_SYMBOL = 10
_STEPS_PER_ACTIVE_STATE = 3
# If building the automaton used up the budget, running the words still gets a quarter of it.
_SPARE_PARTS = 4


class AutomatonMatcher(NamedTuple):
    automaton: Automaton
    subject: str

    def accepts(self, word: Word, budget: Budget) -> bool:
        graph = self.automaton.graph
        if graph.is_deterministic:
            return accepts(graph, word)
        active: frozenset[int] = frozenset()
        for active in active_sets(graph, word):
            budget.spend(_STEPS_PER_SYMBOL + _STEPS_PER_ACTIVE_STATE * len(active), "Running the word")
        return not active.isdisjoint(graph.final)

    def reason(self, word: Word, accepted: bool, budget: Budget) -> str:
        if accepted:
            return why_accepted(self.automaton, word, budget, self.subject)
        return why_rejected(self.automaton, word, budget, self.subject)


class DerivativeMatcher:
    """Makes only the states that a word visits."""

    def __init__(self, regex: Regex) -> None:
        self._regex = regex
        self._last: tuple[Word, bool, int] | None = None

    def accepts(self, word: Word, budget: Budget) -> bool:
        return self._match(word, budget)[0]

    def reason(self, word: Word, accepted: bool, budget: Budget) -> str:
        subject, read = self._regex.name, self._match(word, budget)[1]
        if accepted:
            return f"{subject} matches the whole word."
        if read == len(word):
            return f"The word {'ends' if word else 'is empty'}, and {subject} has no match there."
        position = f"After {prefix_text(self._regex.alphabet, word, read)}" if read else "At the start"
        return f"{position}, {subject} cannot read {format_symbol(word[read])}."

    def _match(self, word: Word, budget: Budget) -> tuple[bool, int]:
        from fsaspec.algorithms.from_regex.derivatives import match_word

        if self._last is None or self._last[0] != word:
            self._last = word, *match_word(self._regex, word, budget)
        return self._last[1:]


class SealedMatcher:
    """Gives verdicts, and nothing about the automaton behind them."""

    def __init__(self, hidden: Matcher, subject: str) -> None:
        self._hidden = hidden
        self._subject = subject

    def accepts(self, word: Word, budget: Budget) -> bool:
        return self._hidden.accepts(word, budget)

    def reason(self, word: Word, accepted: bool, budget: Budget) -> str:
        return sealed_reason(self._subject)


Matcher = AutomatonMatcher | DerivativeMatcher | SealedMatcher


def sealed_reason(subject: str) -> str:
    return f"{subject} is sealed, so its run is not shown."


def matcher_for(regex: Regex, build: Callable[[Budget], Automaton], budget: Budget) -> tuple[Matcher, Budget]:
    """The regex's automaton if it can be built, and the budget to go on with.

    Only `~`, `&`, `-` and look-around can make that automaton very large. One word never needs all of it.
    """
    if regex.is_sealed:
        hidden, budget = matcher_for(regex._replace(is_sealed=False), build, budget)
        return SealedMatcher(hidden, regex.name), budget
    try:
        return AutomatonMatcher(build(budget), regex.name), budget
    except LimitExceeded as refusal:
        if refusal.limit not in ("max-states", "max-work"):
            raise
        spare = budget.portion(max(budget.remaining, budget.allowance // _SPARE_PARTS))
        for node in postorder(regex.root):
            spare.spend(_STEPS_PER_NODE, refusal.subject)
            if isinstance(node, (*SET_OPERATORS, LookPattern)):
                return DerivativeMatcher(regex), spare
        raise
