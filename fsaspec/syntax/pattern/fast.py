"""A fast way to read patterns that have only characters, simple classes, |, groups, *, + and ?.

It gives up on anything else, and on every mistake. A test checks that the grammar gives the same result.
"""

from __future__ import annotations

import re
from functools import lru_cache

from fsaspec.model.budget import Limits
from fsaspec.model.regex import EPSILON, QUANTIFIERS, Concat, Node, Repeat, Symbols, Union
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.pattern.classes import read_class
from fsaspec.syntax.pattern.result import Literal, Pattern
from fsaspec.syntax.pattern.suspicion import find_suspicion

_LETTERS = r"[0-9A-Za-z_@:=,;<>!%&~-]++"
_CLASS = r"\[[0-9A-Za-z_.+-]++\]"
# A quantifier follows an operand here. After anything else, it has another meaning or none.
_SIMPLE = re.compile(rf"(?:(?:{_LETTERS}|{_CLASS}|\))[*+?]?+|[(|])*+")
_TOKEN = re.compile(rf"{_LETTERS}|{_CLASS}|.")


def simple_pattern(source: str, limits: Limits) -> Pattern | None:
    """For a pattern without flags."""
    if len(source) > limits.max_regex_size or not _SIMPLE.fullmatch(source):
        return None
    options: list[Node] = []
    factors: list[Node] = []
    outer: list[tuple[list[Node], list[Node]]] = []
    literals: list[Literal] = []
    classes: set[SymbolSet] = set()
    letters: set[str] = set()
    end = 0
    for token in _TOKEN.findall(source):
        start, end = end, end + len(token)
        if token in QUANTIFIERS:
            factors[-1] = Repeat(factors[-1], *QUANTIFIERS[token])
        elif token == "|":
            options.append(concatenation(factors))
            factors = []
        elif token == "(":
            outer.append((options, factors))
            options, factors = [], []
            if len(outer) > limits.max_nesting:
                return None
        elif token == ")":
            if not outer:
                return None
            body = _choice(options, factors)
            options, factors = outer.pop()
            factors.append(body)
        elif token[0] == "[":
            symbols = _class_members(token)
            if symbols is None:
                return None
            classes.add(symbols)
            factors.append(Symbols(symbols))
        else:
            literals.append(tuple.__new__(Literal, (token, start, end, False)))
            letters.update(token)
            factors += map(character_node, token)
    if outer:
        return None
    spelled = SymbolSet.of(*sorted(letters))
    alphabet = SymbolSet.union([spelled, *classes]) if classes else spelled
    root = _choice(options, factors)
    return Pattern(root, alphabet, literals, find_suspicion(source, ""), False, False, None)


@lru_cache(maxsize=4096)
def character_node(character: str) -> Symbols:
    return Symbols(SymbolSet.of(character))


def concatenation(factors: list[Node]) -> Node:
    if len(factors) > 1:
        return Concat(*factors)
    return factors[0] if factors else EPSILON


def _choice(options: list[Node], last_factors: list[Node]) -> Node:
    return Union(*options, concatenation(last_factors)) if options else concatenation(last_factors)


@lru_cache(maxsize=1024)
def _class_members(text: str) -> SymbolSet | None:
    try:
        return read_class(text, 0, False)[0].symbols
    except LineError:
        return None
