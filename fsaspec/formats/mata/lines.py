"""Mata's text as lines of tokens."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.formats.importing import refusal
from fsaspec.model.diagnostic import FILE_START, Span
from fsaspec.text.edits import split_lines

OPERATORS = ("&", "|", "!", "(", ")")
_SPECIAL = re.compile(r'["#&|!()]')
_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*+)"|([&|!()]|[^\s"#&|!()]+)|(#.*)|"')


class Quoted(str):
    """A token that stood in quotes, and so is never an operator or a key."""

    __slots__ = ()


class Line(NamedTuple):
    tokens: list[str]
    span: Span


def is_sign(token: str, *signs: str) -> bool:
    return token in signs and not isinstance(token, Quoted)


def read_lines(text: str) -> Iterator[Line]:
    """The lines that hold tokens. A backslash at the end joins the next line on."""
    tokens: list[str] = []
    span = FILE_START
    for number, line in enumerate([*split_lines(text), ""]):
        line = line.rstrip()
        if not tokens:
            # Calling tuple.__new__ directly saves a Python frame for each tuple.
            span = tuple.__new__(Span, (number, 0, number, len(line)))
        if not _SPECIAL.search(line):
            tokens += line.split()
        elif '"' in line or "#" in line:
            tokens += _tokens(line, span)
        else:
            tokens += _with_spaced_operators(line).split()
        if line and tokens and tokens[-1][-1] == "\\" and not isinstance(tokens[-1], Quoted):
            tokens[-1:] = tokens[-1][:-1].split()
        elif tokens:
            yield tuple.__new__(Line, (tokens, span))
            tokens = []


def _with_spaced_operators(line: str) -> str:
    for sign in OPERATORS:
        line = line.replace(sign, f" {sign} ")
    return line


def _tokens(line: str, span: Span) -> Iterator[str]:
    for found in _TOKEN.finditer(line):
        quoted, plain, comment = found.groups()
        if plain is not None:
            yield plain
        elif quoted:
            yield Quoted(re.sub(r'\\(["\\])', r"\1", quoted))
        elif comment is None:
            raise refusal("a quote is never closed" if quoted is None else "a name in quotes is empty", span)
