"""Accepted words whose runs together take every useful transition.

What: a greedy transition tour. A word goes by a shortest way to a move that no word has taken, takes new
  moves for as long as some are near, and then ends by a shortest way. Starting in a state and stopping in
  one count as moves, so each start state begins a word and each accepting state in `stops` ends one.
Source: Naito and Tsunoyama, "Fault detection for sequential machines by transition tours", 1981. Their
  tour is one long word. Ours are short, so that a failure is easy to read.
Cost: linear in the automaton and in the words.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fsaspec.algorithms.cover.words import SUBJECT, tried_symbols
from fsaspec.algorithms.reachability import useful
from fsaspec.model.budget import Budget
from fsaspec.model.graph import Graph
from fsaspec.model.symbols import Word

_COMFORTABLE_LENGTH = 16
_MOST_STATES_NEAR = 16
# Each stop needs a word of its own. In a long chain of states, those words would be most of the suite.
_FARTHEST_STOP = 200
_STEPS_PER_MOVE = 15
_STEPS_PER_LOOK = 1


class _Move(NamedTuple):
    source: int
    symbol: str | None
    """None reads nothing: an ε-move, a start or a stop."""
    target: int


class Tour:
    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._graph = graph
        self._budget = budget
        # Two more states: every run begins in the one and ends in the other.
        self._begin, self._end = graph.size, graph.size + 1
        self._untaken: list[dict[_Move, None]] = [{} for _ in range(graph.size + 2)]
        """For each state, its moves that no word has taken, with the next one to take last."""
        self._onward: list[dict[int, _Move]] = [{} for _ in self._untaken]
        """For each state, one move to each of its targets."""
        moves = list(self._useful_moves())
        for move in moves:
            self._onward[move.source].setdefault(move.target, move)
        for move in reversed(moves):
            self._untaken[move.source][move] = None
        self._way_in, distance_in = self._last_moves_from_begin()
        self._way_out, self._distance_out = self._first_moves_to_end()
        self.stops: list[int] = []
        """The useful states in which stopping is tried."""
        for state in self.useful_states:
            if distance_in[state] <= _FARTHEST_STOP:
                self.stops.append(state)
            else:
                self._take([_Move(state, None, self._end)])

    def _useful_moves(self) -> Iterator[_Move]:
        graph, tried, kept = self._graph, tried_symbols(self._graph), useful(self._graph)
        yield from (_Move(self._begin, None, state) for state in graph.initial if state in kept)
        for state in sorted(kept):
            targets = [(tried[number], each) for number, each in sorted(graph.rows[state].items())]
            count = sum(len(symbols) * len(each) for symbols, each in targets)
            self._budget.spend(_STEPS_PER_MOVE * (1 + count), SUBJECT)
            moves = [
                _Move(state, symbol, to) for symbols, each in targets for symbol in symbols for to in each
            ]
            moves += [_Move(state, None, to) for to in graph.epsilon.get(state, ())]
            # Loops come first, since a word may not come back for them.
            yield from sorted(
                (each for each in moves if each.target in kept), key=lambda m: m.target != state
            )
            if state in graph.final:
                yield _Move(state, None, self._end)

    def _last_moves_from_begin(self) -> tuple[dict[int, _Move], dict[int, int]]:
        """For each state, nearest first, the last move of a shortest way to it, and that way's length."""
        way_in: dict[int, _Move] = {}
        distances, queue = {self._begin: 0}, [self._begin]
        for state in queue:
            for target, move in self._onward[state].items():
                if target not in way_in:
                    way_in[target] = move
                    distances[target] = distances[state] + (move.symbol is not None)
                    queue.append(target)
        return way_in, distances

    def _first_moves_to_end(self) -> tuple[dict[int, _Move], dict[int, int]]:
        """For each state, the first move of a shortest way to the end, and that way's length."""
        incoming: list[list[_Move]] = [[] for _ in self._onward]
        for moves in self._onward:
            for move in moves.values():
                incoming[move.target].append(move)
        way_out: dict[int, _Move] = {}
        distances, queue = {self._end: 0}, [self._end]
        for state in queue:
            for move in incoming[state]:
                if move.source not in distances:
                    way_out[move.source] = move
                    distances[move.source] = distances[state] + 1
                    queue.append(move.source)
        return way_out, distances

    @property
    def useful_states(self) -> list[int]:
        """Nearest to the start first."""
        return [state for state in self._way_in if state != self._end]

    def word_to(self, state: int) -> Word:
        """A shortest word that reaches a useful state of a DFA."""
        return _spelt(self._moves_to(state))

    def word_from(self, state: int) -> Word:
        """A shortest word that a useful state of a DFA accepts."""
        return _spelt(self._moves_from(state))

    def count_as_taken(self, word: Word) -> None:
        """For a DFA that accepts the word."""
        graph = self._graph
        moves = [_Move(self._begin, None, graph.initial[0])]
        for symbol in word:
            state = moves[-1].target
            moves.append(_Move(state, symbol, graph.rows[state][graph.class_of[symbol]][0]))
        self._take([*moves, _Move(moves[-1].target, None, self._end)])

    def words(self) -> Iterator[Word]:
        # Core loop: while a state has a new move, make a word that goes there.
        for state in self.useful_states:
            while self._untaken[state]:
                yield _spelt(self._run_through(state))
        # Words may have passed through one of an NFA's start states, and none begun there.
        for move in self._untaken[self._begin]:
            yield _spelt(self._moves_from(move.target))

    def _run_through(self, first: int) -> list[_Move]:
        run = self._take(self._moves_to(first))
        # A word that is long anyway may take more new moves, or a deep automaton would need many such words.
        longest = max(_COMFORTABLE_LENGTH, 2 * (len(run) + self._distance_out[first]))
        while len(run) < longest and (moves := self._way_to_new_move(run[-1].target)):
            run += self._take(moves)
        run += self._take(self._moves_from(run[-1].target))
        self._budget.spend(_STEPS_PER_MOVE * len(run), SUBJECT)
        return run

    def _way_to_new_move(self, origin: int) -> list[_Move]:
        """It ends with that move. Empty if none is near."""
        ways: dict[int, list[_Move]] = {origin: []}
        queue = [origin]
        for state in queue:
            if self._untaken[state]:
                return [*ways[state], self._untaken[state].popitem()[0]]
            self._budget.spend(_STEPS_PER_LOOK * len(self._onward[state]), SUBJECT)
            for target, move in self._onward[state].items():
                if target not in ways and len(queue) < _MOST_STATES_NEAR:
                    ways[target] = [*ways[state], move]
                    queue.append(target)
        return []

    def _take(self, moves: list[_Move]) -> list[_Move]:
        for move in moves:
            self._untaken[move.source].pop(move, None)
        return moves

    def _moves_to(self, state: int) -> list[_Move]:
        moves = []
        while state != self._begin:
            moves.append(self._way_in[state])
            state = moves[-1].source
        return moves[::-1]

    def _moves_from(self, state: int) -> list[_Move]:
        moves = []
        while state != self._end:
            moves.append(self._way_out[state])
            state = moves[-1].target
        return moves


def _spelt(moves: Iterable[_Move]) -> Word:
    return tuple([move.symbol for move in moves if move.symbol is not None])
