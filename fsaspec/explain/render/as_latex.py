"""A working as a whole LaTeX document, in ASCII, for pdflatex. Only its pictures need a package, TikZ."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from math import floor

from fsaspec.drawing.writers.tikz import to_tikz
from fsaspec.explain.pictures.board import Board
from fsaspec.explain.render.printed import Printed, in_runs, with_pictures
from fsaspec.explain.render.shared import column_groups, plain, table_part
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
)
from fsaspec.model.budget import Budget
from fsaspec.text.latex import escape, escape_character
from fsaspec.text.quoting import printable

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\newcommand{\fsa}[1]{{\ttfamily\upshape\mdseries#1}}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1}}
\renewcommand{\arraystretch}{1.2}
\setlength{\parindent}{0pt}
\setlength{\parskip}{8pt}
\setlength{\LTpre}{4pt}
\setlength{\LTpost}{2pt}
"""
_FOR_PICTURES = "\\usepackage{tikz}\n\\usetikzlibrary{automata,shapes.geometric}\n"
_BEGIN = "\\begin{document}\n\\raggedright"

# In cm, which at a scale of 1 is the diameter of a plain state.
_PICTURE_WIDTH = 16.9
_PICTURE_HEIGHT = 21
_LARGEST_SCALE = 0.85
_NARROWEST_CAPTION = 5
_CM_PER_CHARACTER = 0.16

# Widths are in characters of the typewriter font. They are estimates, and never too small.
_POINTS_PER_CHARACTER = 5.3
_LINE_WIDTH = 90.0
_COLUMN_GAP = 2.4
_WIDEST_CHARACTER = 7.0
_NARROWEST_WRAPPED = 18.0
_UNBROKEN_IN_COLUMN = 14.0
_UNBROKEN_IN_PROSE = 40.0
_LINES_OF_SHORT_TABLE = 20
_LINES_OF_SHORT_LISTING = 40
_MEASURED_ROWS = 3
# TeX reads a line into a buffer of a fixed size.
_CHARACTERS_PER_SOURCE_LINE = 100
# Shorter forms than `escape` has, for whoever goes on to edit the document.
_PLAIN_IN_TYPEWRITER = '<>|"-*[]'
_TYPEWRITER_FORMS = {
    " ": "~",
    "'": r"{\char13}",
    **{character: rf"{{\char{ord(character)}}}" for character in "\\_^~${}"},
}


def as_latex(working: Working, budget: Budget) -> str:
    title = rf"{{\Large\bfseries {_text(working.title)}\par}}"
    printed = with_pictures(working, budget, _with_code_points)
    scales = _scales([each for each in printed if isinstance(each, Printed)])
    parts = list(in_runs(printed))
    blocks = []
    for part, following in zip_longest(parts, parts[1:]):
        text = _pictures(part, scales) if isinstance(part, list) else _block(part)
        if isinstance(part, Paragraph) and isinstance(following, Table | Equations | Listing):
            text += r"\par\nopagebreak"
        blocks.append(text)
    preamble = _PREAMBLE + (_FOR_PICTURES if scales else "") + _BEGIN
    return "\n\n".join([preamble, title, *blocks, "\\end{document}\n"])


def _with_code_points(name: str) -> str:
    """The layout must know how much room a character takes that the fonts lack."""
    spelled = (f" U+{ord(each):04X} " if "U+" in escape_character(each) else each for each in printable(name))
    return name if name.isascii() else "".join(spelled).replace("  ", " ").strip()


def _scales(pictures: Sequence[Printed]) -> dict[Board, float]:
    """For each board, the largest at which all its pictures fit the page."""
    scales: dict[Board, float] = {}
    for scene, _, board in pictures:
        fitting = min(_PICTURE_WIDTH / scene.box.width, _PICTURE_HEIGHT / scene.box.height)
        scales[board] = min(scales.get(board, _LARGEST_SCALE), floor(fitting * 100) / 100)
    return scales


