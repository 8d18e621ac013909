"""The arrows of a picture: parallel moves merged, with labels that can be read only one way."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.model.graph import Graph
from fsaspec.model.symbols import NO_SYMBOLS, SymbolSet, natural_key
from fsaspec.syntax.quoting import format_class, quote

EPSILON_LABEL = re.compile(r"[εϵɛ𝜀𝜖λ]|eps|<eps>|\$?[\\@]?(var)?epsilon\$?|\$?\\lambda\$?")
"""The ways in which other tools' pictures write the empty word."""
_LISTED_CHARACTERS = 4
# Bare, these would be taken for a separator, padding, a quote, a class, a tuple, a range or an output.
_MISLEADING = re.compile(r"[,'\[\]]|^\s|\s$|^[({].|^.-.$|.[/|:;→]|[/|].|->")


class Arrow(NamedTuple):
    source: int
    target: int
    epsilon: bool
    symbols: SymbolSet

    @property
    def items(self) -> list[str]:
        return ["ε"] * self.epsilon + shown_items(self.symbols)


def arrows(graph: Graph) -> Iterator[Arrow]:
    """One for each pair of states with a move between them."""
    for source in range(graph.size):
        labels = graph.labels_by_target(source)
        silent = dict.fromkeys(graph.epsilon.get(source, ()))
        for target in {**silent, **labels}:
            yield Arrow(source, target, target in silent, labels.get(target, NO_SYMBOLS))


def shown_items(symbols: SymbolSet) -> list[str]:
    """As in `.fsa`, but with no quotes where a picture needs none: `+`, not `'+'`."""
    if len(symbols) - len(symbols.names) <= _LISTED_CHARACTERS:
        return [_shown(symbol) for symbol in symbols]
    return [format_class(symbols), *map(_shown, sorted(symbols.names, key=natural_key))]


def _shown(symbol: str) -> str:
    plain = symbol.isprintable() and not EPSILON_LABEL.fullmatch(symbol) and not _MISLEADING.search(symbol)
    return symbol if plain else quote(symbol)


def wrapped(items: list[str], width: int = 28) -> list[str]:
    """The items with commas between them, in lines of about `width` characters."""
    lines = [items[0]]
    for item in items[1:]:
        if len(lines[-1]) + len(item) < width:
            lines[-1] += f", {item}"
        else:
            lines[-1] += ","
            lines.append(item)
    return lines
