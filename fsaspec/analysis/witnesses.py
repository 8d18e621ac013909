"""Words that lead to states, for the findings about them."""

from __future__ import annotations

from functools import cached_property

from fsaspec.algorithms.reachability import ShortestWords
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word

# In a long chain with a finding on each state, the words would add up to the square of its length.
_MOST_SYMBOLS = 200_000


class Witnesses:
    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._allowance = _MOST_SYMBOLS

    @cached_property
    def _shortest(self) -> ShortestWords:
        return ShortestWords(self._graph)

    def to(self, state: int, *then: str) -> Word | None:
        """A shortest word that reaches the state, and `then`. None if there is none, or after too many."""
        word = self._shortest.to(state) if self._allowance > 0 else None
        if word is None:
            return None

        self._allowance -= len(word)
        return (*word, *then)
