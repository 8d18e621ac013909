"""Checking a log against a spec: one event a line, of any length, as its bytes arrive."""

from __future__ import annotations

import unicodedata
from collections import deque
from typing import NamedTuple

from fsaspec.algorithms.run.monitor import Monitor, MonitorState
from fsaspec.model.automaton import Automaton
from fsaspec.model.classes import NO_CLASS, ClassIndex
from fsaspec.model.symbols import SymbolSet
from fsaspec.text.line_stream import LineStream, UnreadableLine

# A line is kept up to this length at least, so that a message can quote it.
_LONGEST_LINE = 200
# The decomposed form of a character has at most this many.
_DECOMPOSED_LENGTH = 4
_MOST_KNOWN_LINES = 20_000
_BYTE_ORDER_MARK = "\ufeff"


class Event(NamedTuple):
    line: int
    """From 1, with blank lines counted."""
    symbol: str
    before: frozenset[int]
    """The states that were active when it came."""


class LogResult(NamedTuple):
    accepted: bool
    read: int
    """How many events the spec allowed."""
    forbidden: Event | None
    active: frozenset[int]
    """After the last event that was allowed."""
    allowed: SymbolSet
    """The events with which the log could go on from there."""
    recent: list[Event]
    """The last events that were allowed."""
    complete: bool
    """The events that were allowed are an accepted word."""


class LogCheck:
    """Blank lines are skipped and padding is dropped, unless the line as it stands is a symbol."""

    def __init__(self, automaton: Automaton, events_kept: int) -> None:
        graph = automaton.graph
        self.automaton = automaton
        self._monitor = Monitor(graph)
        self._longest = max([_LONGEST_LINE, *(_DECOMPOSED_LENGTH * len(n) for n in graph.alphabet.names)])
        self._stream = LineStream(self._longest)
        self._class_of = ClassIndex(graph.classes)
        self._known_lines: dict[str, tuple[str, int]] = {}
        self._state = self._monitor.start
        self._recent: deque[tuple[int, str, MonitorState]] = deque(maxlen=events_kept)
        self._line = self._blank_lines = 0
        self._forbidden: Event | None = None

    @property
    def is_stuck(self) -> bool:
        return self._forbidden is not None

    def feed(self, data: bytes, *, last: bool) -> None:
        """Raises UnreadableLine. Feed it nothing more once it is stuck."""
        for lines in self._stream.feed(data, last=last):
            self._follow(lines)
            if self.is_stuck:
                return

    def result(self, *, prefix: bool) -> LogResult:
        """With `prefix`, a log that can still be completed is accepted."""
        state, complete = self._state, self._monitor.accepts_in(self._state)
        accepted = not self.is_stuck and (state.is_live if prefix else complete)
        read = self._line - self._blank_lines - (1 if self.is_stuck else 0)
        recent = [Event(line, symbol, before.members) for line, symbol, before in self._recent]
        allowed = self._monitor.allowed(state)
        return LogResult(accepted, read, self._forbidden, state.members, allowed, recent, complete)

    def _follow(self, lines: list[str]) -> None:
        known, step, remember = self._known_lines, self._monitor.step, self._recent.append
        state, number = self._state, self._line
        # Core loop: it runs for each line of the log, so it keeps to local names.
        for number, line in enumerate(lines, self._line + 1):
            symbol, class_number = known.get(line) or self._read(line)
            if not symbol:
                self._blank_lines += 1
                continue
            following = state.moves.get(class_number) or step(state, class_number)
            if not following.is_live:
                if class_number == NO_CLASS and "\0" in symbol:
                    raise UnreadableLine(f"line {number:,} holds binary data.")
                self._forbidden = Event(number, symbol[: self._longest + 1], state.members)
                break
            remember((number, symbol, state))
            state = following
        self._state, self._line = state, number

    def _read(self, line: str) -> tuple[str, int]:
        """The line's symbol, which is empty for a blank line, and the symbol's class."""
        if len(self._known_lines) >= _MOST_KNOWN_LINES:
            self._known_lines.clear()
            # The index remembers each character that it is asked about.
            self._class_of = ClassIndex(self.automaton.graph.classes)
        symbol = line
        if self._class_of[symbol] == NO_CLASS:
            # Logs that were joined into one file have a byte-order mark at each join.
            symbol = line.removeprefix(_BYTE_ORDER_MARK).strip()
        if self._class_of[symbol] == NO_CLASS:
            symbol = unicodedata.normalize("NFC", symbol)
        found = symbol, self._class_of[symbol]
        if len(line) <= self._longest:
            self._known_lines[line] = found
        return found
