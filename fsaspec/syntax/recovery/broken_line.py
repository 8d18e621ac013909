"""Finds what a line that does not parse still shows: its keyword, the name it defines, and its braces."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, takewhile

from fsaspec.syntax.errors import LineError
from fsaspec.syntax.literals import state
from fsaspec.syntax.scanner import Token, extent, leading_keyword
from fsaspec.syntax.statements import Broken, Name
from fsaspec.text.keywords import DEFINING_KEYWORDS, HEADER_KEYWORDS


def broken_statement(tokens: Sequence[Token]) -> Broken | None:
    if not tokens:
        return None
    texts = [token.text for token in tokens]
    keyword = leading_keyword(tokens)
    if keyword is None:
        opens = texts[-1] == "{" and "->" not in texts
    else:
        opens = keyword in HEADER_KEYWORDS and len(tokens) > 1
    closes = closes_block(tokens, opens)
    name = _defined_name(tokens, keyword, opens)
    if keyword == "complete":
        keyword = "dfa"
    return Broken(keyword, name, opens, closes, *extent(tokens), _imported_names(tokens))


def _imported_names(tokens: Sequence[Token]) -> tuple[Name, ...]:
    """Also of `from "file" import A`, which is how Python has it."""
    texts = [token.text for token in tokens]
    if "import" not in texts or not (leading_keyword(tokens) == "import" or texts[0] == "from"):
        return ()
    listing = takewhile(lambda token: token.text != "from", tokens[texts.index("import") + 1 :])
    return tuple(state(token) for token in listing if token.is_bare and token.text != "as")


def closes_block(tokens: Sequence[Token], opens: bool) -> bool:
    """Whether the line starts or ends with a } that does not belong to a list or a count."""
    texts = [token.text for token in tokens]
    inner_braces = texts.count("{")
    if opens and inner_braces > 0:
        inner_braces -= 1  # One { opens the block.
    return "}" in (texts[0], texts[-1]) and texts.count("}") > inner_braces


def _defined_name(tokens: Sequence[Token], keyword: str | None, opens: bool) -> Name | None:
    if keyword in DEFINING_KEYWORDS:
        two_words = keyword == "complete" and len(tokens) > 1 and tokens[1].text in HEADER_KEYWORDS
        candidates = tokens[2:3] if two_words else tokens[1:2]
    elif keyword is None and opens:
        # An unknown header, such as `automaton M {`.
        candidates = tokens[-2:-1]
    elif keyword is None:
        # A definition without its keyword, such as `R = /a/`.
        candidates = [left for left, right in pairwise(tokens[:3]) if right.text == "="]
    else:
        return None
    try:
        return next((state(token) for token in candidates if token.is_name), None)
    except LineError:
        return None
