"""Where each state of a block is first mentioned."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, compress, count, repeat
from operator import contains

from fsaspec.model.diagnostic import Span
from fsaspec.syntax.document import Block, Numbered
from fsaspec.syntax.plain_lines import PlainRun
from fsaspec.syntax.statements import Fallback, Name, Places, StateList, Statement, Transitions, span_of

# Listing every state costs about as much as this many searches for one.
_MOST_SEARCHES = 4


def states_in(statement: Statement) -> Sequence[Name]:
    if isinstance(statement, Transitions):
        return [*chain(*statement.states)]
    if isinstance(statement, StateList):
        return statement.states
    if isinstance(statement, Places):
        return [each.state for each in statement.items]
    return (statement.target,) if isinstance(statement, Fallback) else ()


class FirstMentions:
    """After a keystroke, findings seldom ask about more than a few states, so those are searched for."""

    def __init__(self, block: Block, texts: Sequence[str]) -> None:
        """`texts` are the block's own lines."""
        self._block, self._texts = block, texts
        self._found: dict[str, Span] = {}

    def __getitem__(self, state: str) -> Span:
        if state not in self._found and len(self._found) < _MOST_SEARCHES:
            for line, statement in self._statements_that_may_mention(state):
                for name in states_in(statement):
                    if name.text == state:
                        return self._found.setdefault(state, span_of(line, name))
        return self._found.get(state) or self._all[state]

    def _statements_that_may_mention(self, state: str) -> Iterator[Numbered]:
        for stretch in self._block.stretches:
            if isinstance(stretch, PlainRun):
                has_state = map(contains, stretch.arrows, repeat(state))
                for offset in compress(count(), has_state):
                    yield stretch.first_line + offset, stretch.lines[offset].statement
            else:
                text = self._texts[stretch[0] - self._block.line]
                # Only an escape or a combining mark spells a name with other characters.
                if state in text or "\\" in text or not text.isascii():
                    yield stretch

    @cached_property
    def _all(self) -> dict[str, Span]:
        first: dict[str, Span] = {}
        for line, names in self._mentions():
            for name in names:
                if name.text not in first:
                    first[name.text] = span_of(line, name)
        return first

    def _mentions(self) -> Iterator[tuple[int, Iterable[Name]]]:
        for stretch in self._block.stretches:
            if isinstance(stretch, PlainRun):
                yield from ((line, plain.names()[::2]) for line, plain in stretch.numbered())
            else:
                yield stretch[0], states_in(stretch[1])
