"""The ways to split lines into cells: bars, a spreadsheet's separators, and spaces."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from fsaspec.model.diagnostic import Span
from fsaspec.syntax.table.markup import shown_text
from fsaspec.syntax.table.notation import separator, split_outside_groups, without_marks

_BARS = "|│┃║"
_BETWEEN_BARS = re.compile(rf"(?:\\.?|[^\\{_BARS}])*+")
_LINE_DRAWING = re.compile(r"[\s|+:=_\u2500-\u257f-]++")
_LONG_STROKE = re.compile(r"--|==|__|-[+:]|[+:]-|[─━═]")
# A formula that is copied from a web page brings these with it.
_ZERO_WIDTH = re.compile("[\u200b\u2060\ufeff]")
# Spaces after a comma are inside a list.
_ANY_GAP = separator(rf"(?<![,\s])[\s{_BARS}]++")
_WIDE_GAP = separator(rf"(?<!\s)(?:[\s{_BARS}]{{2,}}+|[\t{_BARS}])")


class Cell(NamedTuple):
    text: str
    span: Span


class Row(NamedTuple):
    line: int
    cells: Sequence[Cell]
    is_prose: bool = False
    """It cannot be a row of a table in this style, but it can be a title."""

    def text_at(self, column: int) -> str:
        return self.cells[column].text if column < len(self.cells) else ""

    def filled(self, first_column: int = 0) -> list[str]:
        return [cell.text for cell in self.cells[first_column:] if cell.text]

    def moved_down(self, count: int) -> Row:
        line = self.line + count
        cells = [Cell(text, Span.on_line(line, span.start, span.end)) for text, span in self.cells]
        return self._replace(line=line, cells=cells)

    @property
    def span(self) -> Span:
        return self.cells[0].span._replace(end=self.cells[-1].span.end)

    def span_at(self, column: int) -> Span:
        """The whole row, if it has no such cell."""
        return self.cells[column].span if column < len(self.cells) else self.span


class Style(NamedTuple):
    signs: str
    """A text in this style holds one of these."""
    split: Callable[[Sequence[str]], Iterable[Row]]
    is_sheet: bool = False
    """A spreadsheet shows it, so a cell has a name such as C3."""
    is_aligned: bool = False
    """An empty cell leaves no trace, except in where the others stand."""

    def rows(self, lines: Sequence[str]) -> Iterator[Row]:
        """Without empty rows and borders."""
        lines = [_ZERO_WIDTH.sub(" ", line) for line in lines]
        return (row for row in self.split(lines) if row.filled() and not is_border(lines[row.line]))


def is_border(line: str) -> bool:
    """Or a fence of Markdown. A heading such as `| + | - |` has a border's characters, but no long stroke."""
    if line.lstrip().startswith(("```", "~~~")):
        return True
    return bool(_LINE_DRAWING.fullmatch(line)) and (bool(_LONG_STROKE.search(line)) or "+" not in line)


def _cell(number: int, line: str, start: int, end: int) -> Cell:
    text = line[start:end].strip()
    start = line.index(text, start)
    return Cell(text, Span.on_line(number, start, start + len(text)))


def _between_bars(lines: Sequence[str]) -> Iterator[Row]:
    for number, line in enumerate(lines):
        cells = []
        start = 0
        while start <= len(line) and (found := _BETWEEN_BARS.match(line, start)):
            text, span = _cell(number, line, start, found.end())
            cells.append(Cell(shown_text(text), span))
            start = found.end() + 1
        has_bar = len(cells) > 1
        # The outer bars are optional in Markdown. A row that only begins with an empty cell has no last bar.
        if has_bar and line.lstrip()[0] in _BARS and (line[0] in _BARS or line.rstrip()[-1] in _BARS):
            del cells[0]
        yield Row(number, cells, is_prose=not has_bar)


def _delimited(delimiter: str, lines: Sequence[str]) -> Iterator[Row]:
    reader = csv.reader((line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True)
    number = 0
    for values in reader:
        line, position = lines[number], 0
        cells = []
        for value in _with_sets_rejoined(values, delimiter):
            text = value.strip().replace("\n", " ")
            # The reader gives no positions. A text with doubled quotes is not found, and gets a rough one.
            start = position if line.find(text, position) < 0 else line.index(text, position)
            end = min(start + len(text), len(line))
            cells.append(Cell(text, Span.on_line(number, start, end)))
            position = line.find(delimiter, end) + 1 or len(line)
        yield Row(number, cells)
        number = reader.line_num


def _with_sets_rejoined(values: Sequence[str], delimiter: str) -> Iterator[str]:
    """In a file that was typed, `{p,q}` often has no quotes round it."""
    parts: list[str] = []
    depth = 0
    for value in values:
        name = without_marks(value.strip()).name
        if parts or (len(name) > 1 and name[0] in "{([" and name[-1] not in "})]'"):
            parts.append(value)
            depth += sum(map(value.count, "{([")) - sum(map(value.count, "})]"))
            if depth <= 0:
                yield delimiter.join(parts)
                parts, depth = [], 0
        else:
            yield value
    yield from parts


def _between_gaps(gap: re.Pattern[str], lines: Sequence[str]) -> Iterator[Row]:
    for number, line in enumerate(lines):
        pieces = [(start, end) for start, end in split_outside_groups(line, gap) if line[start:end].strip()]
        # Marks belong to the name after them, however far they stand from it.
        names = (at for at, (start, end) in enumerate(pieces) if without_marks(line[start:end].strip()).name)
        name = next(names, 0)
        if name:
            pieces[: name + 1] = [(pieces[0][0], pieces[name][1])]
        yield Row(number, [_cell(number, line, start, end) for start, end in pieces])


STYLES = (
    Style(_BARS, _between_bars),
    Style("\t", partial(_delimited, "\t"), is_sheet=True),
    Style(";", partial(_delimited, ";"), is_sheet=True),
    Style(",", partial(_delimited, ","), is_sheet=True),
    Style(" \t\u00a0", partial(_between_gaps, _WIDE_GAP), is_aligned=True),
    Style(" \t\u00a0", partial(_between_gaps, _ANY_GAP), is_aligned=True),
)
"""Where two read a text equally well, the earlier one wins."""
