"""JSON as `json.dumps` indents it, made from templates and in pieces.

With an indent, `json.dumps` is slow, and it holds many times its result in memory.
A `depth` is the number of arrays and objects that stand round a value.
"""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from json.encoder import encode_basestring_ascii as string

__all__ = ["SLOT", "array", "array_in_pieces", "indented", "string", "template"]

SLOT = "\0"
"""In the shape of a template, a value that is filled in later."""

_INDENT = "  "
_ITEMS_IN_A_PIECE = 1_000


def indented(value: object, depth: int) -> str:
    return json.dumps(value, indent=_INDENT).replace("\n", "\n" + _INDENT * depth)


def template(shape: object, depth: int) -> str:
    """For the % operator, with one piece of JSON text or one number for each SLOT."""
    return indented(shape, depth).replace("%", "%%").replace(string(SLOT), "%s")


def array(items: Iterable[str], depth: int) -> str:
    """The items are JSON text already."""
    margin = "\n" + _INDENT * depth
    inside = f",{margin}{_INDENT}".join(items)
    return f"[{margin}{_INDENT}{inside}{margin}]" if inside else "[]"


def array_in_pieces(items: Iterator[str], depth: int) -> Iterator[str]:
    margin = "\n" + _INDENT * depth
    lead = "["
    while inside := f",{margin}{_INDENT}".join(islice(items, _ITEMS_IN_A_PIECE)):
        yield f"{lead}{margin}{_INDENT}{inside}"
        lead = ","
    yield "[]" if lead == "[" else f"{margin}]"
