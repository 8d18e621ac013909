"""A working as Markdown, with GitHub's tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import groupby
from urllib.parse import quote

from fsaspec.explain.render.shared import plain
from fsaspec.explain.working import (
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
from fsaspec.formats.markdown import code, escape, fenced, grid
from fsaspec.model.budget import Budget


def as_markdown(working: Working) -> str:
    """Without its pictures, which would need files of their own."""
    return _document(working, map(_block, without_figures(working.blocks)))


def as_illustrated_markdown(working: Working, budget: Budget, keep: Callable[[str], str]) -> str:
    """`keep` is given the SVG of each picture, and answers with the name of its file beside the document."""
    # Not at the top, so that Markdown without pictures does not wait for the code that draws.
    from fsaspec.drawing.writers.svg import to_svg
    from fsaspec.explain.render.printed import Printed, with_pictures

    blocks = []
    for block in with_pictures(working, budget):
        if isinstance(block, Printed):
            address = quote(keep(to_svg(block.scene)), safe="", errors="surrogateescape")
            blocks += [f"![{escape(plain(block.caption))}]({address})", _text(block.caption)]
        else:
            blocks.append(_block(block))
    return _document(working, blocks)


def _document(working: Working, blocks: Iterable[str]) -> str:
    return "\n\n".join([f"# {_text(working.title)}", *blocks]) + "\n"


def _block(block: TextBlock) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * (level + 1)} {_text(text)}"
        case Paragraph(text):
            return _text(text)
        case Note(text):
            return f"> {_text(text)}"
        case Table(header, rows):
            return grid([list(map(plain, row)) for row in (header, *rows)])
        case Equations(lines):
            return _equations(lines)
        case Listing(source):
            return fenced(source, "fsa")


def _equations(lines: Sequence[Equation]) -> str:
    items = []
    for line in lines:
        equation = f"{plain(line.left)} = {plain(line.right)}".lstrip()
        item = f"- {code(equation)}"
        if plain(line.reason):
            item += f" ({_text(line.reason)})"
        items.append(item)
    return "\n".join(items)


def _text(text: Text) -> str:
    # Neighbouring pieces of one kind are joined first: two code spans that touch would run together.
    runs = groupby(filter(plain, pieces(text)), key=lambda piece: isinstance(piece, Math))
    parts = []
    for is_math, run in runs:
        run_text = plain(tuple(run))
        parts.append(code(run_text) if is_math else escape(run_text))
    return "".join(parts)
