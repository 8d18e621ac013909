"""Cuts a pattern into the tokens of grammar/pattern.lark, and gives each its meaning under the flags."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from lark import Token

from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.regex import EMPTY, EPSILON, QUANTIFIERS, Look, Node, Repeat, Symbols, postorder
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.syntax.errors import LineError, past_limit
from fsaspec.syntax.pattern import looks, refusals
from fsaspec.syntax.pattern.classes import (
    NOT_NEWLINE,
    both_cases,
    escaped_character,
    escaped_set,
    quoted_characters,
    read_class,
)
from fsaspec.syntax.pattern.counts import read_counts
from fsaspec.syntax.pattern.fast import character_node
from fsaspec.syntax.pattern.flags import with_inline_flags
from fsaspec.syntax.pattern.result import Literal

if TYPE_CHECKING:
    from fsaspec.syntax.pattern.atomic import AtomicGroups
    from fsaspec.syntax.pattern.conditionals import Groups

_VERBOSE_SPACE = " \t\n\r\v\f"
_VERBOSE_COMMENT = r"(?s)#(?:[^\\\n]|\\.)*+"
_SPACED_BRACES = r"\{\s*+(?:[0-9]*+\s*+,\s*+[0-9]*+|[0-9]++)\s*+\}"
_RANGES_OF_A_SHORT_ESCAPE = 30
_LOOKS = ("(?=", "(?!", "(?<=", "(?<!")
_ANCHORS = {
    "^": looks.START,
    "$": looks.END,
    r"\A": looks.START,
    r"\Z": looks.END,
    r"\z": looks.END,
    r"\b": looks.BOUNDARY,
    r"\B": looks.NO_BOUNDARY,
}
_LINE_ANCHORS = {"^": looks.LINE_START, "$": looks.LINE_END}

Operator = Callable[[Node], Node]


class OpenGroup(NamedTuple):
    start: int
    flags_outside: set[str]
    is_in_look: bool


def _groups_of(source: str) -> Groups | None:
    """Only a conditional needs to know the groups."""
    if "(?(" not in source:
        return None
    from fsaspec.syntax.pattern.conditionals import Groups

    return Groups(source)


class Scanner:
    """Yields tokens whose `value` is their meaning: a list of nodes, or an Operator on one."""

    def __init__(self, source: str, flags: str, limits: Limits, terminals: re.Pattern[str]) -> None:
        self.source = source
        self.flags = set(flags)
        self.literals: list[Literal] = []
        self.mentioned: list[SymbolSet] = []
        """What the classes bring into the alphabet."""
        self.has_looks = False
        self.written_looks: list[Node] = []
        """The look-around and the parts of word boundaries, but not the anchors."""
        self.lazy_repeat: tuple[int, int] | None = None
        self.open_groups: list[OpenGroup] = []
        self.groups = _groups_of(source)
        self.previous: Token | None = None
        self._limits = limits
        self._terminals = terminals
        self._group_names: set[str] = set()
        self._lazy: set[Node] = set()
        self._follows_flags = False
        self._ranges_of_categories = 0
        self._position = 0

    def __iter__(self) -> Iterator[Token]:
        if len(self.source) > self._limits.max_regex_size:
            self._check_size()
        while self._position < len(self.source):
            start = self._position
            match = self._terminals.match(self.source, start)
            if match is None:
                raise self._unreadable(start)
            self._position = match.end()
            token = _READERS[str(match.lastgroup)](self, match.group(), start)
            if token is not None:
                yield token
                self.previous = token
                self._follows_flags = False
                if self.groups and self.open_groups and token.type in ("BAR", "PLUS"):
                    self.groups.bars[self.open_groups[-1].start] += 1

    def _check_size(self) -> None:
        """Counting tokens is many times quicker than parsing them, so a huge pattern is refused at once."""
        most = self._limits.max_regex_size
        size = position = 0
        while match := self._terminals.match(self.source, position):
            text, position = match.group(), match.end()
            ends_option = text == ")" or (text == "|" and not self.source.startswith("|", position))
            if match.lastgroup in ("LITERALS", "QUOTED"):
                size += len(text)
            elif not ends_option:
                size += 1
            if size > most:
                raise self._too_large()

    def _too_large(self) -> LineError:
        excess = LimitExceeded("max-regex-size", self._limits.max_regex_size, "this pattern")
        return past_limit(excess, 0, len(self.source))

    def _token(self, kind: str, start: int, value: object = None) -> Token:
        token = Token(kind, self.source[start : self._position], start)
        token.value = value
        return token

    def _literals(self, text: str, start: int) -> Token:
        if "t" in self.flags and not text.isascii():
            refusals.refuse_look_alikes(text, start)
        return self._literal_token("LITERALS", text, start)

    def _literal_token(self, kind: str, text: str, start: int) -> Token:
        return self._token(kind, start, self._literal_nodes(text, start, self._position))

    def _literal_nodes(self, text: str, start: int, end: int) -> list[Symbols]:
        ignore_case = "i" in self.flags
        self.literals.append(Literal(text, start, end, ignore_case))
        nodes = list(map(character_node, text))
        if ignore_case:
            nodes = [Symbols(both_cases(node.symbols)) for node in nodes]
            self.mentioned += [node.symbols for node in nodes]
        return nodes

    def _sign(self, text: str, start: int) -> Token | None:
        if "x" in self.flags and (text in _VERBOSE_SPACE or self._extend(_VERBOSE_COMMENT, start)):
            return None
        if "t" in self.flags:
            if text.isspace():
                return None
            if text in "λϵ":
                return self._constant("ε", start)
            if text in "∪·":
                return self._token("PLUS" if text == "∪" else "TIMES", start)
            if self._extend(_SPACED_BRACES, start):
                return self._quantifier("".join(self.source[start : self._position].split()), start)
        return self._literal_token("SIGN", text, start)

    def _extend(self, pattern: str, start: int) -> bool:
        """If the pattern matches at `start`, the current token grows to the end of the match."""
        match = re.compile(pattern).match(self.source, start)
        if match:
            self._position = match.end()
        return bool(match)

    def _quoted(self, text: str, start: int) -> Token | None:
        nodes = [
            node
            for character, first, end in quoted_characters(text, start)
            for node in self._literal_nodes(character, first, end)
        ]
        return self._token("QUOTED", start, nodes) if nodes else None

    def _escape(self, text: str, start: int) -> Token:
        if found := escaped_set(text, start):
            symbols, mentioned = found
            if "i" in self.flags:
                symbols, mentioned = both_cases(symbols), both_cases(mentioned)
            return self._symbols("ESCAPE", start, symbols, mentioned)
        refusals.refuse_escape(text, self.source, start)
        return self._literal_token("ESCAPE", escaped_character(text, start), start)

    def _class(self, _text: str, start: int) -> Token:
        found, self._position = read_class(self.source, start, "i" in self.flags)
        return self._symbols("CLASS", start, *found)

    def _dot(self, _text: str, start: int) -> Token:
        return self._symbols(
            "DOT", start, ALL_CHARACTERS if "s" in self.flags else NOT_NEWLINE, ALL_CHARACTERS
        )

    def _symbols(self, kind: str, start: int, symbols: SymbolSet, mentioned: SymbolSet) -> Token:
        self.mentioned.append(mentioned)
        if len(symbols.ranges) > self._position - start + _RANGES_OF_A_SHORT_ESCAPE:
            # A few characters of \p{L} stand for hundreds of ranges, so those count as its size.
            self._ranges_of_categories += len(symbols.ranges)
            if self._ranges_of_categories > self._limits.max_regex_size:
                raise self._too_large()
        return self._token(kind, start, [Symbols(symbols) if symbols else EMPTY])

    def _constant(self, text: str, start: int) -> Token:
        return self._token("CONSTANT", start, [EPSILON if text == "ε" else EMPTY])

    def _anchor(self, text: str, start: int) -> Token:
        follows_operand = self.previous is not None and self.previous.type not in ("OPEN", "BAR", "PLUS")
        if text == "^" and "t" in self.flags and follows_operand:
            advice = "Write a* for a^*, aa* for a^+ and a{2} for a^2."
            raise LineError("^ marks the start of the word, not a power", start, self._position, advice)
        look = _ANCHORS[text]
        if "m" in self.flags and text in _LINE_ANCHORS:
            look = _LINE_ANCHORS[text]
        elif text == "$" and self._is_in_look:
            look = looks.END_OR_LAST_NEWLINE
        self.has_looks = True
        if look in (looks.BOUNDARY, looks.NO_BOUNDARY):
            self.written_looks += postorder(look)
        return self._token("ANCHOR", start, [look])

    @property
    def _is_in_look(self) -> bool:
        return bool(self.open_groups) and self.open_groups[-1].is_in_look

    def _quantifier(self, text: str, start: int) -> Token:
        if "t" in self.flags:
            if text[0] == "+":
                self._position = start + 1
                return self._token("PLUS", start)
            if text[-1] == "+":
                text = text[:-1]
                self._position -= 1
        if self._follows_flags:
            raise LineError(f"{text} has nothing before it to repeat", start, self._position)
        is_lazy, is_possessive, end = text[1:].endswith("?"), text[1:].endswith("+"), self._position
        least, most = QUANTIFIERS.get(text[0]) or read_counts(text, start, end, self._limits.max_repeat)
        if is_lazy and least != most and not self._is_in_look:
            self.lazy_repeat = self.lazy_repeat or (start, end)

        def repeated(body: Node) -> Node:
            repeat = Repeat(body, least, most)
            if is_lazy:
                self._lazy.add(repeat)
            if not is_possessive:
                return repeat
            with refusals.of_atomic(f"the possessive quantifier {text}", body, start, end):
                return self._atomic_groups.possessive(repeat)

        self.has_looks |= is_possessive
        return self._token("QUANTIFIER", start, repeated)

    @cached_property
    def _atomic_groups(self) -> AtomicGroups:
        from fsaspec.syntax.pattern.atomic import AtomicGroups

        return AtomicGroups(self._lazy, Budget(self._limits))

    def _open(self, text: str, start: int) -> Token:
        refusals.refuse_verb(self.source, start)
        self.open_groups.append(OpenGroup(start, self.flags, self._is_in_look or text in _LOOKS))
        if len(self.open_groups) > self._limits.max_nesting:
            raise past_limit(
                LimitExceeded("max-nesting", self._limits.max_nesting, "this group"), start, self._position
            )
        return self._token("OPEN", start, self._group_operator(text, start))

    def _group_operator(self, text: str, start: int) -> Operator | None:
        def look(body: Node) -> Node:
            self.written_looks.append(Look(body, behind="<" in text, negated="!" in text))
            return self.written_looks[-1]

        def atomic(body: Node) -> Node:
            with refusals.of_atomic("an atomic group", body, start, start + len(text)):
                return self._atomic_groups.first_match(body)

        if text in (*_LOOKS, "(?>"):
            self.has_looks = True
            return look if text in _LOOKS else atomic
        if self.groups and text.startswith("(?("):
            still_open = [group.start for group in self.open_groups]
            return self.groups.testing(text[len("(?(") : -1], (start, self._position), still_open)
        if text == "(" or text.endswith((">", "'")):
            name = "" if text == "(" else self._group_name(text, start)
            return self.groups.capturing(name, start) if self.groups else None
        if text.endswith(":"):
            self.flags = with_inline_flags(self.flags, text, start)
        return None

    def _group_name(self, opening: str, start: int) -> str:
        is_pythons = opening.startswith("(?P<")
        name = opening[len("(?P<" if is_pythons else "(?<") : -1]
        # Other dialects also number a group in this way, and let groups share a name.
        if not name.isidentifier() and (is_pythons or not name.isdecimal()):
            raise refusals.bad_name(name, start, self._position)
        if is_pythons:
            if name in self._group_names:
                raise LineError(f"two groups are called {name}", start, self._position)
            self._group_names.add(name)
        return name

    def _close(self, _text: str, start: int) -> Token:
        if self.open_groups:
            self.flags = self.open_groups.pop().flags_outside
        return self._token("CLOSE", start)

    def _bar(self, _text: str, start: int) -> Token:
        return self._token("BAR", start)

    def _comment(self, _text: str, _start: int) -> None:
        return None

    def _flags(self, text: str, start: int) -> None:
        self.flags = with_inline_flags(self.flags, text, start)
        # Old Pythons took flags at the end for the whole pattern, and other dialects take them for nothing.
        following = self.source[self._position : self._position + 1]
        if self.previous is not None and "-" not in text and not following:
            advice = f"Move it to the start, or put the part that it is for in {text[:-1]}:…)."
            raise LineError(f"{text} must come before the part that it is for", start, self._position, advice)
        self._follows_flags = True

    def _unreadable(self, start: int) -> LineError:
        """Why no terminal matches here."""
        if self.source[start] == "[":
            read_class(self.source, start, False)
        if self.source[start] == "\\":
            return LineError("the pattern ends in a lone backslash", start, start + 1, r"Write \\ for one.")
        return refusals.bad_group(self.source[start:], start)


# The terminals are tried in this order.
_READERS: dict[str, Callable[[Scanner, str, int], Token | None]] = {
    "LITERALS": Scanner._literals,
    "BAR": Scanner._bar,
    "QUANTIFIER": Scanner._quantifier,
    "OPEN": Scanner._open,
    "CLOSE": Scanner._close,
    "CLASS": Scanner._class,
    "DOT": Scanner._dot,
    "ANCHOR": Scanner._anchor,
    "QUOTED": Scanner._quoted,
    "ESCAPE": Scanner._escape,
    "SIGN": Scanner._sign,
    "CONSTANT": Scanner._constant,
    "FLAGS": Scanner._flags,
    "COMMENT": Scanner._comment,
}
TERMINALS = tuple(_READERS)