def _pictures(pictures: Sequence[Printed], scales: Mapping[Board, float]) -> str:
    """They stand side by side, as far as there is room."""
    boxes = []
    for scene, caption, board in pictures:
        caption_width = _PICTURE_WIDTH
        if len(pictures) > 1:
            caption_width = min(_width(caption) * _CM_PER_CHARACTER, _NARROWEST_CAPTION)
        width = max(scene.box.width * scales[board], caption_width)
        boxes.append(
            rf"\begin{{minipage}}[b]{{{width + 0.05:.2f}cm}}\centering"
            + f"\n{to_tikz(scene, scale=scales[board])}"
            + rf"\par{{\small {_text(caption, _UNBROKEN_IN_COLUMN)}\par}}\end{{minipage}}"
        )
    return "{\\centering\\lineskip=12pt\n" + "\\hspace{0.6cm}\n".join(boxes) + "\\par}"


def _block(block: TextBlock) -> str:
    match block:
        case Heading(text, level):
            return rf"\{'subsection' if level == 1 else 'subsubsection'}*{{{_text(text)}}}"
        case Paragraph(text):
            return _text(text)
        case Note(text):
            return rf"{{\itshape {_text(text)}\par}}"
        case Table():
            return "\n\n".join(_table(block))
        case Equations(lines):
            return _equations(lines)
        case Listing(source):
            return _listing(source.rstrip("\n").split("\n"))


