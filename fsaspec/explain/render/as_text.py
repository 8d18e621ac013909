"""A working as plain text, for a terminal."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from fsaspec.explain.render.shared import column_groups, plain, table_part
from fsaspec.explain.working import (
    Block,
    Equation,
    Equations,
    Heading,
    Listing,
    Math,
    Note,
    Paragraph,
    Table,
    Text,
    TextBlock,
    Working,
    pieces,
    without_figures,
)
from fsaspec.text.width import display_width, padded

_LINE_WIDTH = 88
_TABLE_WIDTH = 150
# A table with no more columns than this is never split: its rows would be hard to follow.
_FEW_COLUMNS = 6
# A cell wider than this does not widen its whole column.
_WIDEST_PADDING = 70
_GAP = "  "


def as_text(working: Working) -> str:
    title = "\n".join(_underlined(working.title, "="))
    return f"{title}\n\n{blocks_as_text(working.blocks)}"


def blocks_as_text(blocks: Iterable[Block]) -> str:
    return "\n\n".join("\n".join(_lines(block)) for block in without_figures(blocks)) + "\n"


def _lines(block: TextBlock) -> Iterable[str]:
    match block:
        case Heading(text, level):
            return _underlined(text, "-") if level == 1 else [f"{plain(text)}:"]
        case Paragraph(text):
            return _wrapped(text)
        case Note(text):
            return _wrapped(("Note: ", *pieces(text)))
        case Table():
            return _table(block)
        case Equations(lines):
            return _equations(lines)
        case Listing(source):
            return [source.rstrip("\n")]


def _underlined(text: Text, rule: str) -> list[str]:
    line = plain(text)
    return [line, rule * min(display_width(line), _LINE_WIDTH)]


def _wrapped(text: Text) -> list[str]:
    """Lines that break in prose only, never inside notation."""
    words = [""]
    for piece in pieces(text):
        first, *rest = [plain(piece)] if isinstance(piece, Math) else plain(piece).split(" ")
        words[-1] += first
        words += rest
    lines = words[:1]
    for word in words[1:]:
        if display_width(lines[-1]) + 1 + display_width(word) > _LINE_WIDTH:
            lines.append(word)
        else:
            lines[-1] += " " + word
    return lines


def _table(table: Table) -> Iterator[str]:
    widths = _widths([list(map(plain, row)) for row in (table.header, *table.rows)])
    room = _TABLE_WIDTH if len(widths) > _FEW_COLUMNS else float("inf")
    for number, columns in enumerate(column_groups(table, [width + len(_GAP) for width in widths], room)):
        if number:
            yield ""
        part = table_part(table, columns)
        header, *rows = [list(map(plain, row)) for row in (part.header, *part.rows)]
        rules = ["-" * widths[column] if title else "" for column, title in zip(columns, header, strict=True)]
        yield from _aligned([header, rules, *rows])


def _equations(lines: Sequence[Equation]) -> Iterator[str]:
    lefts = _widths([[plain(line.left)] for line in lines])
    return _aligned(
        [
            [
                f"{padded(plain(line.left), lefts[0])} = {plain(line.right)}",
                f" ({plain(line.reason)})" if plain(line.reason) else "",
            ]
            for line in lines
        ]
    )


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [min(max(map(display_width, column)), _WIDEST_PADDING) for column in zip(*rows, strict=True)]


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    widths = _widths(rows)
    for row in rows:
        yield (_GAP + _GAP.join(map(padded, row, widths))).rstrip(" ")
