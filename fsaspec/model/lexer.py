"""A lexer: named rules in order of priority."""

from typing import NamedTuple

from fsaspec.model.regex import Regex


class LexerRule(NamedTuple):
    name: str
    skip: bool
    regex: Regex


class Lexer(NamedTuple):
    name: str
    rules: tuple[LexerRule, ...]
