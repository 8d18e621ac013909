"""Cuts a line into the grammar's tokens. It never fails: other text gets a type such as STRAY."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from fsaspec.syntax.pattern.loose_brackets import PATTERN_WITH_LOOSE_BRACKET
from fsaspec.text.keywords import EXPRESSION_STATEMENTS, STATEMENT_KEYWORDS

if TYPE_CHECKING:
    from lark import Lark

DOUBLE_QUOTES = "“”„‟«»"
SINGLE_QUOTES = "‘’‚‛"
PRIMES = "’′"

_GRAMMAR_TERMINALS = (
    "DECIMAL",
    "NAME",
    "ARROW",
    "RELATION",
    "QUOTED",
    "STRING",
    "CLASS",
    "PATTERN",
    "COMMENT",
)
_OTHER_TERMINALS = {
    "CURLY_STRING": f'[{DOUBLE_QUOTES}][^{DOUBLE_QUOTES}"]*+[{DOUBLE_QUOTES}"]',
    "CURLY_QUOTED": f"(?<![\\w'{PRIMES}])[{SINGLE_QUOTES}][^{SINGLE_QUOTES}']*+[{SINGLE_QUOTES}']",
    # It takes the rest of the line. Otherwise a line with many opening marks would take quadratic time.
    "UNCLOSED": r"""['"\[/].*""",
    "STRAY": ".",
}
_BEFORE_OPERAND = frozenset({"=", "==", "!=", "<=", "(", "|", "&", "-", "~", "assert"})
_MAYBE_MARK = re.compile(r"[^\w\s\x00-\x7f]")


class Token(NamedTuple):
    type: str
    """The grammar's name for it, or one of _OTHER_TERMINALS, or SLASH_COMMENT."""
    text: str
    start: int
    end: int

    @property
    def is_bare(self) -> bool:
        """Whether it is a keyword or a name without quotes."""
        return (self.text[0].isalnum() or self.text[0] == "_") and self.type != "DECIMAL"

    @property
    def is_name(self) -> bool:
        return self.is_bare or self.type in ("QUOTED", "STRING")

    def respelt(self, text: str) -> Token:
        """Another token in the same place."""
        return made_token(text, self.start, self.end)


class Scan(NamedTuple):
    tokens: list[Token]
    comment: Token | None


def line_grammar() -> Lark:
    from fsaspec.syntax.grammar import load_parser

    return load_parser("fsa")


@cache
def _terminals(loose_brackets: bool) -> tuple[re.Pattern[str], dict[str, str]]:
    """One pattern for the next token, and the types of the tokens whose text is fixed."""
    patterns = {terminal.name: terminal.pattern for terminal in line_grammar().terminals}
    sources = {name: patterns[name].to_regexp() for name in _GRAMMAR_TERMINALS} | _OTHER_TERMINALS
    if loose_brackets:
        sources["PATTERN"] = PATTERN_WITH_LOOSE_BRACKET
    choices = "|".join(f"(?P<{name}>{source})" for name, source in sources.items())
    fixed = {pattern.value: name for name, pattern in patterns.items() if pattern.type == "str"}
    return re.compile(f"(?:{patterns['SPACE'].to_regexp()})?+(?:{choices})"), fixed


def _standard_mark(match: re.Match[str]) -> str:
    return "\u0300" if unicodedata.category(match[0]).startswith("M") else match[0]


def scan(text: str) -> Scan:
    """The grammar's tokens. If they do not parse, a [ in a pattern is also tried as a plain character."""
    found = _scan(text, loose_brackets=False)
    if "[" in text and any(map(_has_inner_slash, found.tokens)):
        other = _scan(text, loose_brackets=True)
        if other != found and not _is_statement(found.tokens) and _is_statement(other.tokens):
            return other
    return found


def earlier_end(source: str, flags: str) -> int | None:
    """The column of a slash that was probably meant to end the pattern: the line would parse that way too."""
    if "/" not in source:
        return None
    lead = "regex R = /"
    tokens = _scan(f"{lead}{source}/{flags}", loose_brackets=True).tokens
    first, *others = tokens[3:]
    if others and _is_statement(tokens):
        return first.start + first.text.rindex("/") - len(lead)
    return None


def _has_inner_slash(token: Token) -> bool:
    if token.type == "UNCLOSED":
        return token.text.count("/") > 1
    return token.type == "PATTERN" and token.text.count("/") > 2


def _is_statement(tokens: Sequence[Token]) -> bool:
    from fsaspec.syntax.line_tree import parse_tokens

    return parse_tokens(tokens).tree is not None


def _scan(text: str, *, loose_brackets: bool) -> Scan:
    pattern, fixed = _terminals(loose_brackets)
    # Python's `re` has no class of combining marks, so one mark stands in for them all.
    masked = text if text.isascii() else _MAYBE_MARK.sub(_standard_mark, text)
    tokens: list[Token] = []
    end = 0
    while match := pattern.match(masked, end):
        kind = str(match.lastgroup)
        start, end = match.span(kind)
        piece = text[start:end]
        if kind == "COMMENT":
            return Scan(tokens, Token(kind, piece, start, end))
        if kind == "PATTERN" and piece.startswith("//") and not _operand_comes_next(tokens):
            return Scan(tokens, Token("SLASH_COMMENT", text[start:], start, len(text)))
        tokens.append(Token(fixed.get(piece, kind), piece, start, end))
    return Scan(tokens, None)


def _operand_comes_next(tokens: Sequence[Token]) -> bool:
    return leading_keyword(tokens) in EXPRESSION_STATEMENTS and tokens[-1].text in _BEFORE_OPERAND


def made_token(text: str, start: int, end: int) -> Token:
    """A new token at these columns. The text must be exactly one token."""
    return scan(text).tokens[0]._replace(start=start, end=end)


def extent(tokens: Sequence[Token]) -> tuple[int, int]:
    """The columns that the tokens cover, also after a repair has put them in another order."""
    return min(token.start for token in tokens), max(token.end for token in tokens)


def leading_keyword(tokens: Sequence[Token]) -> str | None:
    """The keyword that starts the statement. None for a transition, such as `start -a-> q`."""
    if not tokens or tokens[0].text not in STATEMENT_KEYWORDS:
        return None
    return None if len(tokens) > 1 and tokens[1].text in ("-", ",") else tokens[0].text
