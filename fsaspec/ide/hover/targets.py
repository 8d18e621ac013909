"""Which parts of a line have a hover: definitions, states, symbols, expressions and words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fsaspec.ide.hover import paragraphs
from fsaspec.ide.summary import AssertionSide
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Span
from fsaspec.model.symbols import SymbolSet
from fsaspec.semantics.alphabets import declared_symbols
from fsaspec.semantics.definitions import Assertion, Definition
from fsaspec.semantics.expressions import ExpressionStatement, names_in
from fsaspec.semantics.first_mentions import states_in
from fsaspec.semantics.machine import Machine, Special, label_of
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st

_MOST_TABLES = 3


class Hover(NamedTuple):
    span: Span
    markdown: str


class _Target(NamedTuple):
    start: int
    end: int
    paragraphs: Iterable[str]
    """A generator, so that only the text of the chosen target is computed."""


def hover_at(spec: Spec, line: int, column: int, budget: Budget) -> Hover | None:
    targets = list(_targets(spec, line, budget))
    under_cursor = [each for each in targets if each.start <= column < each.end]
    ending_at_cursor = [each for each in targets if each.end == column]
    for target in under_cursor + ending_at_cursor:
        if markdown := "\n\n".join(target.paragraphs):
            return Hover(Span.on_line(line, target.start, target.end), markdown)
    return None


def _targets(spec: Spec, line: int, budget: Budget) -> Iterator[_Target]:
    """A target comes before any wider target that holds it."""
    statement = spec.document.lines[line].statement
    definition, assertion = spec.definition_at(line), spec.assertion_at(line)
    if isinstance(statement, ExpressionStatement):
        for name in names_in(statement):
            if target := spec.definitions.get(name.text):
                yield _Target(name.start, name.end, paragraphs.definition_text(target, budget))
    for imported in spec.imports.definitions:
        if imported.line == line:
            names = imported.statement
            yield _Target(names.start, names.end, paragraphs.definition_text(imported, budget))
    if statement and line in spec.imports.alphabets:
        symbols = spec.imports.alphabets[line].symbols
        yield _Target(statement.start, statement.end, paragraphs.imported_alphabet_text(symbols))
    if assertion and not assertion.errors:
        yield from _in_assertion(assertion, budget)
    if definition and statement:
        yield from _in_definition(definition, line, statement, budget)
    elif isinstance(statement, st.Alphabet):
        for item in statement.items:
            yield _Target(item.start, item.end, _alphabet_text(spec, declared_symbols(item)))


def _alphabet_text(spec: Spec, symbols: SymbolSet) -> Iterator[str]:
    """The transitions on these symbols, in the first few automata that use the file's alphabet."""
    machines = (each.machine for each in spec.every_definition)
    sharing = [each for each in machines if each and each.names and not each.own_alphabet]
    for machine in sharing[:_MOST_TABLES]:
        yield from paragraphs.symbols_text(machine, symbols)
    if len(sharing) > _MOST_TABLES:
        yield f"… and in {len(sharing) - _MOST_TABLES:,} more."


def _in_assertion(assertion: Assertion, budget: Budget) -> Iterator[_Target]:
    meaning = assertion.meaning
    if isinstance(assertion.statement, st.WordAssertion):
        for word in assertion.statement.words:
            yield _Target(word.start, word.end, paragraphs.word_text(meaning, word.symbols, budget))
    for side in meaning.sides:
        text = paragraphs.regex_text("regex", AssertionSide(assertion.line, side.regex), budget)
        yield _Target(side.expression.start, side.expression.end, text)


def _in_definition(
    definition: Definition, line: int, statement: st.Statement, budget: Budget
) -> Iterator[_Target]:
    if line == definition.line and definition.name:
        name = definition.name_span
        yield _Target(name.start, name.end, paragraphs.definition_text(definition, budget))
        yield _Target(
            statement.start, max(statement.end, name.end), paragraphs.definition_text(definition, budget)
        )
    elif isinstance(statement, st.TokenRule) and not definition.errors:
        keyword = "skip" if statement.skip else "token"
        meaning = dict(definition.expression_meanings)[line]
        yield _Target(statement.start, statement.end, paragraphs.regex_text(keyword, meaning, budget))
    if machine := definition.machine:
        for state in states_in(statement):
            if state.text in machine.numbers:
                yield _Target(state.start, state.end, paragraphs.state_text(machine, state.text, budget))
        yield from _symbols(machine, statement)


def _symbols(machine: Machine, statement: st.Statement) -> Iterator[_Target]:
    if isinstance(statement, st.Alphabet):
        for item in statement.items:
            yield _Target(item.start, item.end, paragraphs.symbols_text(machine, declared_symbols(item)))
    elif isinstance(statement, st.Transitions):
        for sources, items in zip(statement.states, statement.labels, strict=False):
            for item in items:
                yield _Target(item.start, item.end, _label_text(machine, item, sources))


def _label_text(machine: Machine, item: st.LabelItem, sources: Iterable[st.Name]) -> Iterator[str]:
    label = label_of(item)
    if label is Special.ELSE:
        classes = {each for name in sources for each in machine.uncovered(machine.numbers[name.text])}
        yield from paragraphs.symbols_text(machine, machine.graph.symbols_of(classes))
    elif label in machine.meanings:
        yield from paragraphs.symbols_text(machine, machine.meanings[label])
