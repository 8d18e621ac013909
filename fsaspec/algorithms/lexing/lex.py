"""Tokenising: the longest match wins, and then the earliest rule.

What: run the DFA of all the rules until it can go no further, and return to the last place where a rule
  matched. That is one token. Start again from there.
Source: Aho, Lam, Sethi and Ullman, "Compilers" (the Dragon book), second edition, section 3.8.
Cost: linear in the text. The textbook's loop alone can be quadratic; `lookahead.py` prevents that.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.algorithms.lexing.lexer_automaton import LexerAutomaton, LexerState
from fsaspec.algorithms.lexing.lookahead import viable_states
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import LINE_END, SymbolSet

# Characters read past the end of a match are wasted. Looking ahead starts when the waste is this many
# times the length of the text.
_WASTED_PASSES = 2
_FREE_MEMBERS = 100
_STEPS_PER_MEMBER = 4
_BITS_PER_MEMBER = 500


class Token(NamedTuple):
    """Lines and columns count from 1, columns in code points."""

    token: str
    text: str
    line: int
    column: int


class Place(NamedTuple):
    offset: int
    line: int
    column: int


class Places:
    """The lines and columns of a text."""

    def __init__(self, text: str) -> None:
        self.line_starts = [0, *(match.end() for match in LINE_END.finditer(text))]

    def at(self, offset: int) -> Place:
        line = bisect_right(self.line_starts, offset)
        return Place(offset, line, offset - self.line_starts[line - 1] + 1)


class NoMatch(Exception):
    """No rule matches at `start`. The `hopeful` rules read up to `stop`, and needed one of `expected`."""

    def __init__(self, start: Place, stop: Place, hopeful: list[str], expected: SymbolSet) -> None:
        super().__init__(f"no rule matches at line {start.line}, column {start.column}")
        self.start = start
        self.stop = stop
        self.hopeful = hopeful
        self.expected = expected

    def __reduce__(self) -> tuple[object, ...]:
        return NoMatch, (self.start, self.stop, self.hopeful, self.expected), self.__dict__


def lex(lexer: Lexer, text: str, budget: Budget) -> Iterator[Token]:
    """The tokens, without those of `skip` rules. Raises NoMatch after the last that it could read."""
    automaton = LexerAutomaton(lexer, budget)
    places = Places(text)
    line_starts = places.line_starts
    start = 0
    for number, end in _matches(automaton, text, budget):
        rule = lexer.rules[number]
        if not rule.skip:
            line = bisect_right(line_starts, start)
            yield Token(rule.name, text[start:end], line, start - line_starts[line - 1] + 1)
        start = end
    if start < len(text):
        stop, members = _furthest(automaton, text, start, budget)
        graph = automaton.graph
        hopeful = sorted({automaton.rule_of[member] for member in members})
        expected = graph.symbols_of(number for member in members for number in graph.rows[member])
        names = [lexer.rules[number].name for number in hopeful]
        raise NoMatch(places.at(start), places.at(stop), names, expected)


def _matches(automaton: LexerAutomaton, text: str, budget: Budget) -> Iterator[tuple[int, int]]:
    """Each match's rule and end, until the text ends or nothing matches.

    A scan reads on after a match, because a longer one may follow. If too much of that is wasted, one pass
    backwards finds where a longer match does follow, and later scans stop at once where none does.
    """
    length = len(text)
    waste_allowed = _WASTED_PASSES * length
    viable: list[int] | None = None
    end = 0
    # Core loop: each turn scans one token. `rule` and `end` hold the longest match so far.
    while end < length:
        budget.poll()
        if waste_allowed < 0 and viable is None:
            viable = viable_states(automaton.graph, text, budget)
        state, position, rule = automaton.start, end, None
        while position < length:
            character = text[position]
            state = state.moves.get(character) or _step(automaton, state, character, budget)
            position += 1
            if state.matches:
                rule, end = state.matches[0], position
            elif not state.mask:
                break
            elif viable is not None and not state.mask & viable[position]:
                # Looking ahead has shown that no longer match follows.
                break
        if rule is None:
            return
        waste_allowed -= position - end
        yield rule, end


def _step(automaton: LexerAutomaton, state: LexerState, character: str, budget: Budget) -> LexerState:
    """Works out a new move. Moves between small sets cost nothing, so a text may be of any length."""
    target = automaton.step(state, character)
    size = len(state.members) + len(target.members) + target.mask.bit_length() // _BITS_PER_MEMBER
    budget.spend(_STEPS_PER_MEMBER * max(size - _FREE_MEMBERS, 0), "Matching the lexer's rules")
    return target


def _furthest(
    automaton: LexerAutomaton, text: str, start: int, budget: Budget
) -> tuple[int, tuple[int, ...]]:
    """Where the scan from `start` stops, and the states that are active just before."""
    state = automaton.start
    for position in range(start, len(text)):
        following = state.moves.get(text[position]) or _step(automaton, state, text[position], budget)
        if not following.members:
            return position, state.members
        state = following
    return len(text), state.members
