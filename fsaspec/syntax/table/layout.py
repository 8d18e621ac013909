"""Finds the tables among titles and notes, and the style that they are written in.

A table is told by its cells, which name its own rows. Each style is tried, and the one under which most
cells do so wins. Nothing is refused here: `reader.py` is the strict part.
"""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import takewhile
from statistics import median_high
from typing import NamedTuple

from fsaspec.model.budget import Budget
from fsaspec.syntax.table.cells import STYLES, Row, Style
from fsaspec.syntax.table.notation import (
    EMPTY_SET,
    NO,
    UNKNOWN_MARKS,
    YES,
    Marked,
    folded,
    is_corner,
    is_epsilon,
    is_no_move,
    members,
    name_key,
    unquoted,
    without_marks,
)
from fsaspec.syntax.table.notes import Note, noted_keys, notes_in

# Measured on a CSV file of 20,000 rows, with the reading that follows.
_STEPS_PER_CELL = 40
READING = "Reading the table"
_CAPTION = re.compile(r"(?:Figure|Fig\.|Table) \d+[.:]")


class Layout(NamedTuple):
    style: Style
    title: str
    heading: Row | None
    rows: Sequence[Row]
    state_column: int
    is_heading_sure: bool
    """False if the line above or below it could be the heading too."""
    has_corner: bool
    """The heading has a word such as `state`, or nothing, above the states."""
    has_start: bool
    known: int
    """How many cells name rows."""
    unknown: int
    """How many cells name something else."""
    misspelt: int
    """How many of those nearly name a row, as `Q1`, `q7` and `q1/ack` do beside `q1`."""
    notes: Sequence[Note]

    @property
    def is_evident(self) -> bool:
        """Whether it is a transition table even where other text is expected."""
        if not self.has_start:
            return self.has_corner and self.known > self.unknown
        # With a start mark it is meant as one, so its mistakes must be reported and not passed over.
        known, unknown = self.known + self.misspelt, self.unknown - self.misspelt
        if not self.has_corner:
            return known > unknown
        return self._is_headed_by_letters or (known >= unknown and (known > 0 or self.has_corner_word))

    @property
    def _is_headed_by_letters(self) -> bool:
        if self.heading is None or (self.style.is_aligned and not self.has_corner_word):
            return False
        texts = self.heading.filled(self.state_column + 1)
        return bool(texts) and all((len(text) == 1 and text.isalnum()) or is_epsilon(text) for text in texts)

    @property
    def has_corner_word(self) -> bool:
        """A surer sign than an empty corner, which any indented line has."""
        return self.heading is not None and is_corner(self.heading.text_at(self.state_column))


def find_tables(lines: Sequence[str], budget: Budget, *, evident_only: bool = False) -> list[Layout]:
    text = "".join(lines)
    best: list[Layout] = []
    for style in STYLES:
        if not any(sign in text for sign in style.signs):
            continue
        rows = []
        with suppress(csv.Error):
            for row in style.rows(lines):
                budget.spend(_STEPS_PER_CELL * len(row.cells), READING)
                rows.append(row._replace(is_prose=True) if notes_in(row) else row)
        found = [each for each in _tables(rows, style, budget) if each.is_evident or not evident_only]
        if found and (not best or _score(found) > _score(best)):
            best = found
        if best and all(each.known and not each.unknown and each.heading for each in best):
            break
    return best


def _score(layouts: Sequence[Layout]) -> tuple[int, int]:
    return sum(each.known + each.has_corner for each in layouts), -sum(each.unknown for each in layouts)


def _tables(rows: Sequence[Row], style: Style, budget: Budget) -> Iterator[Layout]:
    """Each table is grown from a row that is surely one of its own."""

    @cache
    def finder(state_column: int) -> _Finder:
        budget.spend(sum(len(row.cells) for row in rows), READING)
        return _Finder(rows, style, state_column)

    # A legend or a quotation also begins with → or >.
    anchors = _anchors(rows)
    likely = [(index, column) for index, column in anchors if finder(column).looks_like_row(index)]
    floor = 0
    for index, state_column in likely or anchors:
        if index >= floor:
            layout, floor = finder(state_column).table_at(index, floor)
            yield layout


