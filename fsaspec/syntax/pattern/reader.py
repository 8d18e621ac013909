"""Reads a /pattern/ or a class of characters."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from typing import Any

from lark import Lark, Token, Transformer
from lark.exceptions import UnexpectedToken

from fsaspec.model.budget import Budget, Limits
from fsaspec.model.regex import Node, Union
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.errors import LineError
from fsaspec.syntax.grammar import load_parser
from fsaspec.syntax.pattern.classes import read_class
from fsaspec.syntax.pattern.fast import concatenation
from fsaspec.syntax.pattern.flags import check_flags
from fsaspec.syntax.pattern.looks import with_looks
from fsaspec.syntax.pattern.result import CharacterClass, Pattern
from fsaspec.syntax.pattern.scanner import TERMINALS, Scanner
from fsaspec.syntax.pattern.suspicion import find_suspicion
from fsaspec.syntax.pattern.widths import Width, widths
from fsaspec.text.quoting import printable
from fsaspec.text.wording import SHORT, clipped


def parse_pattern(source: str, flags: str, limits: Limits) -> Pattern:
    """`source` is the text between the slashes, and `flags` the letters after them. Raises LineError."""
    check_flags(flags, len(source) + 1)
    parser, _ = _grammar()
    scanner = scanner_for(source, flags, limits)
    # The tokens are fed one by one, because Lark 1.3.0 parses only text.
    state = parser.parse_interactive("").parser_state
    try:
        for token in scanner:
            state.feed_token(token)
        root: Any = state.feed_token(Token("$END", ""), is_end=True)
    except UnexpectedToken as error:
        raise _unexpected(error.token, scanner) from None
    reach = widths(root, scanner.written_looks)[root] if scanner.written_looks else Width(0, 0)
    if scanner.groups:
        root = scanner.groups.written_out(root, Budget(limits))
    if scanner.has_looks:
        root = with_looks(root, f"/{clipped(source, SHORT)}/{flags}")
    characters = set("".join([literal.text for literal in scanner.literals]))
    spelled = SymbolSet([(code, code) for code in map(ord, characters)])
    alphabet = SymbolSet.union({spelled, *scanner.mentioned})
    suspicion = find_suspicion(source, flags)
    return Pattern(
        root, alphabet, scanner.literals, suspicion, reach.before > 0, reach.after > 0, scanner.lazy_repeat
    )


def scanner_for(source: str, flags: str, limits: Limits) -> Scanner:
    _, terminals = _grammar()
    return Scanner(source, flags, limits, terminals)


@lru_cache(maxsize=1024)
def parse_class(source: str) -> CharacterClass:
    """`source` includes the brackets. Raises LineError."""
    found, end = read_class(source, 0, ignore_case=False)
    if end != len(source):
        raise LineError("the class ends before this", end, len(source), r"Write \] for the character.")
    return found


class _TreeBuilder(Transformer[Token, Node]):
    """Called for each rule as it is reduced. An item is a list of nodes, or a token whose value is one."""

    def start(self, children: list[Any]) -> Node:
        options = children[::2]
        for number, operator in enumerate(children[1::2]):
            if operator.type == "PLUS" and not (options[number] and options[number + 1]):
                advice = "Under the flag t, + is union. Write aa* for one or more, and ε for the empty word."
                raise _needs_operands(operator, advice)
        nodes = [concatenation(factors) for factors in options]
        return Union(*nodes) if len(nodes) > 1 else nodes[0]

    def sequence(self, items: list[Any]) -> list[Node]:
        nodes: list[Node] = []
        for item in items:
            if isinstance(item, list):
                nodes += item
            elif item.type != "TIMES":
                nodes += item.value
        return nodes

    def repeat(self, children: list[Any]) -> list[Node]:
        atom, quantifier = children
        *before, last = atom if isinstance(atom, list) else atom.value
        return [*before, quantifier.value(last)]

    def group(self, children: list[Any]) -> list[Node]:
        opening, body, _ = children
        return [opening.value(body) if opening.value else body]


@cache
def _grammar() -> tuple[Lark, re.Pattern[str]]:
    parser = load_parser("pattern", _TreeBuilder())
    choices = [f"(?P<{name}>{parser.get_terminal(name).pattern.to_regexp()})" for name in TERMINALS]
    return parser, re.compile("|".join(choices), re.DOTALL)


def _needs_operands(operator: Token, *notes: str) -> LineError:
    return _error_at(operator, f"{operator} needs an expression on each side", *notes)


def _error_at(token: Token, message: str, *notes: str) -> LineError:
    start = token.start_pos or 0
    return LineError(message, start, start + len(token), *notes)


def _unexpected(token: Token, scanner: Scanner) -> LineError:
    previous = scanner.previous
    if previous is not None and previous.type == "TIMES":
        return _needs_operands(previous)
    if token.type == "TIMES":
        return _needs_operands(token)
    if token.type == "CLOSE":
        return _error_at(token, "this ) has no ( to match", r"Write \) for the character.")
    if token.type != "QUANTIFIER":
        start = scanner.open_groups[-1].start
        return LineError("this ( is never closed", start, start + 1, r"Add ), or write \( for the character.")
    text = printable(f"{token}")
    if previous is not None and previous.type == "QUANTIFIER":
        first = printable(f"{previous}")
        advice = f"Put the first in a group, as in (a{first}){text}."
        return _error_at(token, f"{text} cannot follow the quantifier {first}", advice)
    advice = f"Write .{text} for any characters, or \\{text[0]} for the character."
    return _error_at(token, f"{text} has nothing before it to repeat", advice)
