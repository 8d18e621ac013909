"""A regex as an explanation shows it. It is not simplified, and a very long one is cut short."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Protocol

from fsaspec.model import regex as rx
from fsaspec.model.budget import Budget
from fsaspec.model.symbols import SymbolSet, natural_key
from fsaspec.syntax.printing.regex_style import (
    CONCAT,
    UNION,
    Piece,
    Style,
    leaves_of_concat,
    separated,
    single_symbol,
)
from fsaspec.text.quoting import format_class, format_symbol

_LONGEST = 400
_STEPS_PER_PIECE = 15
# A course has no classes. So a set of up to this many symbols, such as the digits, is written as a union.
_MOST_LISTED = 10


class Writer(Protocol):
    """`write_notation` or `write_textbook`."""

    def __call__(self, node: rx.Node, *, as_factor: bool = False) -> str: ...


def write_notation(node: rx.Node, *, as_factor: bool = False) -> str:
    """As in `(a|b)*abb`. `as_factor` puts a union in parentheses."""
    return _clipped(_Notation().texts(node, CONCAT if as_factor else UNION))


def write_whole_notation(node: rx.Node, budget: Budget) -> str:
    """As `write_notation`, but never cut short."""
    texts = []
    for text in _Notation().texts(node, UNION):
        budget.spend(_STEPS_PER_PIECE + len(text), "Writing the regex")
        texts.append(text)
    return "".join(texts)


def write_textbook(node: rx.Node, *, as_factor: bool = False) -> str:
    """As in `(b + ab)* aa a*`, with + for union."""
    return _clipped(TextbookStyle().texts(node, CONCAT if as_factor else UNION))


def is_clipped(text: str) -> bool:
    return len(text) > _LONGEST


def _clipped(texts: Iterable[str]) -> str:
    written = ""
    for text in texts:
        written += text
        if len(written) > _LONGEST:
            return written[:_LONGEST] + "…"
    return written


def _is_letter(node: rx.Node) -> bool:
    return len(single_symbol(node) or "") == 1


def _needs_spaces(node: rx.Node) -> bool:
    """Whether it needs a space between it and the factors next to it."""
    inner = node.children[0] if isinstance(node, rx.Repeat) else node
    if isinstance(inner, rx.Symbols):
        return bool(inner.symbols.names)
    return isinstance(inner, rx.Embedded | rx.LookPattern | rx.Complement | rx.Reverse)


class _Notation(Style):
    def symbols(self, symbols: SymbolSet) -> str:
        if symbol := symbols.single():
            return format_symbol(symbol)
        items = [format_class(symbols)] if symbols.ranges else []
        items += map(format_symbol, sorted(symbols.names, key=natural_key))
        return f"({self.bar.join(items)})" if len(items) > 1 else items[0]

    def pieces(self, node: rx.Node) -> Iterable[Piece]:
        if isinstance(node, rx.Union) and any(
            isinstance(each, rx.Intersection | rx.Difference) for each in node.children
        ):
            return separated(f" {self.bar.strip()} ", [(child, CONCAT) for child in node.children])
        return super().pieces(node)

    def sequence(self, factors: Iterable[rx.Node]) -> Iterator[Piece]:
        previous = None
        for factor in factors:
            if previous is not None and self._has_space_between(previous, factor):
                yield " "
            yield factor, CONCAT
            previous = factor

    def _has_space_between(self, left: rx.Node, right: rx.Node) -> bool:
        return _needs_spaces(left) or _needs_spaces(right)


class TextbookStyle(_Notation):
    """Here + is union, so r+ is written r r*, and r? is written ε + r."""

    bar = " + "

    def level(self, node: rx.Node) -> int:
        return super().level(spelled_out(node))

    def pieces(self, node: rx.Node) -> Iterable[Piece]:
        return super().pieces(spelled_out(node))

    def sequence(self, factors: Iterable[rx.Node]) -> Iterator[Piece]:
        return super().sequence(leaf for factor in factors for leaf in leaves_of_concat(spelled_out(factor)))

    def _has_space_between(self, left: rx.Node, right: rx.Node) -> bool:
        return not (_is_letter(left) and _is_letter(right))


def spelled_out(node: rx.Node) -> rx.Node:
    """The node without the short forms that a course lacks. Its children stay as they are."""
    if isinstance(node, rx.Symbols) and 1 < len(node.symbols) <= _MOST_LISTED:
        return rx.Union(*(rx.Symbols(SymbolSet.of(symbol)) for symbol in node.symbols))
    if isinstance(node, rx.Repeat):
        body = node.children[0]
        if (node.least, node.most) == (1, None):
            return rx.Concat(body, rx.Repeat(body, 0, None))
        if (node.least, node.most) == (0, 1):
            return rx.Union(rx.EPSILON, body)
    return node
