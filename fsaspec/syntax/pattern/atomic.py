"""Atomic groups and possessive repeats, written with look-ahead.

What: an atomic group keeps the first match that a backtracking search finds. So a choice inside it is taken
  only if no earlier choice can get to the group's end. With k for the rest of the group:
    r|s  is  r|(?!rk)s        r*  is  r*(?!r+k)        r*?  is  ((?!k)r)*
Source: our own rules. Berglund and others, "The semantics of atomic subgroups in practical regular
  expressions", 2017, show that such groups are regular.
Cost: each choice gets a look that holds the rest of the group, so the result can be quadratic.
"""

from __future__ import annotations

from collections.abc import Collection, Generator

from fsaspec.model.budget import Budget
from fsaspec.model.regex import EPSILON, Concat, Look, Node, Repeat, Union
from fsaspec.syntax.pattern.widths import widths

_SUBJECT = "this group"
_STEPS_PER_PART = 100

_Rewriting = Generator[tuple[Node, Node], Node, Node]
"""Yields a part with what follows it, and is sent that part rewritten. This takes the place of recursion."""


class EmptyRound(Exception):
    """A repeat's round can be empty. Engines differ on which match comes first then."""


class AtomicGroups:
    """Rewrites those of one pattern. `lazy` holds its lazy repeats."""

    def __init__(self, lazy: Collection[Node], budget: Budget) -> None:
        self._lazy = lazy
        self._budget = budget
        self._done: set[Node] = set()

    def first_match(self, body: Node) -> Node:
        """The meaning of (?>body). Raises EmptyRound and LimitExceeded."""
        self._widths = widths(body)
        self._budget.spend(_STEPS_PER_PART * len(self._widths), _SUBJECT)
        stack = [self._rewritten(body, EPSILON)]
        result: Node | None = None
        while stack:
            self._budget.spend(_STEPS_PER_PART, _SUBJECT)
            try:
                part = next(stack[-1]) if result is None else stack[-1].send(result)
            except StopIteration as finished:
                stack.pop()
                result = finished.value
            else:
                stack.append(self._rewritten(*part))
                result = None
        assert result is not None
        self._done.add(result)
        return result

    def possessive(self, repeat: Repeat) -> Node:
        """Python gives back nothing of any round, so each round is atomic too."""
        return self.first_match(Repeat(self.first_match(repeat.children[0]), repeat.least, repeat.most))

    def _rewritten(self, node: Node, rest: Node) -> _Rewriting:
        least, most, *_ = self._widths[node]
        if least == most or node in self._done:
            # It can end at one place only, so the order of its choices makes no difference.
            return node
        if isinstance(node, Repeat):
            return (yield from self._repeat(node, rest))
        parts = []
        if isinstance(node, Concat):
            for child in reversed(node.children):
                parts.append((yield child, rest))
                rest = Concat(child, rest)
            return Concat(*reversed(parts))
        earlier_fail: Node = EPSILON
        for child in node.children:
            parts.append(Concat(earlier_fail, (yield child, rest)))
            earlier_fail = Concat(earlier_fail, _fails(child, rest))
        return Union(*parts)

    def _repeat(self, node: Repeat, rest: Node) -> _Rewriting:
        body, least, most = node.children[0], node.least, node.most
        if self._widths[body].least == 0 and most != 1 and most != least:
            raise EmptyRound
        lazy = node in self._lazy
        # The rounds are built from the last to the first.
        result: Node = EPSILON
        if most is None:
            later = Concat(Repeat(body, 0, None), rest)
            one = yield body, later
            if lazy:
                result = Repeat(Concat(_fails(rest), one), 0, None)
            else:
                result = Concat(Repeat(one, 0, None), _fails(body, later))
        else:
            for left in range(most - least):
                later = Concat(Repeat(body, 0, left), rest)
                goes_on = Concat((yield body, later), result)
                if lazy:
                    result = Union(EPSILON, Concat(_fails(rest), goes_on))
                else:
                    result = Union(goes_on, _fails(body, later))
        for needed in range(least):
            left_at_most = None if most is None else most - least + needed
            result = Concat((yield body, Concat(Repeat(body, needed, left_at_most), rest)), result)
        return result


def _fails(*parts: Node) -> Look:
    return Look(Concat(*parts), negated=True)
