"""A text's definitions with their parts, and the stretches that fold."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Literal, NamedTuple

from fsaspec.model.diagnostic import Span
from fsaspec.semantics.first_mentions import states_in
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Block, Document
from fsaspec.text.quoting import format_name
from fsaspec.text.wording import clipped


class Entry(NamedTuple):
    name: str
    category: Literal["automaton", "regex", "lexer", "state", "rule"]
    detail: str
    span: Span
    name_span: Span
    parts: Sequence[Entry] = ()


class Fold(NamedTuple):
    line: int
    last_line: int
    is_comment: bool


def outline(document: Document) -> list[Entry]:
    entries = [_block(document, block, block.header.name) for block in document.blocks if block.header.name]
    entries += [
        _one_line(document, "regex", line, statement, statement.name)
        for line, statement in document.statements
        if isinstance(statement, st.RegexDefinition | st.Broken) and statement.name
    ]
    return sorted(entries, key=lambda entry: entry.span)


def _block(document: Document, block: Block, name: st.Name) -> Entry:
    header = block.header
    span = Span(block.line, header.start, block.last_line, len(document.texts[block.last_line]))
    name_span = st.span_of(block.line, name)
    if isinstance(header, st.LexerHeader) or (isinstance(header, st.Broken) and header.keyword == "lexer"):
        rules = [
            _one_line(document, "rule", line, rule, rule.name)
            for line, rule in block.body
            if isinstance(rule, st.TokenRule)
        ]
        return Entry(_title(name), "lexer", "lexer", span, name_span, rules)
    kind = ""
    if isinstance(header, st.AutomatonHeader):
        kind = f"complete {header.kind}" if header.complete else header.kind
    return Entry(_title(name), "automaton", kind, span, name_span, _states(block))


def _one_line(
    document: Document, category: Literal["regex", "rule"], line: int, statement: st.Statement, name: st.Name
) -> Entry:
    detail = clipped(document.texts[line][name.end : statement.end].strip(), 60)
    if isinstance(statement, st.RegexDefinition) and statement.keyword == "sealed":
        detail = "sealed"
    return Entry(_title(name), category, detail, st.span_of(line, statement), st.span_of(line, name))


def _title(name: st.Name) -> str:
    return clipped(name.text, 200) if name.text.strip() else format_name(name.text)


def _states(block: Block) -> list[Entry]:
    places: dict[str, Span] = {}
    roles: dict[str, dict[str, None]] = {}
    for line, statement in block.body:
        for name in states_in(statement):
            if name.text not in places:
                places[name.text] = st.span_of(line, name)
            if isinstance(statement, st.StateList) and statement.keyword != "states":
                roles.setdefault(name.text, {})[statement.keyword] = None
    return [
        Entry(format_name(name), "state", ", ".join(roles.get(name, ())), span, span)
        for name, span in places.items()
    ]


def folds(document: Document) -> list[Fold]:
    found = [*_comment_folds(document)]
    for block in document.blocks:
        last = block.last_line
        if isinstance(document.lines[last].statement, st.BlockEnd):
            last -= 1  # The } stays in view.
        found.append(Fold(block.line, last, False))
    return sorted(fold for fold in found if fold.last_line > fold.line)


def _comment_folds(document: Document) -> Iterator[Fold]:
    numbers = [number for number, line in enumerate(document.lines) if line.comment and not line.statement]
    # Along a run of neighbouring lines, the line number minus the index stays the same.
    for _, run in groupby(enumerate(numbers), lambda entry: entry[1] - entry[0]):
        lines = [number for _, number in run]
        yield Fold(lines[0], lines[-1], True)
