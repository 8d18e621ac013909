"""Anchors and word boundaries as the looks that they are, and what a pattern with looks becomes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from fsaspec.algorithms import regex_laws as laws
from fsaspec.model.regex import (
    EMPTY,
    EPSILON,
    Concat,
    Look,
    LookPattern,
    Node,
    Repeat,
    Symbols,
    Union,
    fold,
    postorder,
    with_children,
)
from fsaspec.model.symbols import ALL_CHARACTERS, SymbolSet
from fsaspec.syntax.pattern.classes import CATEGORIES, NOT_NEWLINE
from fsaspec.syntax.pattern.widths import Width, widths

_ANY, _IN_LINE, _WORD = Symbols(ALL_CHARACTERS), Symbols(NOT_NEWLINE), Symbols(CATEGORIES[r"\w"])

START = Look(_ANY, behind=True, negated=True, sign=r"\A")
END = Look(_ANY, negated=True, sign=r"\Z")
LINE_START = Look(_IN_LINE, behind=True, negated=True, sign="(?m:^)")
LINE_END = Look(_IN_LINE, negated=True, sign="(?m:$)")
END_OR_LAST_NEWLINE = Look(Concat(Repeat(Symbols(SymbolSet.of("\n")), 0, 1), END), sign="$")
_ANCHORS = frozenset({START, END, LINE_START, LINE_END})

_WORD_ENDS = Concat(Look(_WORD, behind=True), Look(_WORD, negated=True))
_WORD_STARTS = Concat(Look(_WORD, behind=True, negated=True), Look(_WORD))
BOUNDARY = Look(Union(_WORD_STARTS, _WORD_ENDS), sign=r"\b")
# As in Python up to 3.13, it does not hold in the empty word.
NO_BOUNDARY = Look(Union(BOUNDARY, Concat(START, END)), negated=True, sign=r"\B")


class _Part(NamedTuple):
    """A node, with the least and the most that the pattern reads before it and after it."""

    node: Node
    before: tuple[float, float]
    after: tuple[float, float]


def with_looks(root: Node, text: str) -> Node:
    """The tree as other code gets it: a plain one if no look is left, or else one LookPattern."""
    body = _without_settled_anchors(fold(root, _without_options_past_the_ends))
    looks = {node for node in postorder(body) if isinstance(node, Look)}
    return LookPattern(body, text, only_anchors=looks <= _ANCHORS) if looks else body


def _without_options_past_the_ends(node: Node, children: Sequence[Node]) -> Node:
    """An optional part after $ or before ^ can only be skipped."""
    if not isinstance(node, Concat):
        return with_children(node, children)
    first = children.index(START) if START in children else 0
    last = children.index(END) if END in children else len(children)
    kept = [
        child
        for place, child in enumerate(children)
        if first <= place <= last or not (isinstance(child, Repeat) and child.least == 0)
    ]
    return with_children(node, kept)


def _without_settled_anchors(root: Node) -> Node:
    """An anchor that always holds where it stands becomes ε, and one that never does becomes ∅."""
    width = widths(root)
    anchored: set[Node] = set(_ANCHORS)
    for node in width:
        if not isinstance(node, Look) and not anchored.isdisjoint(node.children):
            anchored.add(node)
    # Each part comes before its own parts in this list, so they are rebuilt from its end.
    parts = [_Part(root, (0, 0), (0, 0))]
    inner: list[range] = []
    for part in parts:
        first = len(parts)
        if part.node in anchored and not isinstance(part.node, Look):
            parts += _parts_of(part, width)
            # Atomic groups share nodes. Opening each use of one could take exponential time.
            anchored.remove(part.node)
        inner.append(range(first, len(parts)))
    rebuilt = [part.node for part in parts]
    for number in reversed(range(len(parts))):
        if inner[number]:
            rebuilt[number] = _simplified(parts[number].node, [rebuilt[each] for each in inner[number]])
        elif parts[number].node in _ANCHORS:
            rebuilt[number] = _settled(parts[number])
    return rebuilt[0]


def _parts_of(whole: _Part, width: dict[Node, Width]) -> list[_Part]:
    node, before, after = whole
    if isinstance(node, Repeat) and node.most != 1:
        # Other rounds may come before and after this one.
        more = width[node].most
        before, after = (before[0], before[1] + more), (after[0], after[1] + more)
    if not isinstance(node, Concat):
        return [_Part(child, before, after) for child in node.children]

    def added(read: tuple[float, float], child: Node) -> tuple[float, float]:
        return read[0] + width[child].least, read[1] + width[child].most

    befores = accumulate(node.children[:-1], added, initial=before)
    afters = list(accumulate(node.children[:0:-1], added, initial=after))
    return list(map(_Part, node.children, befores, reversed(afters)))


def _settled(anchor: _Part) -> Node:
    least, most = anchor.before if anchor.node in (START, LINE_START) else anchor.after
    if most == 0:
        return EPSILON
    return EMPTY if least > 0 and anchor.node in (START, END) else anchor.node


def _simplified(node: Node, children: Sequence[Node]) -> Node:
    if isinstance(node, Repeat):
        return laws.repeat_law(children[0], node.least, node.most) or with_children(node, children)
    # Whether a term matches the empty word makes no difference to its node.
    terms = [laws.Term(child, nullable=False) for child in children]
    return (laws.union(terms) if isinstance(node, Union) else laws.concat(terms)).node
