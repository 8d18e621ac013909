"""Tokenising: the longest match wins, then the earliest rule."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.algorithms.lexer_automaton import LexerAutomaton
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import SymbolSet

_LINE_END = re.compile(r"\r\n|\r|\n")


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


class NoMatch(Exception):
    """No rule matches at `start`. The `hopeful` rules got as far as `stop`, and `expected` more there."""

    def __init__(self, start: Place, stop: Place, hopeful: list[str], expected: SymbolSet) -> None:
        super().__init__(f"no rule matches at line {start.line}, column {start.column}")
        self.start = start
        self.stop = stop
        self.hopeful = hopeful
        self.expected = expected


def lex(lexer: Lexer, text: str, budget: Budget) -> Iterator[Token]:
    """The tokens, without those of `skip` rules. Raises NoMatch after the last that it could read."""
    automaton = LexerAutomaton(lexer, budget)
    line_starts = [0, *(match.end() for match in _LINE_END.finditer(text))]

    def place(offset: int) -> Place:
        line = bisect_right(line_starts, offset)
        return Place(offset, line, offset - line_starts[line - 1] + 1)

    start = 0
    for number, end in _matches(automaton, text, budget):
        rule = lexer.rules[number]
        if not rule.skip:
            line = bisect_right(line_starts, start)
            yield Token(rule.name, text[start:end], line, start - line_starts[line - 1] + 1)
        start = end
    if start < len(text):
        stop, members = _furthest(automaton, text, start)
        graph = automaton.graph
        hopeful = sorted({automaton.rule_of[member] for member in members})
        expected = SymbolSet.union(
            graph.classes[number] for member in members for number in graph.rows[member]
        )
        raise NoMatch(place(start), place(stop), [lexer.rules[number].name for number in hopeful], expected)


def _matches(automaton: LexerAutomaton, text: str, budget: Budget) -> Iterator[tuple[int, int]]:
    """Each match's rule and end, until the text ends or nothing matches.

    A scan that runs on past its last match leaves a mark in `hopeless`: the ε-NFA's states that were active
    at each place, and led to no match. A later scan stops where it has no other state, so each place is
    scanned at most once per state, and the time is linear in the text.
    """
    length = len(text)
    hopeless = [0] * (length + 1)
    end = 0
    while end < length:
        budget.poll()
        state, position, rule = automaton.start, end, None
        overrun: list[int] = []
        while position < length:
            character = text[position]
            state = state.moves.get(character) or automaton.step(state, character)
            position += 1
            if state.matches:
                rule, end = state.matches[0], position
                overrun.clear()
            elif state.mask & ~hopeless[position]:
                overrun.append(state.mask)
            else:
                break
        if rule is None:
            return
        for position, mask in enumerate(overrun, end + 1):
            hopeless[position] |= mask
        yield rule, end


def _furthest(automaton: LexerAutomaton, text: str, start: int) -> tuple[int, tuple[int, ...]]:
    """Where the scan from `start` stops, and the states that are active just before."""
    state = automaton.start
    for position in range(start, len(text)):
        following = state.moves.get(text[position]) or automaton.step(state, text[position])
        if not following.members:
            return position, state.members
        state = following
    return len(text), state.members
