"""An automaton's text while a gesture changes it, a step at a time."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count
from typing import TypeVar

from fsaspec.checks.edits.block_edits import Change, edits_for
from fsaspec.checks.edits.lines import insert_into
from fsaspec.ide.names.rename import Refused
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import TextEdit
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.source_map import SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import clipped

S = TypeVar("S")

_HEAD, _MOVES, _PLACES = range(3)
_PARAGRAPHS = {
    st.Alphabet: _HEAD,
    st.AlphabetFrom: _HEAD,
    st.StateList: _HEAD,
    st.Transitions: _MOVES,
    st.Fallback: _MOVES,
}


class Draft:
    """After each step the text is read again, so a step never needs to know what another did."""

    def __init__(self, spec: Spec, name: str, budget: Budget) -> None:
        self.spec = spec
        self.name = name
        self.budget = budget

    @property
    def source(self) -> SourceMap:
        definition = self.spec.definitions.get(self.name)
        if definition is None or definition.source is None:
            errors = definition.errors if definition else self.spec.diagnostics
            raise Refused(f"That cannot be written: {errors[0].message}.")
        return definition.source

    @property
    def machine(self) -> Machine:
        return self.source.machine

    def statements(self, kind: type[S]) -> list[tuple[int, S]]:
        return [(line, each) for line, each in self.source.block.body if isinstance(each, kind)]

    def require_state(self, name: str) -> None:
        if name not in self.machine.numbers:
            raise Refused(f"{self.name} has no state {clipped(format_name(name))}.")

    def fresh_state(self) -> str:
        taken = self.machine.numbers
        return next(name for number in count() if (name := f"q{number}") not in taken)

    def edit(self, edits: Iterable[TextEdit]) -> None:
        if edits := list(edits):
            self.spec = self.spec.edited(edits, self.budget)

    def remove(self, change: Change) -> None:
        """What is drawn decides the alphabet, so a symbol may leave it."""
        self.edit(edits_for(change._replace(keeps_alphabet=False), self.source, self.spec))

    def spare_blank_lines(self) -> list[int]:
        """Those that part nothing: at an edge of the block, or after another blank line."""
        block, texts = self.source.block, self.spec.document.texts
        filled = [line for line in range(block.line + 1, block.last_line) if texts[line].strip()]
        return [
            line
            for line in range(block.line + 1, block.last_line)
            if not texts[line].strip()
            and not (filled and filled[0] < line < filled[-1] and texts[line - 1].strip())
        ]

    def add_below(self, line: int, statements: Sequence[str]) -> None:
        self.edit([insert_into(self.spec.document, self.source.block, line + 1, statements)])

    def add_to_head(self, statements: Sequence[str]) -> None:
        self._add_to_paragraph(_HEAD, statements)

    def add_to_moves(self, statements: Sequence[str]) -> None:
        self._add_to_paragraph(_MOVES, statements)

    def add_to_places(self, statements: Sequence[str]) -> None:
        self._add_to_paragraph(_PLACES, statements)

    def _add_to_paragraph(self, paragraph: int, statements: Sequence[str]) -> None:
        """A block has its lists, then its transitions, then its places, with a blank line between them."""
        block = self.source.block
        lines = [(_PARAGRAPHS.get(type(each), _PLACES), line) for line, each in block.body]
        own = [line for kind, line in lines if kind == paragraph]
        earlier = [line for kind, line in lines if kind < paragraph]
        if own:
            self.add_below(own[-1], statements)
        elif earlier:
            self.add_below(earlier[-1], ["", *statements])
        elif lines and self.spec.document.texts[block.line + 1].strip():
            self.add_below(block.line, [*statements, ""])
        else:
            self.add_below(block.line, statements)
