"""A valid pattern as the checks of this folder see it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from fsaspec.model.budget import Limits
from fsaspec.model.regex import Node, Symbols
from fsaspec.model.symbols import NO_SYMBOLS, SymbolSet
from fsaspec.syntax.pattern.reader import scanner_for


class Piece(NamedTuple):
    """A token of grammar/pattern.lark. A run of LITERALS is cut into its characters."""

    kind: str
    text: str
    start: int
    end: int
    node: Node | None
    ignore_case: bool

    @property
    def symbols(self) -> SymbolSet:
        return self.node.symbols if isinstance(self.node, Symbols) else NO_SYMBOLS

    @property
    def is_plain(self) -> bool:
        return self.kind in ("LITERALS", "SIGN")


class Change(NamedTuple):
    start: int
    end: int
    text: str


class Reading:
    def __init__(self, source: str, flags: str, limits: Limits) -> None:
        self.source = source
        self.flags = flags
        self._limits = limits

    @cached_property
    def pieces(self) -> list[Piece]:
        """This scans the pattern again, so a check first looks for its signs in `source`."""
        pieces = []
        scanner = scanner_for(self.source, self.flags, self._limits)
        for token in scanner:
            texts = list(token) if token.type == "LITERALS" else [f"{token}"]
            has_nodes = isinstance(token.value, list) and len(token.value) == len(texts)
            nodes = token.value if has_nodes else [None]
            for start, (text, node) in enumerate(zip(texts, nodes, strict=True), token.start_pos or 0):
                pieces.append(Piece(token.type, text, start, start + len(text), node, "i" in scanner.flags))
        return pieces

    @cached_property
    def outline(self) -> str:
        r"""The source, with _ for the inside of a class, a long escape or \\, and spaces for a comment."""
        outline = [" "] * len(self.source)
        for kind, text, start, end, *_ in self.pieces:
            if kind == "CLASS":
                text = f"[{'_' * (len(text) - 2)}]"
            elif kind in ("ESCAPE", "QUOTED") and (len(text) > 2 or text == r"\\"):
                text = "_" * len(text)
            outline[start:end] = text
        return "".join(outline)

    def changed(self, changes: Iterable[Change]) -> str:
        """The changes are in order, and do not overlap."""
        parts: list[str] = []
        done = 0
        for start, end, text in changes:
            parts += self.source[done:start], text
            done = end
        return "".join(parts) + self.source[done:]
