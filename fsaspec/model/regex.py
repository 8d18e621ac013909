"""Regular expressions as immutable trees.

Nodes compare by identity and may be shared, so a small text can stand for a huge tree, and a deep one.
Walk them with `fold` or `postorder`, which visit a shared node once and do not recurse.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from fsaspec.model.automaton import Automaton
from fsaspec.model.symbols import SymbolSet

T = TypeVar("T")


class Node:
    __slots__ = ("children",)

    def __init__(self, *children: Node) -> None:
        self.children = children

    def __reduce__(self) -> str | tuple[object, ...]:
        # Left to itself, pickle would recurse through the children and fail on a deep tree.
        if self in _CONSTANTS:
            return _CONSTANTS[self]
        return _from_rows, (_as_rows(self),)


class Symbols(Node):
    """Any one symbol of the set."""

    __slots__ = ("symbols",)

    def __init__(self, symbols: SymbolSet) -> None:
        self.children = ()
        self.symbols = symbols


class Concat(Node):
    """The children, one after another. With none, the empty word."""

    __slots__ = ()


class Union(Node):
    """Any of the children. With none, the empty language."""

    __slots__ = ()


class Repeat(Node):
    """The child from `least` to `most` times. A `most` of None has no bound."""

    __slots__ = ("least", "most")

    def __init__(self, body: Node, least: int, most: int | None) -> None:
        self.children = (body,)
        self.least = least
        self.most = most


class Intersection(Node):
    """The words of both of two children."""

    __slots__ = ()


class Difference(Node):
    """The words of the first of two children that the second lacks."""

    __slots__ = ()


class Complement(Node):
    """The words over `alphabet` that the child lacks."""

    __slots__ = ("alphabet",)

    def __init__(self, body: Node, alphabet: SymbolSet) -> None:
        self.children = (body,)
        self.alphabet = alphabet


class Reverse(Node):
    """The words of the child, backwards."""

    __slots__ = ()


class Embedded(Node):
    """The language of an automaton that the expression names. A named regex is simply a shared node."""

    __slots__ = ("automaton",)

    def __init__(self, automaton: Automaton) -> None:
        self.children = ()
        self.automaton = automaton


class Look(Node):
    """Reads nothing. It holds where its child matches the text ahead or behind, or if `negated`, does not.

    It stands only inside a LookPattern. `sign` is set for one that is written as a sign, such as \\b.
    """

    __slots__ = ("behind", "negated", "sign")

    def __init__(self, body: Node, behind: bool = False, negated: bool = False, sign: str = "") -> None:
        self.children = (body,)
        self.behind = behind
        self.negated = negated
        self.sign = sign


class LookPattern(Node):
    """A pattern with looks. They see only the text that this pattern matches, so to others it is a leaf."""

    __slots__ = ("body", "only_anchors", "text")

    def __init__(self, body: Node, text: str, only_anchors: bool = False) -> None:
        self.children = ()
        self.body = body
        self.text = text
        """How it is shown, with its slashes. A long one is cut short."""
        self.only_anchors = only_anchors

    @property
    def matches_empty_word(self) -> bool:
        def holds(node: Node, parts: Sequence[bool]) -> bool:
            if isinstance(node, Look):
                return parts[0] != node.negated
            if isinstance(node, Repeat):
                return node.least == 0 or parts[0]
            return all(parts) if isinstance(node, Concat) else any(parts)

        return fold(self.body, holds)


QUANTIFIERS: dict[str, tuple[int, int | None]] = {"*": (0, None), "+": (1, None), "?": (0, 1)}
EPSILON = Concat()
EMPTY = Union()
# Other code knows these two by identity, so they are pickled by name.
_CONSTANTS: dict[Node, str] = {EPSILON: "EPSILON", EMPTY: "EMPTY"}

_Row = tuple[type[Node], list[int], dict[str, object]]
"""A node's class, the positions of its children among the earlier rows, and its other fields."""


class Regex(NamedTuple):
    name: str
    root: Node
    alphabet: SymbolSet
    """Holds every symbol that the tree can match, and may hold more."""
    is_sealed: bool = False
    """Whether it depends on a `sealed` definition. Then it may decide words, but nothing may show it."""


def is_sealed(model: object) -> bool:
    """For a model of any kind. Only a Regex can be sealed."""
    return isinstance(model, Regex) and model.is_sealed


def copies(least: int, most: int | None) -> int:
    """How many copies of r it takes to write out r{least,most}: 3 for r{2,3}, and 1 for r*."""
    return max(least, 1) if most is None else most


def postorder(root: Node) -> Iterator[Node]:
    """Each distinct node once, after its children, from left to right."""
    seen = {root}
    stack = [(root, iter(root.children))]
    while stack:
        node, remaining_children = stack[-1]
        for child in remaining_children:
            if child not in seen:
                seen.add(child)
                if child.children:
                    stack.append((child, iter(child.children)))
                    break
                yield child
        else:  # All its children are done.
            stack.pop()
            yield node


def fold(root: Node, combine: Callable[[Node, Sequence[T]], T]) -> T:
    """The root's value, where a node's value is `combine(node, the values of its children)`."""
    values: dict[Node, T] = {}
    for node in postorder(root):
        values[node] = combine(node, [values[child] for child in node.children])
    return values[root]


def has_look_pattern(root: Node) -> bool:
    return any(isinstance(node, LookPattern) for node in postorder(root))


def _as_rows(root: Node) -> list[_Row | Node]:
    """The tree as a flat list, with the root last. A constant stands as itself."""
    positions = {node: position for position, node in enumerate(postorder(root))}
    rows: list[_Row | Node] = []
    for node in positions:
        slots = [name for kind in type(node).__mro__ for name in getattr(kind, "__slots__", ())]
        fields = {name: getattr(node, name) for name in slots if name != "children"}
        children = [positions[child] for child in node.children]
        rows.append(node if node in _CONSTANTS else (type(node), children, fields))
    return rows


def _from_rows(rows: Sequence[_Row | Node]) -> Node:
    nodes: list[Node] = []
    for row in rows:
        if isinstance(row, Node):
            nodes.append(row)
            continue
        kind, children, fields = row
        node = kind.__new__(kind)
        node.children = tuple(nodes[position] for position in children)
        for name, value in fields.items():
            setattr(node, name, value)
        nodes.append(node)
    return nodes[-1]


def with_children(node: Node, children: Sequence[Node]) -> Node:
    """The same operator over other children."""
    if tuple(children) == node.children:
        return node
    if isinstance(node, Repeat):
        return Repeat(children[0], node.least, node.most)
    if isinstance(node, Complement):
        return Complement(children[0], node.alphabet)
    if isinstance(node, Look):
        return Look(children[0], node.behind, node.negated, node.sign)
    return type(node)(*children)
