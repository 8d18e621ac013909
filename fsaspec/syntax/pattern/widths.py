"""How many symbols each part of a pattern reads, and how far past its own ends it can look."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple

from fsaspec.model.regex import Look, Node, Repeat, Symbols, Union, postorder

# Nested counts multiply. Past this, a width is too large for any limit.
_HUGE = 1e18


class Width(NamedTuple):
    """Bounds that hold for every match. A look may rule out some widths between them."""

    least: float
    most: float
    before: float = 0
    """How many symbols before its start it may look at."""
    after: float = 0


def widths(root: Node, counted: Iterable[Node] = ()) -> dict[Node, Width]:
    """Only the looks in `counted` add to `before` and `after`."""
    looks = set(counted)
    found: dict[Node, Width] = {}
    for node in postorder(root):
        parts = [found[child] for child in node.children]
        if isinstance(node, Symbols):
            found[node] = Width(1.0, 1.0)
        elif isinstance(node, Look):
            found[node] = _of_look(node, parts[0]) if node in looks else Width(0, 0)
        elif isinstance(node, Repeat):
            found[node] = _of_repeat(node, parts[0])
        elif isinstance(node, Union) and parts:
            least, most, before, after = zip(*parts, strict=True)
            found[node] = Width(min(least), max(most), max(before), max(after))
        else:
            found[node] = _of_sequence(parts)
    return found


def _of_look(look: Look, body: Width) -> Width:
    if look.behind:
        return Width(0, 0, body.most + body.before, body.after)
    return Width(0, 0, body.before, body.most + body.after)


def _of_repeat(repeat: Repeat, body: Width) -> Width:
    if repeat.most == 0:
        return Width(0, 0)
    most = body.most * (repeat.most or inf) if body.most else 0
    return body._replace(least=min(body.least * repeat.least, _HUGE), most=most)


def _of_sequence(parts: Sequence[Width]) -> Width:
    least = most = before = after = 0.0
    for part in parts:
        before = max(before, part.before - least)
        after = max(after - part.least, part.after)
        least += part.least
        most += part.most
    return Width(least, most, before, after)
