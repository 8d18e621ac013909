"""Where an automaton's states and transitions are written."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from fsaspec.model.diagnostic import Span
from fsaspec.model.symbols import SymbolSet
from fsaspec.semantics.first_mentions import states_in
from fsaspec.semantics.machine import Machine, Special, label_of
from fsaspec.syntax.document import Block
from fsaspec.syntax.plain_lines import PlainRun
from fsaspec.syntax.statements import Fallback, LabelItem, Name, Transitions, span_of


class Arrow(NamedTuple):
    """One source, one item of a label and one target. States are given by their numbers."""

    source: int
    target: int
    classes: Sequence[int] | None
    """The graph's classes that it reads; none at all for an `else` with nothing left. None is ε."""
    line: int
    item: LabelItem | Fallback
    source_name: Name | None
    """None for `else -> target`, which has an arrow from each state that it completes."""
    target_name: Name

    @property
    def span(self) -> Span:
        """The place of the label's item."""
        return span_of(self.line, self.item)


class SourceMap:
    """`block` is where the machine's text stands now, if not where it was first read."""

    def __init__(self, machine: Machine, block: Block | None = None) -> None:
        self.machine = machine
        self.block = block or machine.block

    def mentions(self) -> Iterator[tuple[int, Name]]:
        """Each mention of a state with its line, in the order of the text."""
        for line, statement in self.block.body:
            for name in states_in(statement):
                yield line, name

    def first_mention(self, state: str) -> Span:
        span, shift = self.machine.first_mentions[state], self.block.line - self.machine.origin
        return Span.on_line(span.line + shift, span.start, span.end) if shift else span

    def label_items(self) -> Iterator[tuple[int, LabelItem]]:
        """Each item of a label with its line, in the order of the text."""
        for stretch in self.block.stretches:
            if isinstance(stretch, PlainRun):
                yield from ((line, plain.names()[1]) for line, plain in stretch.numbered())
            elif isinstance(stretch[1], Transitions):
                yield from ((stretch[0], item) for items in stretch[1].labels for item in items)

    def arrows(self, sources: Container[int] | None = None) -> Iterator[Arrow]:
        """The arrows in the order of the text: all of them, or those that leave `sources`."""
        machine, numbers = self.machine, self.machine.numbers
        wanted = range(len(numbers)) if sources is None else sources
        for line, statement in self.block.body:
            if isinstance(statement, Transitions):
                for position, items in enumerate(statement.labels):
                    for name in statement.states[position]:
                        if numbers[name.text] in wanted:
                            yield from self._from(line, name, items, statement.states[position + 1])
            elif isinstance(statement, Fallback):
                target = statement.target
                for state in range(len(numbers)):
                    if state in wanted and state not in machine.else_targets:
                        classes = machine.uncovered(state)
                        if classes:
                            yield Arrow(state, numbers[target.text], classes, line, statement, None, target)

    def symbols(self, arrow: Arrow) -> SymbolSet | None:
        """What the arrow reads. None is ε."""
        return None if arrow.classes is None else self.machine.graph.symbols_of(arrow.classes)

    def reads_any(self, arrow: Arrow, symbols: SymbolSet | None) -> bool:
        """Whether the arrow reads one of the symbols. None is ε."""
        own = self.symbols(arrow)
        return own is symbols if own is None or symbols is None else bool(own & symbols)

    def _from(
        self, line: int, name: Name, items: Sequence[LabelItem], targets: Sequence[Name]
    ) -> Iterator[Arrow]:
        machine = self.machine
        source = machine.numbers[name.text]
        for item in items:
            label = label_of(item)
            symbols = machine.meanings[label]
            classes: Sequence[int] | None = None
            if symbols is not None:
                classes = machine.uncovered(source) if label is Special.ELSE else machine.parts[symbols]
            for target in targets:
                yield Arrow(source, machine.numbers[target.text], classes, line, item, name, target)
