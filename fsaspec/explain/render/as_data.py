"""A working as plain lists and dictionaries, ready for JSON."""

from __future__ import annotations

from fsaspec.explain.working import (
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


def as_data(working: Working) -> dict[str, object]:
    """Without its pictures."""
    return {
        "title": text_as_data(working.title),
        "blocks": list(map(_block, without_figures(working.blocks))),
    }


def _block(block: TextBlock) -> dict[str, object]:
    match block:
        case Heading(text, level):
            return {"type": "heading", "level": level, "text": text_as_data(text)}
        case Paragraph(text):
            return {"type": "paragraph", "text": text_as_data(text)}
        case Note(text):
            return {"type": "note", "text": text_as_data(text)}
        case Table(header, rows, keys):
            cells = [list(map(text_as_data, row)) for row in rows]
            return {"type": "table", "keys": keys, "header": list(map(text_as_data, header)), "rows": cells}
        case Equations(lines):
            return {
                "type": "equations",
                "lines": [
                    {
                        "left": text_as_data(line.left),
                        "right": text_as_data(line.right),
                        "reason": text_as_data(line.reason),
                    }
                    for line in lines
                ],
            }
        case Listing(source):
            return {"type": "listing", "source": source}


def text_as_data(text: Text) -> list[dict[str, object]]:
    return [
        {"text": piece.text, "math": True} if isinstance(piece, Math) else {"text": piece, "math": False}
        for piece in pieces(text)
        if piece
    ]