def _anchors(rows: Sequence[Row]) -> list[tuple[int, int]]:
    """Rows with a start mark, or else rows below a corner, or else the last; with the column of the state."""
    starts, late_starts, below_corners, last = [], [], [], []
    for index, row in enumerate(rows):
        if row.is_prose:
            continue
        column = next((at for at, cell in enumerate(row.cells) if without_marks(cell.text).name), None)
        if column is None:
            continue
        if _marked(row, column).start:
            starts.append((index, column))
        marks = enumerate(without_marks(cell.text) for cell in row.cells)
        late_starts += [(index, at) for at, marked in marks if marked.start and marked.name][:1]
        corner = next((at for at, cell in enumerate(row.cells) if is_corner(cell.text)), None)
        if corner is not None and index + 1 < len(rows):
            # The symbols stand on the next line if this one has none, or if that one has no state.
            is_continued = len(row.filled()) == 1 or not rows[index + 1].text_at(corner)
            is_two_lines = index + 2 < len(rows) and is_continued
            below_corners.append((index + 1 + is_two_lines, corner))
        if len(row.filled()) > 1:
            last = [(index, column)]
    return starts or late_starts or below_corners or last


def _marked(row: Row, state_column: int) -> Marked:
    """The row's state, with the marks in its cell and in the cells before it."""
    state = without_marks(row.text_at(state_column))
    before = [without_marks(cell.text) for cell in row.cells[:state_column]]
    marks = [state, *(each for each in before if not each.name)]
    return Marked(state.name, any(each.start for each in marks), any(each.accepting for each in marks))


def _is_blank(text: str) -> bool:
    return is_no_move(without_marks(text).name)


def _is_one_name(text: str) -> bool:
    return " " not in text or unquoted(text) is not None


def _stem(text: str) -> str:
    """What stays of a name after a slip in its case or its number, and without an output after it."""
    return re.sub(r"(?<=\D)\d++$", "0", folded(text.partition("/")[0].strip()))


