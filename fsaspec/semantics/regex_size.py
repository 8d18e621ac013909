"""How large an expression is once its names and repeats are written out, without writing them out."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fsaspec.model import regex as rx
from fsaspec.syntax import statements as st

_BEYOND_ANY_LIMIT = 10**30
# Each of these becomes a separate automaton, whose size is not known before it is built.
_SET_OPERATORS = ("intersection", "difference", "complement")


class Size(NamedTuple):
    """Both are lower bounds on what the compiler counts."""

    whole: int
    largest_part: int


def expression_size(expression: st.Expression, named: Mapping[str, Size]) -> Size:
    stack: list[int] = []
    largest = 0
    pattern_sizes: dict[rx.Node, int] = {}
    for term in expression.terms:
        if type(term) is st.Word:
            size = len(term.symbols)
        elif type(term) is st.Name and term.text in named:
            size = named[term.text].whole
            if named[term.text].largest_part > largest:
                largest = named[term.text].largest_part
        elif type(term) is st.Operator:
            size = 1 if term.kind in _SET_OPERATORS else min(1 + sum(stack[-term.arity :]), _BEYOND_ANY_LIMIT)
            del stack[-term.arity :]
        elif type(term) is st.Repetition:
            size = _repeated(stack.pop(), term.least, term.most)
        elif type(term) is st.Pattern:
            root = term.parsed.root
            if root not in pattern_sizes:
                pattern_sizes[root] = min(rx.fold(root, _node_size), _BEYOND_ANY_LIMIT)
            size = pattern_sizes[root]
        else:
            size = 1
        stack.append(size)
        if size > largest:
            largest = size
    return Size(stack[-1], largest)


def _node_size(node: rx.Node, children: Sequence[int]) -> int:
    return _repeated(children[0], node.least, node.most) if isinstance(node, rx.Repeat) else 1 + sum(children)


def _repeated(size: int, least: int, most: int | None) -> int:
    return min(1 + size * rx.copies(least, most), _BEYOND_ANY_LIMIT)
