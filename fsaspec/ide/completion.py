"""What can be typed at a place. It goes by the tokens before the cursor, so the line need not parse."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from fsaspec.ide import suggestions as offer
from fsaspec.ide.import_completion import imported_names, is_in_path, paths
from fsaspec.ide.suggestions import Suggestion
from fsaspec.model.budget import Budget
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.spec import Spec
from fsaspec.syntax import statements as st
from fsaspec.syntax.scanner import Token, leading_keyword, scan
from fsaspec.text.keywords import ASSERTION_VERBS, EXPRESSION_STATEMENTS, STATE_LIST_KEYWORDS
from fsaspec.text.quoting import format_name

_OPEN_IGNORE = re.compile(r"#\s*fsa:\s*ignore\s*\[(?:[^\]#]*[\s,])?([\w-]*)$")
_OPERAND_ENDS = frozenset({")", ">", "*", "+", "?", "}", "∅"})


class Completion(NamedTuple):
    start: int
    """A suggestion replaces the text from this column to the cursor."""
    suggestions: list[Suggestion]
    """The likeliest first."""


def complete(spec: Spec, line: int, column: int, budget: Budget | None = None) -> Completion:
    tokens, comment = scan(spec.document.texts[line][:column])
    if comment:
        code = _OPEN_IGNORE.search(comment.text)
        return Completion(comment.start + code.start(1), offer.codes()) if code else Completion(column, [])
    if is_in_path(tokens):
        return Completion(*paths(spec, tokens[-1]))
    start = column
    if tokens and tokens[-1].end == column:
        last = tokens[-1]
        if last.is_bare or (last.type == "UNCLOSED" and last.text[0] == "'"):
            start = tokens.pop().start
        elif last.type == "UNCLOSED":
            return Completion(column, [])
    if leading_keyword(tokens) == "import":
        return Completion(start, imported_names(spec, line, tokens, budget or Budget()))
    unique: dict[str, Suggestion] = {}
    for suggestion in _suggestions(spec, offer.Cursor(line, start), tokens):
        unique.setdefault(suggestion.label, suggestion)
    return Completion(start, list(unique.values()))


def _suggestions(spec: Spec, cursor: offer.Cursor, tokens: Sequence[Token]) -> Iterable[Suggestion]:
    owner = _owner(spec, cursor.line)
    keyword = leading_keyword(tokens)
    if not tokens:
        if owner is None:
            return offer.FILE_STATEMENTS
        if owner.category == "lexer":
            return offer.LEXER_STATEMENTS
        return [*offer.states(owner, cursor), *offer.AUTOMATON_STATEMENTS]
    if keyword in EXPRESSION_STATEMENTS:
        return _in_expression(spec, cursor, tokens)
    if keyword == "complete":
        return offer.keywords("dfa") if len(tokens) == 1 else ()
    expects_item = tokens[-1].text == "," or len(tokens) == 1
    listed = {token.text for token in tokens[1:]}
    if keyword == "alphabet" and expects_item:
        found = [*offer.undeclared_symbols(spec, owner), *offer.keywords("any")]
        return (each for each in found if each.label not in listed)
    if keyword == "place" and owner:
        expects_state = len(tokens) == 1 or [token.text for token in tokens[-2:]] == [")", ","]
        return _states_without_place(owner, cursor, tokens) if expects_state else ()
    if keyword in STATE_LIST_KEYWORDS and expects_item and owner:
        return (each for each in offer.states(owner, cursor) if each.label not in listed)
    if keyword in (None, "else") and owner:
        return _in_transition(owner, cursor, _plain_arrows(tokens))
    return ()


def _states_without_place(
    owner: Definition, cursor: offer.Cursor, tokens: Sequence[Token]
) -> list[Suggestion]:
    placed = {name.text for name, after in pairwise(tokens) if after.text == "("}
    if owner.machine:
        placed.update(map(format_name, owner.machine.places))
    return [each for each in offer.states(owner, cursor) if each.label not in placed]


def _owner(spec: Spec, line: int) -> Definition | None:
    """The definition whose block the line is in. A block with no } yet ends at the next statement."""
    for definition in reversed(spec.every_definition):
        if definition.line < line:
            if definition.block is None:
                return None
            if line <= definition.last_line:
                return definition
            rest = spec.document.lines[definition.last_line : line]
            is_open = not isinstance(rest[0].statement, st.BlockEnd)
            return definition if is_open and not any(each.statement for each in rest[1:]) else None
    return None


def _plain_arrows(tokens: Sequence[Token]) -> list[Token]:
    """Reads `--a-->` and `-a→` as `-a->`."""
    plain: list[Token] = []
    for token in tokens:
        if token.text in ("-", "->", "→") and plain and plain[-1].text == "-":
            plain.pop()
        plain.append(token.respelt("->") if token.text == "→" else token)
    return plain


def _in_transition(owner: Definition, cursor: offer.Cursor, tokens: Sequence[Token]) -> Iterable[Suggestion]:
    if tokens[-1].text not in (",", "-", "->"):
        return ()
    # The lists between the marks - and -> alternate: states, labels, states, and so on.
    lists: list[list[Token]] = [[]]
    for token in tokens:
        if token.text in ("-", "->"):
            lists.append([])
        elif token.text != ",":
            lists[-1].append(token)
    marks = [token.text for token in tokens if token.text in ("-", "->")]
    if marks[-2:] == ["-", "-"]:
        return ()
    if marks[-1:] == ["-"]:
        found = offer.labels(owner, cursor, lists[-2])
    else:
        earlier = [] if tokens[0].text == "else" and marks[:1] == ["->"] else lists[:-1:2]
        typed = [Suggestion(token.text, "state") for each in earlier for token in each if token.is_name]
        found = [*offer.states(owner, cursor), *typed]
    listed = {token.text for token in lists[-1]}
    return (each for each in found if each.label not in listed)


def _in_expression(spec: Spec, cursor: offer.Cursor, tokens: Sequence[Token]) -> Iterator[Suggestion]:
    texts = [token.text for token in tokens]
    brackets = [text for text in texts if text in ("<", ">", "{", "}")]
    is_assertion = texts[0] == "assert"
    last_bracket = brackets[-1] if brackets else None
    has_words = any(text in ASSERTION_VERBS for text in texts)
    expects_expression = (is_assertion or "=" in texts) and not has_words
    if last_bracket == "<":
        yield from offer.word_symbols(spec, texts)
    elif last_bracket != "{" and expects_expression:
        last = tokens[-1]
        after_operand = last.text in _OPERAND_ENDS or last.is_name or last.type in ("CLASS", "PATTERN")
        is_compared = any(token.type == "RELATION" for token in tokens)
        if is_assertion and len(tokens) > 1 and after_operand and not is_compared:
            yield from offer.keywords(*sorted(ASSERTION_VERBS), "==", "!=", "<=")
        yield from offer.definitions(spec, cursor)
        yield from offer.ATOMS
