"""What each piece of a line is, for colouring."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Literal, NamedTuple

from fsaspec.ide.names.mentions import Category, named_mentions, terms_of
from fsaspec.syntax import statements as st
from fsaspec.syntax.plain_lines import PlainLine
from fsaspec.syntax.scanner import leading_keyword, scan

Role = Category | Literal["keyword", "word", "pattern", "number", "comment"]

_BY_TYPE: dict[str, Role] = {"DECIMAL": "number", "STRING": "word", "CLASS": "pattern", "PATTERN": "pattern"}


class Piece(NamedTuple):
    start: int
    end: int
    role: Role
    declares: bool = False


def pieces(text: str, line: st.Line | PlainLine) -> list[Piece]:
    """From left to right, without punctuation. They never overlap."""
    found: dict[int, Piece] = {}
    statement = line.statement
    if statement is not None:
        # A large file is nearly all transitions, and theirs are known without scanning.
        unnamed = (
            _in_labels(statement) if isinstance(statement, st.Transitions) else _scanned(text, statement)
        )
        found = {piece.start: piece for piece in unnamed}
        for category, _, span, declares, _ in named_mentions(0, statement):
            found[span.start] = Piece(
                span.start, span.end, "definition" if category == "original" else category, declares
            )
    if line.comment:
        found[line.comment.start] = Piece(line.comment.start, line.comment.end, "comment")
    return sorted(found.values())


def _in_labels(statement: st.Transitions) -> Iterator[Piece]:
    for item in terms_of(statement):
        if not isinstance(item, st.Name):
            yield Piece(item.start, item.end, "keyword" if isinstance(item, st.Keyword) else "pattern")


def _scanned(text: str, statement: st.Statement) -> Iterator[Piece]:
    """In a line that parses, a bare word is a keyword or a number. `pieces` then overwrites the names."""
    tokens = scan(text).tokens
    is_broken = isinstance(statement, st.Broken)
    for token in tokens:
        role = _BY_TYPE.get(token.type)
        if is_broken and token is tokens[0] and leading_keyword(tokens):
            role = "keyword"
        elif not is_broken and (token.is_bare or token.text == "∅"):
            role = "number" if token.text.isdigit() else "keyword"
        if role:
            yield Piece(token.start, token.end, role)
