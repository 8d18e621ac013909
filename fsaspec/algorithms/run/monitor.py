"""Following a word of any length, up to the first symbol after which it cannot be accepted.

What: simulate the NFA, and stop when no active state is live. The sets of states that were met are kept as
  a lazy DFA, which is thrown away whenever it has grown large.
Source: a monitor for bad prefixes, as in Kupferman and Vardi, "Model checking of safety properties", 2001.
Cost: one look-up for a known move, and O(n + m) for a new one, for n states and m transitions. The memory
  does not grow with the word.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from fsaspec.algorithms.reachability import live
from fsaspec.model.graph import Graph
from fsaspec.model.simulation import first_set, next_set
from fsaspec.model.state_bits import MOST_STATES, BitParallel, as_bits
from fsaspec.model.symbols import SymbolSet

# Sizes are roughly in machine words.
_CACHE_SIZE = 3_000_000
_WORDS_PER_MOVE = 60
_WORDS_PER_MEMBER = 6
_BITS_PER_WORD = 30

_Active = int | frozenset[int]


class MonitorState:
    """A state of the lazy DFA: a set of active states."""

    __slots__ = ("active", "is_live", "moves")

    def __init__(self, active: _Active, is_live: bool) -> None:
        self.active = active
        self.is_live = is_live
        """Some word leads from here to an accepting state."""
        self.moves: dict[int, MonitorState] = {}
        """By class of symbols, the moves that are known so far."""

    @property
    def members(self) -> frozenset[int]:
        if isinstance(self.active, frozenset):
            return self.active
        return frozenset(state for state in range(self.active.bit_length()) if (self.active >> state) & 1)


class Monitor:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._live_states = frozenset(live(graph))
        self._known: dict[_Active, MonitorState] = {}
        self._cached = 0
        # Sets of states are either all bits or all frozensets.
        self._next: Callable[[Any, int], _Active] = partial(next_set, graph)
        self._live: Any = self._live_states
        first: _Active = first_set(graph)
        if graph.size <= MOST_STATES and not graph.is_deterministic:
            bits = BitParallel(graph)
            first, self._next, self._live = bits.start, bits.step, as_bits(self._live_states)
        self.start = self._known[first] = MonitorState(first, bool(first & self._live))

    def step(self, state: MonitorState, class_number: int) -> MonitorState:
        """Works out one move, and adds it to `state.moves`."""
        if self._cached > _CACHE_SIZE:
            self._forget()
        active = self._next(state.active, class_number)
        target = self._known.get(active)
        if target is None:
            target = self._known[active] = MonitorState(active, bool(active & self._live))
            if isinstance(active, int):
                self._cached += active.bit_length() // _BITS_PER_WORD
            else:
                self._cached += _WORDS_PER_MEMBER * len(active)
        self._cached += _WORDS_PER_MOVE
        state.moves[class_number] = target
        return target

    def can_be_completed(self, word: Iterable[str]) -> bool:
        """Whether some accepted word begins with this one."""
        state = self.start
        for number in map(self.graph.class_of.__getitem__, word):
            state = state.moves.get(number) or self.step(state, number)
        return state.is_live

    def accepts_in(self, state: MonitorState) -> bool:
        return not self.graph.final.isdisjoint(state.members)

    def allowed(self, state: MonitorState) -> SymbolSet:
        """The symbols after which the word can still be accepted."""
        moves = self.graph.moves(list(state.members)).items()
        return self.graph.symbols_of(number for number, ends in moves if self._live_states.intersection(ends))

    def _forget(self) -> None:
        for state in self._known.values():
            state.moves.clear()
        self._known = {self.start.active: self.start}
        self._cached = 0
