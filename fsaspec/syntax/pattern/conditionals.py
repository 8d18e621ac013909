"""Conditional groups, (?(1)r|s), written out as cases.

What: a word matches either along a way that passes group 1 and takes r, or along one that avoids it and
  takes s. That holds if the group comes before each test of it, and is in no repeat and no look.
Source: our own rewriting.
Cost: each group that is tested can double the pattern.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Container, Sequence
from functools import partial
from typing import NamedTuple

from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.regex import (
    EMPTY,
    EPSILON,
    Concat,
    Look,
    Node,
    Repeat,
    Union,
    fold,
    postorder,
    with_children,
)
from fsaspec.syntax.errors import LineError, past_limit
from fsaspec.syntax.pattern.classes import unsupported
from fsaspec.text.wording import SHORT, clipped

_SUBJECT = "this pattern, with its conditional groups written out,"
_STEPS_PER_NODE = 100

_Columns = tuple[int, int]


class Captured(Concat):
    """A group that a conditional may test. Only the reader has these."""

    __slots__ = ("number",)

    def __init__(self, body: Node, number: int) -> None:
        self.children = (body,)
        self.number = number


class Conditional(Union):
    """The first child if the group with this number has matched, or else the second."""

    __slots__ = ("number",)

    def __init__(self, then: Node, otherwise: Node, number: int) -> None:
        self.children = (then, otherwise)
        self.number = number


class Groups:
    """Follows the groups of a pattern that has `(?(` in it, as the scanner meets them."""

    def __init__(self, source: str) -> None:
        self.bars: Counter[int] = Counter()
        """By the column of a group, how many | stand directly in it."""
        self._may_be_tested = set(re.findall(r"\(\?\((\w+)\)", source))
        # Dialects number groups in different ways once there is a (?<name>…) or a (?|…).
        self._has_sure_numbers = not re.search(r"\(\?(?:[|']|<\w)", source)
        self._count = 0
        self._named: dict[str, list[tuple[int, int]]] = {}
        """By name, and by number as text: the number and the column of each such group."""
        self._tests: dict[int, _Columns] = {}
        """The first test of each group."""

    def capturing(self, name: str, start: int) -> Callable[[Node], Node] | None:
        self._count += 1
        number = self._count
        names = self._may_be_tested & {name, f"{number}" if self._has_sure_numbers else name}
        for each in names:
            self._named.setdefault(each, []).append((number, start))
        return partial(Captured, number=number) if names else None

    def testing(self, name: str, columns: _Columns, still_open: Container[int]) -> Callable[[Node], Node]:
        """`still_open` has the columns of the groups round the test."""
        found = self._named.get(name, [])
        if len(found) != 1 or found[0][1] in still_open:
            raise _refusal(
                f"unless just one group before it is {clipped(name, SHORT)} in every dialect", columns
            )
        number = found[0][0]
        self._tests.setdefault(number, columns)

        def conditional(body: Node) -> Node:
            bars = self.bars[columns[0]]
            if bars > 1:
                raise LineError("a conditional group has at most two branches", *columns)
            then, otherwise = body.children if bars else (body, EPSILON)
            return Conditional(then, otherwise, number)

        return conditional

    def written_out(self, root: Node, budget: Budget) -> Node:
        # A group may stand in a branch of an earlier group's test, so the earliest is done first.
        for number, columns in sorted(self._tests.items()):
            try:
                root = _in_two_cases(root, number, columns, budget)
            except LimitExceeded as excess:
                raise past_limit(excess, *columns) from None
        return fold(root, _without_mark)


def _without_mark(node: Node, children: Sequence[Node]) -> Node:
    return children[0] if isinstance(node, Captured) else with_children(node, children)


def refuse_in_atomic_group(body: Node, columns: _Columns) -> None:
    if any(isinstance(node, Captured | Conditional) for node in postorder(body)):
        raise _refusal("together with an atomic group or a possessive repeat", columns)


def _refusal(where: str, columns: _Columns) -> LineError:
    message = f"a conditional group is not supported {where}"
    return unsupported(message, *columns, "Write out both cases, with | between them.")


class _Ways(NamedTuple):
    """A part of the pattern, on the ways that pass the group and on those that avoid it."""

    passing: Node
    avoiding: Node
    holds_group: bool


def _in_two_cases(root: Node, number: int, columns: _Columns, budget: Budget) -> Node:
    def ways(node: Node, parts: Sequence[_Ways]) -> _Ways:
        budget.spend(_STEPS_PER_NODE * (1 + len(parts)), _SUBJECT)
        passing, avoiding = [part.passing for part in parts], [part.avoiding for part in parts]
        if isinstance(node, Captured) and node.number == number:
            return _Ways(passing[0], EMPTY, True)
        if isinstance(node, Conditional) and node.number == number:
            return _Ways(passing[0], avoiding[1], False)
        holds_group = any(part.holds_group for part in parts)
        if holds_group and (isinstance(node, Look) or (isinstance(node, Repeat) and node.most != 1)):
            raise _refusal("where the group that it tests is in a repeat or in look-around", columns)
        if holds_group and isinstance(node, Repeat):
            return _Ways(passing[0], _rebuilt(node, avoiding), True)
        if holds_group and isinstance(node, Union):
            passing = [part.passing if part.holds_group else EMPTY for part in parts]
        return _Ways(_rebuilt(node, passing), _rebuilt(node, avoiding), holds_group)

    whole = fold(root, ways)
    return _rebuilt(Union(), [whole.passing, whole.avoiding]) if whole.holds_group else whole.avoiding


def _rebuilt(node: Node, children: Sequence[Node]) -> Node:
    """With the laws of ∅, which remove most of each case."""
    if isinstance(node, Captured):
        return Captured(children[0], node.number)
    if isinstance(node, Conditional):
        return Conditional(children[0], children[1], node.number)
    if EMPTY not in children or isinstance(node, Look):
        return with_children(node, children)
    if isinstance(node, Repeat):
        return EPSILON if node.least == 0 else EMPTY
    kept = [] if isinstance(node, Concat) else [child for child in children if child is not EMPTY]
    if len(kept) > 1:
        return Union(*kept)
    return kept[0] if kept else EMPTY