def _listing(lines: Sequence[str]) -> str:
    body = [rf"\hangindent=4em\mbox{{}}{_notation(line, _LINE_WIDTH)}\par" for line in lines]
    if sum(1 + _width(line) // _LINE_WIDTH for line in lines) > _LINES_OF_SHORT_LISTING:
        return "\n".join([r"{\setlength{\parskip}{0pt}", *body, "}"])
    return "\n".join([r"\begin{minipage}[t]{\linewidth}\raggedright", *body, r"\end{minipage}"])


def _text(text: Text, unbroken: float = _UNBROKEN_IN_PROSE) -> str:
    return "".join(
        _notation(piece.text, unbroken) if isinstance(piece, Math) else _prose(piece)
        for piece in pieces(text)
    )


def _prose(text: str) -> str:
    # In prose, apostrophes and hyphens are ordinary punctuation, so they are not escaped.
    return "'".join(map(escape, text.split("'"))).replace("{-}", "-")


def _notation(text: str, unbroken: float) -> str:
    """Notation that is wider than `unbroken` may break across lines, if possible after a separator."""
    breakable = _width(text) > unbroken
    written = []
    since_break = 0.0
    for count, character in enumerate(printable(text), 1):
        if breakable and since_break + _character_width(character) > _UNBROKEN_IN_COLUMN:
            written.append(r"\penalty900{}")
            since_break = 0
        written.append(_typewriter(character))
        since_break += _character_width(character)
        if breakable and character in ", |+":
            written.append(r"\allowbreak{}")
            since_break = 0
        if count % _CHARACTERS_PER_SOURCE_LINE == 0:
            written.append("%\n")
    return rf"\fsa{{{''.join(written)}}}" if written else ""


def _typewriter(character: str) -> str:
    if character in _TYPEWRITER_FORMS:
        return _TYPEWRITER_FORMS[character]
    return character if character in _PLAIN_IN_TYPEWRITER else escape_character(character)


def _width(text: Text) -> float:
    return sum(map(_character_width, plain(text)))


def _character_width(character: str) -> float:
    if character.isascii():
        return 1.0
    return _WIDEST_CHARACTER if "U+" in escape_character(character) else 2.0


def _natural_widths(rows: Sequence[Sequence[Text]]) -> list[float]:
    return [max(map(_width, column)) + _COLUMN_GAP for column in zip(*rows, strict=True)]


def _column_types(widths: Sequence[float]) -> list[str]:
    """Columns keep their own width where they can; the widest share what is left, and wrap."""
    room, fair_share = _LINE_WIDTH, _LINE_WIDTH
    for done, width in enumerate(sorted(widths)):
        fair_share = room / (len(widths) - done)
        if width > fair_share:
            break
        room -= width
    points = (fair_share - _COLUMN_GAP) * _POINTS_PER_CHARACTER
    return ["l" if width <= fair_share else f"P{{{points:.0f}pt}}" for width in widths]


def _table(table: Table) -> Iterator[str]:
    widths = _natural_widths([table.header, *table.rows])
    for columns in column_groups(table, [min(width, _NARROWEST_WRAPPED) for width in widths], _LINE_WIDTH):
        part = table_part(table, columns)
        types = _column_types([widths[column] for column in columns])
        cells = [part.header, *part.rows]
        header, *rows = (" & ".join(_cells(row, types)) + r" \\" for row in cells)
        specification = "|".join(filter(None, ["".join(types[: table.keys]), "".join(types[table.keys :])]))
        if table.ruled:
            specification = "".join(f"{kind}|" for kind in types)
            header, *rows = (_ruled(row, types, boxed=number > 0) for number, row in enumerate(cells))
            header += r" \cline{2-2}"
        else:
            header += r" \hline"
        if _is_short(part.rows, types):
            yield _environment("tabular", specification, [header, *rows])
        else:
            yield _environment(
                "longtable", specification, [*_width_setting_rows(cells, types), rf"{header}\endhead", *rows]
            )


def _ruled(row: Sequence[Text], types: Sequence[str], *, boxed: bool) -> str:
    """A row of the triangular table of pairs. Empty cells get no frame."""
    cells = _cells(row, types)
    if not boxed:
        titles = (rf"\multicolumn{{1}}{{{kind}}}{{{cell}}}" for cell, kind in zip(cells, types, strict=True))
        return " & ".join(titles) + r" \\"
    filled = [cell for cell in cells if cell]
    return " & ".join(filled) + rf" \\ \cline{{2-{min(len(filled) + 1, len(cells))}}}"


def _width_setting_rows(rows: Sequence[Sequence[Text]], types: Sequence[str]) -> list[str]:
    """Invisible rows that hold the widest cells. Without them, a longtable needs two runs to line up."""
    columns = [sorted(dict.fromkeys(column), key=_width, reverse=True) for column in zip(*rows, strict=True)]
    return [
        " & ".join(_cells([column[rank % len(column)] for column in columns], types)) + r" \kill"
        for rank in range(_MEASURED_ROWS)
    ]


def _equations(lines: Sequence[Equation]) -> str:
    if not lines:
        return ""
    parts = [(line.left, line.right, line.reason) for line in lines]
    types = _column_types(_natural_widths(parts))
    rows = []
    for part in parts:
        left, right, reason = _cells(part, types)
        row = f"{left} & {right}"
        if reason:
            row += rf" & \itshape {reason}"
        rows.append(row + r" \\")
    specification = "".join([types[0], "@{${}={}$}", *types[1:]])
    if _is_short(parts, types):
        return _environment("tabular", specification, rows)
    return _environment("longtable", specification, [*_width_setting_rows(parts, types), *rows])


def _cells(row: Sequence[Text], types: Sequence[str]) -> list[str]:
    return [
        _text(cell, _LINE_WIDTH if kind == "l" else _UNBROKEN_IN_COLUMN)
        for cell, kind in zip(row, types, strict=True)
    ]


def _is_short(rows: Sequence[Sequence[Text]], types: Sequence[str]) -> bool:
    def height(row: Sequence[Text]) -> float:
        wrapped = (_width(cell) for cell, kind in zip(row, types, strict=True) if kind != "l")
        return max(1, max(wrapped, default=0) / _NARROWEST_WRAPPED)

    return sum(map(height, rows)) <= _LINES_OF_SHORT_TABLE


def _environment(name: str, columns: str, rows: Sequence[str]) -> str:
    """A tabular stays on one page, and can be pasted onto a slide."""
    option = "[t]" if name == "tabular" else "[l]"
    return "\n".join([rf"\begin{{{name}}}{option}{{{columns}}}", *rows, rf"\end{{{name}}}"])
