"""Where each state of a block is first mentioned."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from functools import cached_property
from itertools import chain

from fsaspec.model.diagnostic import Span
from fsaspec.syntax.document import Block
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
        self._searches = 0

    def __getitem__(self, state: str) -> Span:
        if self._searches < _MOST_SEARCHES and self._spells_names_out:
            self._searches += 1
            texts, first_line = self._texts, self._block.line
            for line, statement in self._block.body:
                if state in texts[line - first_line]:
                    for name in states_in(statement):
                        if name.text == state:
                            return span_of(line, name)
        return self._all[state]

    @cached_property
    def _spells_names_out(self) -> bool:
        """Whether a line that mentions a state holds the very characters of its name."""
        text = "\n".join(self._texts)
        return "\\" not in text and unicodedata.is_normalized("NFC", text)

    @cached_property
    def _all(self) -> dict[str, Span]:
        first: dict[str, Span] = {}
        for line, statement in self._block.body:
            groups = statement.states if type(statement) is Transitions else (states_in(statement),)
            for names in groups:
                for name in names:
                    if name.text not in first:
                        first[name.text] = span_of(line, name)
        return first
