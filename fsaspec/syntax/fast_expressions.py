"""A fast way to read valid lines that hold expressions, without the grammar's parser.

What: operator precedence parsing, straight to postfix order. Each distinct token is understood only once.
Source: Dijkstra's shunting yard, with one record for each open parenthesis in place of a stack of operators.
Cost: linear. It gives up on every mistake. A test checks that the grammar gives the same result.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

from fsaspec.model.budget import Limits
from fsaspec.model.regex import QUANTIFIERS
from fsaspec.syntax import builder
from fsaspec.syntax import statements as st
from fsaspec.syntax.fast_lines import BARE, CLASS, NAME, STRING
from fsaspec.syntax.scanner import Token, scan
from fsaspec.text.keywords import ASSERTION_VERBS

# Calling this directly, and not the class of a named tuple, saves a Python frame for each tuple.
_new = tuple.__new__

_START = re.compile(rf"[ \t]*+(?:(assert)[ \t]|(regex|token|skip)[ \t]++({BARE})[ \t]*+=(?!=))")
_COUNTS = r"\{ *+[0-9]++ *+(?:, *+[0-9]*+ *+)?\}"
_MEETS = {"&": "intersection", "-": "difference"}
_RELATIONS = ("==", "!=", "<=")
_SIGNS = frozenset({*"|()&~,-", *_RELATIONS, *ASSERTION_VERBS, "reverse"})
_TOKEN_TYPES = {'"': "STRING", "[": "CLASS", "/": "PATTERN"}
_FEWEST_BITS = 8

# The roles of tokens. A sign's role is its own text.
_ATOM, _NAMED_WORD, _REPEAT, _END = "atom", "named word", "repeat", "end"
_STARTS_OF_OPERANDS = frozenset({_ATOM, _NAMED_WORD, "~", "(", "reverse"})

_Entry = tuple[str, int, int, Any, tuple[Any, ...]]
"""A token's role, its width with and without the space before it, and its term's type and first fields."""


class _GiveUp(Exception):
    """The line is left to the grammar."""


def expression_statement(text: str, limits: Limits) -> st.Statement | None:
    """The regex, rule or assertion with which the line begins, if any. Raises LineError."""
    found = _START.match(text)
    if found is None:
        return None
    try:
        reader = _Reader(text, found.end(), limits)
        return _assertion(reader, found.start(1)) if found[1] else _definition(reader, found)
    except _GiveUp:
        return None


def _definition(reader: _Reader, found: re.Match[str]) -> st.Statement:
    expression, _ = reader.expression()
    token, start = Token("NAME", found[3], *found.span(3)), found.start(2)
    if found[2] == "regex":
        return st.RegexDefinition(builder.defined_name(token), expression, start, expression.end)
    name = builder.defined_name(token, reserved=frozenset())
    return st.TokenRule(found[2] == "skip", name, expression, start, expression.end)


def _assertion(reader: _Reader, start: int) -> st.Statement:
    left, following = reader.expression()
    if following in ASSERTION_VERBS:
        words = reader.words()
        return st.WordAssertion(left, following == "accepts", words, start, words[-1].end)
    if following not in _RELATIONS:
        raise _GiveUp
    right, _ = reader.expression()
    return st.Comparison(left, following, right, start, right.end)


@cache
def _token_pattern() -> re.Pattern[str]:
    """A token with the space before it. A word in angle brackets is one token here, and so is {2,3}."""
    pattern = rf"/(?:\\.|{CLASS}|[^/\\\[])*+/\w*+"
    named_word = f"<(?: *+{NAME})*+ *+>"
    token = "|".join(["[|()*+?&~,∅-]", BARE, STRING, CLASS, pattern, *_RELATIONS, named_word, _COUNTS])
    # Anything else takes the rest of the line and is found as "", as is the end of the line.
    return re.compile(rf"([ \t]*+(?:{token}))|.+|\Z")


class _Entries(dict[str, _Entry]):
    """By the text of a token, with the space before it."""

    def __init__(self, limits: Limits) -> None:
        self._limits = limits
        self[""] = _END, 0, 0, None, ()

    def __missing__(self, spaced: str) -> _Entry:
        text = spaced.lstrip(" \t")
        role, kind, fields = self._meaning(text)
        entry = self[spaced] = role, len(spaced), len(text), kind, fields
        return entry

    def _meaning(self, text: str) -> tuple[str, Any, tuple[Any, ...]]:
        first = text[0]
        if first == '"' and "\\" not in text:
            return _ATOM, st.Word, (tuple(text[1:-1]), None)
        if text in _SIGNS:
            return text, None, ()
        if first in QUANTIFIERS:
            return _REPEAT, st.Repetition, QUANTIFIERS[first]
        if first == "{":
            return _REPEAT, st.Repetition, builder.bounds(scan(text).tokens, self._limits)
        if first == "<":
            word = builder.word(scan(text).tokens)
            return _NAMED_WORD, st.Word, (word.symbols, word.names)
        if text.startswith("//"):
            raise _GiveUp  # It may be meant as a comment.
        token = Token(_TOKEN_TYPES.get(first, "NAME"), text, 0, len(text))
        term = builder.word([token]) if first == '"' else builder.atom(token, self._limits)
        return _ATOM, type(term), term[:-2]


class _Group:
    """What waits for more operands, between a pair of parentheses or outside them all."""

    __slots__ = (
        "choices",
        "choices_start",
        "factors",
        "factors_start",
        "is_reversed",
        "meet",
        "meet_start",
        "start",
        "tildes",
    )

    def __init__(self, start: int, is_reversed: bool) -> None:
        self.start = start
        self.is_reversed = is_reversed
        self.tildes: list[int] = []
        """The columns of each ~ before the last factor."""
        self.factors = self.factors_start = 0
        self.meet: str | None = None
        """The kind of the & or - whose right operand is being read."""
        self.meet_start = 0
        self.choices = self.choices_start = 0

    def end_complements(self, terms: list[Any], end: int) -> None:
        while self.tildes:
            terms.append(_new(st.Operator, ("complement", 1, self.tildes.pop(), end)))

    def end_operand(self, terms: list[Any], end: int, sign: str) -> None:
        """The factors end at this column, because the sign follows them."""
        if self.tildes:
            self.end_complements(terms, end)
        if self.factors > 1:
            terms.append(_new(st.Operator, ("concat", self.factors, self.factors_start, end)))
        self.factors = 0
        if self.meet:
            terms.append(_new(st.Operator, (self.meet, 2, self.meet_start, end)))
        else:
            self.meet_start = self.factors_start
        self.meet = _MEETS.get(sign)
        if self.meet:
            return
        if not self.choices:
            self.choices_start = self.meet_start
        self.choices += 1
        if sign != "|" and self.choices > 1:
            terms.append(_new(st.Operator, ("union", self.choices, self.choices_start, end)))


class _Reader:
    def __init__(self, text: str, start: int, limits: Limits) -> None:
        self._tokens: Iterator[_Entry] = map(
            _Entries(limits).__getitem__, _token_pattern().findall(text, start)
        )
        self._end = start
        """Where the last token that was read ends."""
        self._columns = _columns(max(len(text).bit_length(), _FEWEST_BITS))
        self._most_nesting = limits.max_nesting

    def expression(self) -> tuple[st.Expression, Any]:
        """The next expression, and the role of the token that ends it."""
        terms: list[Any] = []
        end, columns = self._end, self._columns
        group, outer = _Group(end, False), []
        # Whether the last token ended an operand, and where that operand starts.
        has_operand, start = False, end
        for role, step, width, kind, fields in self._tokens:
            previous_end, end = end, columns[end + step]
            if role in _STARTS_OF_OPERANDS:
                start = columns[end - width]
                if has_operand:
                    if group.tildes:
                        group.end_complements(terms, previous_end)
                    group.factors += 1
                elif not group.factors:
                    group.factors, group.factors_start = 1, start
                has_operand = kind is not None
                if role is _ATOM:
                    terms.append(_new(kind, fields + (start, end)))  # noqa: RUF005 (this is faster)
                elif role is _NAMED_WORD:
                    terms.append(_named_word(fields, start, end))
                elif role == "~":
                    group.tildes.append(start)
                else:
                    if role == "reverse":
                        end += self._width_of_opening()
                    outer.append(group)
                    group = _Group(start, role == "reverse")
                    if len(outer) > self._most_nesting:
                        raise _GiveUp
            elif not has_operand:
                raise _GiveUp
            elif role is _REPEAT:
                terms.append(_new(kind, fields + (start, end)))  # noqa: RUF005
            else:
                group.end_operand(terms, previous_end, role)
                if role == "|" or group.meet:
                    has_operand = False
                elif not outer:
                    self._end = end
                    return st.Expression(tuple(terms), group.choices_start, previous_end), role
                elif role == ")":
                    start = group.start
                    if group.is_reversed:
                        terms.append(st.Operator("reverse", 1, start, end))
                    group = outer.pop()
                else:
                    raise _GiveUp
        raise _GiveUp

    def _width_of_opening(self) -> int:
        role, step, *_ = next(self._tokens)
        if role != "(":
            raise _GiveUp
        return step

    def words(self) -> tuple[st.Word, ...]:
        """Words with commas between them."""
        words = []
        end, columns = self._end, self._columns
        for role, step, width, kind, fields in self._tokens:
            if kind is not st.Word:
                break
            start, end = columns[end + step - width], columns[end + step]
            word = _new(kind, (*fields, start, end)) if role is _ATOM else _named_word(fields, start, end)
            words.append(word)
            following, step, _, _, _ = next(self._tokens)
            if following != ",":
                return tuple(words)
            end += step
        raise _GiveUp


def _named_word(fields: tuple[Any, ...], start: int, end: int) -> st.Word:
    symbols, names = fields
    placed = [_new(st.Name, (text, start + first, start + last)) for text, first, last in names]
    return _new(st.Word, (symbols, tuple(placed), start, end))


@lru_cache(maxsize=1)
def _columns(bits: int) -> list[int]:
    """The numbers with up to that many bits. Terms share these, which saves half their memory."""
    return list(range(1 << bits))
