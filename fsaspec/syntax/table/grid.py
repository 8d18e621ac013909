"""Puts each cell of a table under its heading, and names cells in messages."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from string import ascii_uppercase

from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Severity, Span, SpecError
from fsaspec.syntax.table.cells import Cell, Row
from fsaspec.syntax.table.layout import READING, Layout
from fsaspec.syntax.table.notation import is_corner, is_epsilon, without_marks
from fsaspec.text.quoting import quote
from fsaspec.text.width import display_width
from fsaspec.text.wording import clipped

EXAMPLE = "A table has a heading such as state, 0, 1, and then a row for each state, such as →p, p, q."


class Grid:
    """Every row has a cell under each heading. Raises SpecError where that cannot be done."""

    def __init__(self, layout: Layout, lines: Sequence[str], budget: Budget) -> None:
        self._budget = budget
        self._layout = layout
        self._lines = lines
        self.warnings: list[Diagnostic] = []
        if layout.heading is None:
            message = f"the table has no heading that names the symbols above line {layout.rows[0].line + 1}"
            raise SpecError([_finding("error", message, layout.rows[0].span, EXAMPLE)])
        self.heading = self._with_corner(layout.heading)
        if not layout.is_heading_sure:
            message = f"line {self.heading.line + 1} is read as the heading, but a line near it could be"
            advice = "To say which it is, write state above the states."
            self.warnings.append(_finding("warning", message, self.heading.span, advice))
        self.rows = list(map(self._filled_out, layout.rows))

    def error(self, row: Row, column: int, problem: str, *notes: str) -> SpecError:
        return self.error_at(row.span_at(column), self._about(row, column, problem), *notes)

    def warn(self, row: Row, column: int, problem: str, *notes: str) -> None:
        self.warn_at(row.span_at(column), self._about(row, column, problem), *notes)

    def error_at(self, span: Span, message: str, *notes: str) -> SpecError:
        return SpecError([_finding("error", message, span, *notes)])

    def warn_at(self, span: Span, message: str, *notes: str) -> None:
        self.warnings.append(_finding("warning", message, span, *notes))

    def _about(self, row: Row, column: int, problem: str) -> str:
        text = _shown(row.text_at(column))
        if self._layout.style.is_sheet:
            return f"cell {_column_letters(column)}{row.line + 1}, {text}, {problem}"
        heading = self.heading.text_at(column)
        under = f" under {clipped(heading)}" if heading and row.line != self.heading.line else ""
        return f"the cell {text} on line {row.line + 1}{under} {problem}"

    def _with_corner(self, heading: Row) -> Row:
        """A heading may begin with its first symbol, and have no cell above the states."""
        layout, first = self._layout, heading.cells[0]
        widest = max(len(row.cells) for row in layout.rows)
        if not first.text or is_corner(first.text) or layout.state_column > 0:
            lacks_corner = False
        elif layout.style.is_aligned:
            lacks_corner = layout.has_corner or widest == len(heading.cells) + 1
        else:
            is_symbol = len(first.text) == 1 or is_epsilon(first.text)
            is_longer = all(len(row.cells) == len(heading.cells) + 1 for row in layout.rows)
            lacks_corner = is_symbol and is_longer and any(row.text_at(widest - 1) for row in layout.rows)
        if not lacks_corner:
            return heading
        return heading._replace(cells=[_empty_at(first.span.line, 0), *heading.cells])

    def _filled_out(self, row: Row) -> Row:
        width = len(self.heading.cells)
        self._budget.spend(width, READING)
        for column in range(self._layout.state_column + 1, len(row.cells)):
            if not self.heading.text_at(column) and without_marks(row.text_at(column)).name:
                advice = "Put several states in braces, as in {p, q}, and a symbol above each column."
                raise self.error(row, column, "has no heading above it", advice)
        if len(row.cells) >= width:
            return row
        if self._layout.style.is_aligned:
            return self._by_position(row)
        if len(row.cells) > self._layout.state_column + 1 and self.heading.text_at(len(row.cells)):
            advice = "The missing cells are read as the last ones, and as empty. Write - to say so."
            self.warn(row, len(row.cells) - 1, "ends a row that is shorter than the heading", advice)
        missing = [_empty_at(row.line, row.span.end)] * (width - len(row.cells))
        return row._replace(cells=[*row.cells, *missing])

    def _by_position(self, row: Row) -> Row:
        cells = [row.cells[0], *[_empty_at(row.line, row.span.end)] * (len(self.heading.cells) - 1)]
        for cell in row.cells[1:]:
            columns = [at for at in range(1, len(cells)) if self._overlap(cell, self.heading.cells[at])]
            if len(columns) != 1 or cells[columns[0]].text or not self._is_lined_up:
                message = f"the cell {_shown(cell.text)} on line {row.line + 1} could be in several columns"
                advice = "Its row is shorter than the heading. Write - in each empty cell."
                raise SpecError([_finding("error", message, cell.span, advice)])
            cells[columns[0]] = cell
        return row._replace(cells=cells)

    @cached_property
    def _is_lined_up(self) -> bool:
        """Whether positions can be trusted: columns have gaps, and full rows stand under their headings."""
        headings = self.heading.cells
        full = [row for row in self._layout.rows if len(row.cells) == len(headings)]
        pairs = (pair for row in full for pair in zip(row.cells[1:], headings[1:], strict=True))
        has_tabs = any("\t" in self._lines[row.line] for row in (self.heading, *self._layout.rows))
        has_gaps = any("  " in self._lines[row.line] for row in (self.heading, *self._layout.rows))
        return has_gaps and not has_tabs and all(self._overlap(*pair) for pair in pairs)

    def _overlap(self, one: Cell, other: Cell) -> bool:
        self._budget.spend(one.span.end + other.span.end, READING)
        starts = [display_width(self._lines[cell.span.line][: cell.span.start]) for cell in (one, other)]
        ends = [start + display_width(cell.text) for start, cell in zip(starts, (one, other), strict=True)]
        return max(starts) < min(ends)


def _finding(severity: Severity, message: str, span: Span, *notes: str) -> Diagnostic:
    return Diagnostic(f"import-{severity}", severity, message, span, notes=notes)


def _shown(text: str) -> str:
    return clipped(quote(text, '"'))


def _empty_at(line: int, column: int) -> Cell:
    return Cell("", Span.on_line(line, column, column))


def _column_letters(column: int) -> str:
    """A to Z, then AA, as a spreadsheet counts."""
    letters = ""
    while column >= 0:
        column, last = divmod(column, len(ascii_uppercase))
        letters = ascii_uppercase[last] + letters
        column -= 1
    return letters
