"""Renaming a state, a symbol, a definition or a rule. A rename that would change a meaning is refused."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.ide.names.mentions import Mention
from fsaspec.ide.names.rename_in_literals import Refused, renamed_literals
from fsaspec.ide.names.scopes import every_statement, mentions_in, scope_of
from fsaspec.model.budget import Limits
from fsaspec.model.diagnostic import Span, TextEdit
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Document, Numbered
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.line_parser import parse_line
from fsaspec.syntax.literals import text_of
from fsaspec.syntax.scanner import Token, scan
from fsaspec.text.quoting import format_name, format_symbol
from fsaspec.text.wording import SHORT, clipped

__all__ = ["Refused", "new_name", "rename", "renamed_in", "written"]


def written(mention: Mention, name: str) -> str:
    """The name as it must be written in the mention's kind of place."""
    if mention.category in ("definition", "rule", "original"):
        return name
    return format_symbol(name) if mention.category == "symbol" else format_name(name)


def rename(document: Document, mention: Mention, typed: str, limits: Limits) -> list[TextEdit]:
    """`typed` is the new name, with or without quotes. Raises Refused."""
    new = new_name(mention, typed, limits)
    return (
        [] if new == mention.name else renamed_in(document, scope_of(document, mention), mention, new, limits)
    )


def renamed_in(
    document: Document, scope: Sequence[Numbered], mention: Mention, new: str, limits: Limits
) -> list[TextEdit]:
    """Only the mention's name and category count, so it may come from another file. Raises Refused."""
    old = mention.name
    mentions = list(mentions_in(document, scope, mention.category))
    if clash := next((each for each in mentions if each.name == new), None):
        name = clipped(written(mention, new), SHORT)
        raise Refused(f"The {mention.category} {name} already stands on line {clash.span.line + 1}.")
    _check_broken_lines(
        document, mention, every_statement(document) if mention.category == "symbol" else scope
    )
    own = [each for each in mentions if each.name == old]
    edits = [_padded(document, each.span, written(mention, new)) for each in own if each.within is None]
    if mention.category == "symbol":
        edits += renamed_literals(document, scope, own, old, new, limits)
    return sorted(edits)


def new_name(mention: Mention, typed: str, limits: Limits) -> str:
    if mention.category == "original":
        mention = mention._replace(category="definition")
    typed = typed.strip()
    tokens = scan(typed).tokens
    is_token = len(tokens) == 1 and tokens[0].text == typed and tokens[0].is_name
    if mention.category in ("definition", "rule"):
        if not (is_token and tokens[0].is_bare):
            raise Refused(f"The name of a {mention.category} is made of letters, digits and _.")
        keyword = "regex" if mention.category == "definition" else "token"
        if error := parse_line(f"{keyword} {typed} = eps", limits).error:
            raise Refused(f"That name is not allowed: {error.message}.")
    try:
        name = text_of(tokens[0]) if is_token else typed
    except LineError as failure:
        raise Refused(f"That name cannot be read: {failure.diagnostic.message}.") from None
    if not name:
        raise Refused("A name cannot be empty.")
    return name


def _check_broken_lines(document: Document, mention: Mention, scope: Sequence[Numbered]) -> None:
    def may_mention(token: Token) -> bool:
        return token.text == mention.name if token.is_bare else mention.name in token.text

    for line, statement in scope:
        if isinstance(statement, st.Broken):
            known = statement.name.start if statement.name else None
            if any(may_mention(token) for token in scan(document.texts[line]).tokens if token.start != known):
                raise Refused(f"Line {line + 1} has a syntax error and may mention it. Mend that line first.")


def _padded(document: Document, span: Span, name: str) -> TextEdit:
    """Adds spaces where the new name would touch another. A quoted name needed none, as in `<"a""b">`."""
    text = document.texts[span.line]
    if _is_name_character(text[max(span.start - 1, 0) : span.start]):
        name = f" {name}"
    if _is_name_character(text[span.end : span.end + 1]):
        name = f"{name} "
    return TextEdit(span, name)


def _is_name_character(character: str) -> bool:
    return character.isalnum() or character in ("_", "'")
