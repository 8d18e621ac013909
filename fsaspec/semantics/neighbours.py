"""Which operands of an expression have other text before or after them in the word."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from fsaspec.syntax.statements import Expression, Operator, Repetition, Term


class Sides(NamedTuple):
    before: bool = False
    after: bool = False


def neighbours(expression: Expression) -> Iterator[tuple[Term, Sides]]:
    """Each term that is no operator, from right to left, with the sides on which it has a neighbour."""
    # Backwards, an operator comes before its operands, and its last operand comes first.
    pending = [Sides()]
    for term in reversed(expression.terms):
        before, after = pending.pop()
        if isinstance(term, Repetition):
            repeats = term.most != 1
            pending.append(Sides(before or repeats, after or repeats))
        elif not isinstance(term, Operator):
            yield term, Sides(before, after)
        elif term.kind == "concat":
            pending += [Sides(before or n > 0, after or n < term.arity - 1) for n in range(term.arity)]
        else:
            pending += [Sides(after, before) if term.kind == "reverse" else Sides(before, after)] * term.arity
