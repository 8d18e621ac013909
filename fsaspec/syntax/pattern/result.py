"""What reading a /pattern/ gives. Columns count from 0 between the slashes, and an end is exclusive."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsaspec.model.regex import EMPTY, Look, LookPattern, Node, Symbols, fold, with_children
from fsaspec.model.symbols import SymbolSet


class Suspicion(NamedTuple):
    """A part of a valid pattern that probably does not mean what its author thinks."""

    message: str
    start: int
    end: int
    notes: tuple[str, ...]
    corrected: str | None = None
    """The whole pattern as it was probably meant, without its slashes and flags."""
    is_about_symbols: bool = False
    """The doubt is whether some characters are meant as symbols. A declared alphabet answers that."""
    expression: str | None = None
    """What was probably meant, where that is more than one pattern."""


class Literal(NamedTuple):
    """Characters that stand for themselves: plain text with one column for each, or one escape."""

    text: str
    start: int
    end: int
    ignore_case: bool


class Pattern(NamedTuple):
    root: Node
    alphabet: SymbolSet
    """Every symbol that the pattern mentions. `.` and `[^…]` bring in every character."""
    literals: Sequence[Literal]
    suspicion: Suspicion | None
    looks_before: bool
    """Whether look-around or a word boundary in it could ask for text before the pattern's own."""
    looks_after: bool
    lazy_repeat: tuple[int, int] | None
    """The columns of its first lazy quantifier."""

    def literals_outside(self, alphabet: SymbolSet) -> Iterator[Literal]:
        """Each literal character that a declared alphabet lacks. Under the flag i, either case will do."""
        if self.alphabet <= alphabet:
            return
        for text, start, end, ignore_case in self.literals:
            for column, character in enumerate(text, start):
                other_case = character.swapcase() if ignore_case and character.isascii() else character
                if character not in alphabet and other_case not in alphabet:
                    yield Literal(character, column, end if len(text) == 1 else column + 1, ignore_case)

    def within(self, alphabet: SymbolSet) -> Node:
        """The tree under a declared alphabet: each class is cut to its part inside it."""

        def cut(node: Node, children: Sequence[Node]) -> Node:
            if isinstance(node, LookPattern):
                return LookPattern(fold(node.body, cut), node.text, node.only_anchors)
            if isinstance(node, Look) and node.sign:
                return node
            if not isinstance(node, Symbols):
                return with_children(node, children)
            inside = node.symbols & alphabet
            if inside == node.symbols:
                return node
            return Symbols(inside) if inside else EMPTY

        return self.root if self.alphabet <= alphabet else fold(self.root, cut)


class CharacterClass(NamedTuple):
    symbols: SymbolSet
    """What it matches."""
    alphabet: SymbolSet
    """What it brings into an expression's alphabet: its symbols, or every character if it is negated."""
