"""What a picture shows. Nothing here is worked out until someone draws it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import NamedTuple

from fsaspec.algorithms.from_regex.fragments import Fragment
from fsaspec.model.automaton import Automaton
from fsaspec.model.graph import Edge

Pair = tuple[int, int]
"""The source and the target of an arrow."""


class Frame(NamedTuple):
    """One moment of a construction, by the numbers of its board's states. None means as on the board."""

    states: Collection[int] | None = None
    moves: Sequence[Edge] | None = None
    regexes: Mapping[Pair, str] | None = None
    """Arrows that carry a regex, in place of any moves."""
    starts: Collection[int] | None = None
    accepting: Collection[int] | None = None
    marked_states: Collection[int] = ()
    marked_arrows: Collection[Pair] = ()
    faded: Collection[int] = ()
    """States that are not this step's subject. A document leaves them out."""
    blocks: Mapping[int, int] = MappingProxyType({})
    """The number of each state's block, from 1."""


class Board:
    """An automaton that is laid out once, so that its states keep their places in every frame."""

    def __init__(
        self,
        make: Callable[[], Automaton],
        *,
        regexes: Callable[[], Iterable[tuple[Pair, str]]] | None = None,
        fragments: Sequence[Fragment] = (),
        has_notes: bool = False,
    ) -> None:
        self._make = make
        self.regexes = regexes
        """Every label that its frames will need room for."""
        self.has_notes = has_notes
        """Its frames write something beside every state."""
        self.fragments = fragments
        """What it was built of, if that is to decide the layout."""
        self.layout: tuple[object, list[complex]] | None = None
        """The latest places, and what they were asked for with."""

    @cached_property
    def automaton(self) -> Automaton:
        return self._make()


def board_of(automaton: Automaton, names: Sequence[str]) -> Board:
    """With the working's names for the states."""
    return Board(
        lambda: Automaton(automaton.graph, automaton.name, names, automaton.kind, captions=automaton.captions)
    )