class _Finder:
    def __init__(self, rows: Sequence[Row], style: Style, state_column: int) -> None:
        self._rows = rows
        self._style = style
        self._column = state_column
        self._states = [_marked(row, state_column) for row in rows]
        names = [name for name, _, _ in self._states if name and not is_corner(name)]
        # A row with a mark that is not known is still a row, and the reader says what is wrong with it.
        self._names = {name_key(each) for name in names for each in (name, name.strip(UNKNOWN_MARKS) or name)}
        texts = {text for row in rows for text in row.filled(state_column + 1) if not _is_blank(text)}
        self._known = set(filter(self._names_rows, texts))
        others = texts - self._known
        self._unknown = {
            text for text in others if name_key(text) != EMPTY_SET and text.lower() not in YES | NO
        }
        self._targets = {name_key(name) for text in texts for name in (text, *members(text))}

    def _names_rows(self, text: str) -> bool:
        readings = ([text], members(text), [] if self._style.is_aligned else text.split())
        return any(
            names and all(name_key(without_marks(name).name) in self._names for name in names)
            for names in readings
        )

    def _counts(self, index: int) -> tuple[int, int]:
        """How many of the row's cells name rows, and how many name something else."""
        texts = self._rows[index].filled(self._column + 1)
        return sum(text in self._known for text in texts), sum(text in self._unknown for text in texts)

    def _is_marked(self, index: int) -> bool:
        return self._states[index].start or self._states[index].accepting

    def _is_wanted(self, index: int) -> bool:
        name = self._states[index].name
        spellings = (name, name.strip(UNKNOWN_MARKS) or name)
        return self._is_marked(index) or any(name_key(each) in self._targets for each in spellings)

    def _misspelt(self, body: range) -> int:
        stems = {_stem(self._states[index].name) for index in body} - {""}
        texts = [text for index in body for text in self._rows[index].filled(self._column + 1)]
        near = {text for text in self._unknown.intersection(texts) if set(map(_stem, members(text))) <= stems}
        return sum(text in near for text in texts)

    def _notes(self, indices: range) -> list[Sequence[Note]]:
        """Of each of these rows, up to the first that has none."""
        return list(takewhile(bool, (notes_in(self._rows[index]) for index in indices)))

    def _width(self, index: int) -> int:
        return len(self._rows[index].filled(self._column))

    def _is_all_letters(self, index: int) -> bool:
        return all(len(text) == 1 for text in self._rows[index].filled())

    def _has_corner(self, index: int, below: int) -> bool:
        row = self._rows[index]
        if row.is_prose or self._is_marked(index):
            return False
        if self._style.is_aligned and row.cells[0].span.start >= self._rows[below].cells[0].span.end:
            return True
        state = self._states[index].name
        return is_corner(state) or (not state and self._width(index) > 0)

    def _continues(self, index: int) -> bool:
        """Whether the row belongs to the table above it. In doubt it does, and the reader reports it."""
        row, name = self._rows[index], self._states[index].name
        if row.is_prose or (is_corner(name) and not self._is_marked(index)):
            return False
        if _CAPTION.match(" ".join(row.filled())):
            return False
        known, unknown = self._counts(index)
        if not name:
            return known > 0 or self._is_marked(index)
        if row.line == self._rows[index - 1].line + 1:
            return self._width(index) > 1 or self._is_wanted(index) or _is_one_name(name)
        if self._is_wanted(index):
            return self.looks_like_row(index)
        return known > 0 and not unknown

    def looks_like_row(self, index: int) -> bool:
        known, unknown = self._counts(index)
        return known > 0 or (not unknown and _is_one_name(self._states[index].name))

    def _precedes(self, index: int, width: int) -> bool:
        """Whether the row belongs to the table below it, and is not its heading or its title."""
        if self._rows[index].is_prose or self._has_corner(index, index + 1):
            return False
        known, unknown = self._counts(index)
        if self._is_wanted(index) and (self._is_marked(index) or not unknown):
            return True
        if self._style.is_aligned and self._width(index) < width:
            return not unknown and self._rows[index].cells[0].span.start < self._rows[index + 1].span.end
        return known >= unknown

    def table_at(self, anchor: int, floor: int) -> tuple[Layout, int]:
        """The table that holds the anchor and begins at `floor` or later, and the index after its end."""
        end = anchor + 1
        while end < len(self._rows) and self._continues(end):
            end += 1
        width = median_high(map(self._width, range(anchor, end)))
        first = anchor
        while first > floor and self._precedes(first - 1, width):
            first -= 1
        heading, is_sure = self._heading(first, anchor, floor, width)
        top = first if heading is None else heading
        body = range(first if heading is None else heading + 1, end)
        counts = [self._counts(index) for index in body]
        above = self._notes(range(top - 1, floor - 1, -1))
        below = self._notes(range(end, len(self._rows)))
        # Where each table has its notes above it, those below belong to the next.
        kinds_above = {note.is_start for line in above for note in line}
        if end + len(below) < len(self._rows) and any(line[0].is_start in kinds_above for line in below):
            below = []
        notes = [note for line in (*above, *below) for note in line]
        has_noted_start = any(note.is_start and noted_keys(note, self._names) for note in notes)
        top -= len(above)
        layout = Layout(
            self._style,
            " ".join(self._rows[top - 1].filled()) if top > floor else "",
            None if heading is None else self._rows[heading],
            [self._rows[index] for index in body],
            self._column,
            is_sure,
            has_corner=heading is not None and self._has_corner(heading, heading + 1),
            has_start=has_noted_start or any(self._states[index].start for index in body),
            known=sum(known for known, _ in counts),
            unknown=sum(unknown for _, unknown in counts),
            misspelt=self._misspelt(body),
            notes=notes,
        )
        return layout, end + len(below)

    def _heading(self, first: int, anchor: int, floor: int, width: int) -> tuple[int | None, bool]:
        """The index of the heading, and whether no other row could be it."""

        def could_head(index: int) -> bool:
            row = self._rows[index]
            is_wide = len(row.filled()) >= max(2, width - 1)
            return index >= floor and is_wide and not row.is_prose and not self._is_marked(index)

        above = first - 1
        if above >= floor and self._has_corner(above, first):
            return above, True
        # A first row that is full of mistakes looks like a heading, but has the real one above it.
        if above > floor and self._has_corner(above - 1, above) and self._width(above - 1) >= width:
            return above - 1, True
        # Where states and symbols are both digits, a heading looks like a row.
        candidates = [index for index in range(max(floor, above - 1), anchor) if could_head(index)]
        candidates = [index for index in candidates if index <= first or not self._is_wanted(index)]
        if not candidates:
            return None, True
        # A title such as "Exercise 3" is as wide as a heading that has no cell above the states.
        likely = [index for index in candidates if self._width(index) >= width or self._is_all_letters(index)]
        candidates = likely or candidates
        unwanted = [index for index in candidates if not self._is_wanted(index)] or candidates
        return (above if above in candidates else unwanted[0]), len(unwanted) == 1
