"""A working as a whole LaTeX document, in ASCII, for pdflatex and the packages of every installation."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from fsaspec.explain.layout import column_groups, plain, table_part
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
    Working,
    pieces,
)
from fsaspec.formats.latex import escape, escape_character
from fsaspec.syntax.quoting import printable

_PREAMBLE = r"""\documentclass[a4paper]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{array,longtable}
\newcommand{\fsa}[1]{{\ttfamily\upshape\mdseries#1}}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{#1}}
\renewcommand{\arraystretch}{1.2}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\LTpre}{4pt}
\setlength{\LTpost}{2pt}
\begin{document}
\raggedright"""

# Widths are in characters of the typewriter font. They are estimates, and never too small.
_POINTS_PER_CHARACTER = 5.3
_LINE = 90.0
_COLUMN_GAP = 2.4
_WIDEST_CHARACTER = 7.0
_NARROWEST_WRAPPED = 18.0
# Notation up to this long is never broken across lines.
_UNBROKEN = 14
# TeX reads a line into a buffer of a fixed size.
_CHARACTERS_PER_SOURCE_LINE = 100
_IN_TYPEWRITER_FONT = re.compile(r"[\\{}_^~$<>|\"]")


def as_latex(working: Working) -> str:
    title = rf"{{\Large\bfseries {_text(working.title)}\par}}"
    return "\n\n".join([_PREAMBLE, title, *map(_block, working.blocks), "\\end{document}\n"])


def _block(block: Block) -> str:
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
            lines_of_source = (
                rf"\hangindent=4em\mbox{{}}{_notation(line)}\par" for line in source.split("\n")
            )
            return "\n".join([r"{\setlength{\parskip}{0pt}", *lines_of_source, "}"])


def _text(text: Text) -> str:
    return "".join(
        _notation(piece.text) if isinstance(piece, Math) else _prose(piece) for piece in pieces(text)
    )


def _prose(text: str) -> str:
    # In prose an apostrophe is punctuation, and a hyphen needs no guard.
    return "'".join(map(escape, text.split("'"))).replace("{-}", "-")


def _notation(text: str) -> str:
    characters = printable(text)
    written = []
    since_break = 0
    for count, character in enumerate(characters, 1):
        written.append(_typewriter(character))
        since_break += 1
        if len(characters) > _UNBROKEN and (character in ", |+" or since_break >= _UNBROKEN):
            written.append(r"\allowbreak{}" if character in ", |+" else r"\penalty900{}")
            since_break = 0
        if count % _CHARACTERS_PER_SOURCE_LINE == 0:
            written.append("%\n")
    return rf"\fsa{{{''.join(written)}}}" if written else ""


def _typewriter(character: str) -> str:
    if character == " ":
        return "~"
    if character in "{}":
        return rf"{{\char`\{character}}}"
    return (
        rf"{{\char{ord(character)}}}" if _IN_TYPEWRITER_FONT.match(character) else escape_character(character)
    )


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
    room, cap = _LINE, _LINE
    for done, width in enumerate(sorted(widths)):
        cap = room / (len(widths) - done)
        if width > cap:
            break
        room -= width
    points = (cap - _COLUMN_GAP) * _POINTS_PER_CHARACTER
    return ["l" if width <= cap else f"P{{{points:.0f}pt}}" for width in widths]


def _table(table: Table) -> Iterator[str]:
    widths = _natural_widths([table.header, *table.rows])
    for columns in column_groups(table, [min(width, _NARROWEST_WRAPPED) for width in widths], _LINE):
        part = table_part(table, columns)
        types = _column_types([widths[column] for column in columns])
        if 0 < table.keys < len(types):
            types.insert(table.keys, "|")
        header = _row([_text(cell) for cell in part.header]) + r" \hline\endhead"
        yield _longtable(types, [header, *(_row([_text(cell) for cell in row]) for row in part.rows)])


def _equations(lines: Sequence[Equation]) -> str:
    if not lines:
        return ""
    left, right, reason = _column_types(
        _natural_widths([(line.left, line.right, line.reason) for line in lines])
    )
    rows = [
        _row([_text(line.left), _text(line.right), rf"\textit{{{_text(line.reason)}}}"]) for line in lines
    ]
    return _longtable([left, "@{${}={}$}", right, reason], rows)


def _row(cells: Sequence[str]) -> str:
    return " & ".join(cells) + r" \\"


def _longtable(types: Sequence[str], rows: Sequence[str]) -> str:
    return "\n".join([rf"\begin{{longtable}}[l]{{{''.join(types)}}}", *rows, r"\end{longtable}"])
