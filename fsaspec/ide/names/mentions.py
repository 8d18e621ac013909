"""The names that one statement mentions."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from fsaspec.model.diagnostic import Span
from fsaspec.semantics.expressions import ExpressionStatement, expressions_of
from fsaspec.semantics.first_mentions import states_in
from fsaspec.syntax import statements as st
from fsaspec.syntax.literals import ESCAPE
from fsaspec.text.keywords import TOKEN_RULE_KEYWORDS

Category = Literal["state", "symbol", "definition", "rule", "original"]
"""An original is the name before `as`, which means something only in the other file."""

_CHARACTER = re.compile(f"{ESCAPE.pattern}|.")


class Mention(NamedTuple):
    category: Category
    name: str
    span: Span
    declares: bool = False
    within: st.Word | st.Pattern | st.CharClass | None = None
    """For a symbol that is not written as a name: the word, pattern or class that it stands in."""


def terms_of(statement: st.Statement | None) -> list[st.Term]:
    """The items of its labels or its alphabet, or the terms and words of its expressions."""
    if isinstance(statement, st.Transitions):
        return [item for items in statement.labels for item in items]
    if isinstance(statement, st.Alphabet):
        return list(statement.items)
    if not isinstance(statement, ExpressionStatement):
        return []
    words = statement.words if isinstance(statement, st.WordAssertion) else ()
    return [*(term for expression in expressions_of(statement) for term in expression.terms), *words]


def named_mentions(line: int, statement: st.Statement) -> Iterator[Mention]:
    """Those written as names, in no particular order."""

    def mention(category: Category, name: st.Name, declares: bool = False) -> Mention:
        return Mention(category, name.text, st.span_of(line, name), declares)

    if isinstance(statement, st.Header | st.RegexDefinition | st.TokenRule | st.Broken) and statement.name:
        is_rule = isinstance(statement, st.TokenRule) or (
            isinstance(statement, st.Broken) and statement.keyword in TOKEN_RULE_KEYWORDS
        )
        yield mention("rule" if is_rule else "definition", statement.name, True)
    if isinstance(statement, st.Import):
        for item in statement.items:
            yield mention("definition", item.name, True)
            if item.original != item.name:
                yield mention("original", item.original)
    for name in states_in(statement):
        yield mention("state", name, isinstance(statement, st.StateList) and statement.keyword == "states")
    category: Category = "symbol" if isinstance(statement, st.Transitions | st.Alphabet) else "definition"
    for term in terms_of(statement):
        if isinstance(term, st.Name):
            yield mention(category, term, isinstance(statement, st.Alphabet))
        elif isinstance(term, st.Word):
            yield from (mention("symbol", name) for name in term.names or ())


def spelt_mentions(line: int, text: str, statement: st.Statement) -> Iterator[Mention]:
    """The characters of words and patterns, and classes of one character."""
    for term in terms_of(statement):
        if isinstance(term, st.Word) and term.names is None:
            places = _CHARACTER.finditer(text, term.start + 1, term.end - 1)
            for symbol, place in zip(term.symbols, places, strict=True):
                yield Mention("symbol", symbol, Span.on_line(line, *place.span()), within=term)
        elif isinstance(term, st.CharClass) and (only := term.symbols.single()):
            yield Mention("symbol", only, st.span_of(line, term), isinstance(statement, st.Alphabet), term)
        elif isinstance(term, st.Pattern):
            yield from _literals(line, term)


def _literals(line: int, pattern: st.Pattern) -> Iterator[Mention]:
    shift = pattern.start + 1
    for characters, start, end, _ in pattern.parsed.literals:
        for column, character in enumerate(characters, start + shift):
            span = Span.on_line(line, column, end + shift if len(characters) == 1 else column + 1)
            yield Mention("symbol", character, span, within=pattern)
