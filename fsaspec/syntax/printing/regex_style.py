"""What every way of writing a regex shares: precedence, parentheses, and a walk that does not recurse."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator

from fsaspec.model import regex as rx
from fsaspec.model.symbols import SymbolSet

# The levels of precedence, loosest first. Difference has the level of intersection.
UNION, INTERSECTION, CONCAT, PREFIX, POSTFIX, ATOM = range(6)

Piece = str | tuple[rx.Node, int]
"""Text, or a node with the loosest level at which it can stand without parentheses."""

_LEVELS = {
    rx.Union: UNION,
    rx.Intersection: INTERSECTION,
    rx.Difference: INTERSECTION,
    rx.Concat: CONCAT,
    rx.Complement: PREFIX,
    rx.Repeat: POSTFIX,
}
_SIGNS = {bounds: sign for sign, bounds in rx.QUANTIFIERS.items()}


class Style(ABC):
    """One notation. A parenthesis that groups is always a piece of its own."""

    bar = "|"

    def texts(self, root: rx.Node, loosest: int = UNION) -> Iterator[str]:
        """The text bit by bit, so that the caller can stop early in a huge tree."""
        stack: list[Iterator[Piece]] = [iter([(root, loosest)])]
        while stack:
            for piece in stack[-1]:
                if isinstance(piece, str):
                    yield piece
                    continue
                node, needed = piece
                if self.level(node) < needed:
                    stack.append(iter(("(", (node, UNION), ")")))
                else:
                    stack.append(iter(self.pieces(node)))
                break
            else:  # All pieces of this node are written.
                stack.pop()

    def level(self, node: rx.Node) -> int:
        return _LEVELS.get(type(node), ATOM) if node.children else ATOM

    def pieces(self, node: rx.Node) -> Iterable[Piece]:
        if isinstance(node, rx.Symbols):
            return [self.symbols(node.symbols)]
        if isinstance(node, rx.Embedded):
            return [node.automaton.name]
        if isinstance(node, rx.LookPattern):
            return [node.text]
        if isinstance(node, rx.Concat):
            return (
                self.sequence(leaves_of_concat(node)) if node.children else [self.constant(empty_word=True)]
            )
        if isinstance(node, rx.Union):
            options = [(child, UNION) for child in node.children]
            return separated(self.bar, options) if options else [self.constant(empty_word=False)]
        if isinstance(node, rx.Repeat):
            return [(node.children[0], ATOM), quantifier(node)]
        if isinstance(node, rx.Complement):
            return ["~", (node.children[0], PREFIX)]
        if isinstance(node, rx.Reverse):
            return ["reverse", "(", (node.children[0], UNION), ")"]
        if isinstance(node, rx.Intersection):
            return [(node.children[0], INTERSECTION), " & ", (node.children[1], CONCAT)]
        if isinstance(node, rx.Difference):
            return [(node.children[0], INTERSECTION), " - ", (node.children[1], CONCAT)]
        raise NotImplementedError(f"there is no notation for {type(node).__name__}")

    @abstractmethod
    def symbols(self, symbols: SymbolSet) -> str: ...

    @abstractmethod
    def sequence(self, factors: Iterable[rx.Node]) -> Iterable[Piece]: ...

    def constant(self, empty_word: bool) -> str:
        return "ε" if empty_word else "∅"


def quantifier(node: rx.Repeat) -> str:
    least, most = node.least, node.most
    if (least, most) in _SIGNS:
        return _SIGNS[least, most]
    if least == most:
        return f"{{{least}}}"
    return f"{{{least},}}" if most is None else f"{{{least},{most}}}"


def separated(separator: str, pieces: Iterable[Piece]) -> Iterator[Piece]:
    for number, piece in enumerate(pieces):
        if number:
            yield separator
        yield piece


def leaves_of_concat(node: rx.Node) -> Iterator[rx.Node]:
    """The factors, with those of nested concatenations in their place."""
    stack = [iter([node])]
    while stack:
        for factor in stack[-1]:
            if isinstance(factor, rx.Concat) and factor.children:
                stack.append(iter(factor.children))
                break
            yield factor
        else:  # This concatenation has no more factors.
            stack.pop()


def single_symbol(node: rx.Node) -> str | None:
    return node.symbols.single() if isinstance(node, rx.Symbols) else None
