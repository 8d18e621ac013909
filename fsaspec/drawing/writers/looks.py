"""How the classes of a state or an arrow look on white, in SVG and in DOT."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

FONT = "Helvetica,Arial,sans-serif"
PIXELS = 40
"""To a diameter of a plain state."""


class Look(NamedTuple):
    colour: str = "#000000"
    fill: str = "#ffffff"
    width: float = 1.2
    dashes: Literal["solid", "dashed", "dotted"] = "solid"


PLAIN = Look()

BLOCK_FILLS = {
    "block-1": "#dbe9fb",
    "block-2": "#fde3c0",
    "block-3": "#d5f0d0",
    "block-4": "#f8d7e8",
    "block-5": "#fbf5b9",
    "block-6": "#e1d9f7",
    "block-7": "#c9f0ee",
    "block-8": "#e6e0d6",
}
"""They only help the eye. A state's block is also written beside it."""


def block_class(number: int) -> str:
    """Blocks count from 1, and the colours come round again."""
    return f"block-{(number - 1) % len(BLOCK_FILLS) + 1}"


def look_of(classes: Sequence[str]) -> Look:
    look = PLAIN
    if "unreachable" in classes or "dead" in classes:
        look = look._replace(colour="#737373")
    if "unreachable" in classes:
        look = look._replace(dashes="dashed")
    if "dead" in classes and "state" in classes:
        look = look._replace(dashes="dotted", fill="#ececec")
    if "marked" in classes:
        look = look._replace(colour="#0b5cad", width=2.4)
    for name in classes:
        look = look._replace(fill=BLOCK_FILLS.get(name, look.fill))
    return look
