"""What the methods share: the symbols that are tried, and the list that the words go into."""

from __future__ import annotations

from typing import NamedTuple

from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import SymbolSet, Word, has_few_characters, natural_key

SUBJECT = "The test suite"
# These cover printing too. By default a suite ends at about 100,000 words of 20 symbols.
_STEPS_PER_WORD = 40
_STEPS_PER_SYMBOL = 8


class CoverWord(NamedTuple):
    """A word, and whether a right implementation accepts it."""

    word: Word
    accepted: bool


class Suite:
    """Holds each word once, and charges the budget for it."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._verdicts: dict[Word, bool] = {}

    def add(self, word: Word, accepted: bool) -> None:
        self._budget.spend(_STEPS_PER_WORD + _STEPS_PER_SYMBOL * len(word), SUBJECT)
        self._verdicts[word] = accepted

    def words(self) -> list[CoverWord]:
        """The accepted ones first, and shorter ones before longer ones."""
        words = map(CoverWord._make, self._verdicts.items())
        return sorted(words, key=lambda each: (not each.accepted, len(each.word)))


def tried_symbols(graph: Graph) -> list[list[str]]:
    """For each class, the symbols that stand for it."""
    return [_edges(symbols) for symbols in graph.classes]


def _edges(symbols: SymbolSet) -> list[str]:
    """Both ends of each range, and every name. The most readable of them comes first."""
    if has_few_characters(symbols):
        return list(symbols.readable_first())
    ends = SymbolSet((end, end) for pair in symbols.ranges for end in pair)
    return [*ends.readable_first(), *sorted(symbols.names, key=natural_key)]
