"""The automaton that one table describes. Whatever could mean two things is reported with its cell."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.graph import Edge
from fsaspec.model.symbols import SymbolSet
from fsaspec.syntax.table.cells import Row
from fsaspec.syntax.table.grid import EXAMPLE, Grid
from fsaspec.syntax.table.headings import (
    BadHeading,
    Heading,
    doubts_about_first_words,
    doubts_about_labels,
    labels_in,
    read_heading,
)
from fsaspec.syntax.table.layout import READING, Layout
from fsaspec.syntax.table.notation import (
    CAPTION_HEADER,
    EMPTY_SET,
    NO,
    UNKNOWN_MARKS,
    YES,
    folded,
    is_closure,
    is_corner,
    is_no_move,
    may_be_italic,
    members,
    name_key,
    plain_name,
    unquoted,
    without_marks,
)
from fsaspec.syntax.table.notes import noted_keys
from fsaspec.text.label_looks import stand_in_for_epsilon
from fsaspec.text.quoting import format_name, is_bare_name
from fsaspec.text.wording import clipped

_TITLE = re.compile(r"(?:dfa|nfa|enfa) (?P<name>\w+'*)")
_MARK_HEADING = re.compile(
    r"(?:is )?(?:(?P<start>start|initial)|accepts?|accepting|final)(?: state)?\??", re.IGNORECASE
)
# The last column of a working's result only repeats the states under other names.
_OTHER_NAMES = "name in the source"
_REMARKS = re.compile(r"(?:meaning|description|explanation|remark|comment|note)s?", re.IGNORECASE)
_OUTPUT = re.compile(r"(?:\w+ )?(?:outputs?|o/p)(?: \S+)?", re.IGNORECASE)
_ROW_NUMBERS = re.compile(
    r"|[#№]|(?:s\.? ?|sl\.? ?|row )?(?:no|nr|num|number)\.?|row|line|index|id", re.IGNORECASE
)
_LIST_OF_TRANSITIONS = re.compile(
    r"(?:from|source)(?: state)?,\w+,(?:to|target|destination)(?: state)?|.*,(?:input|symbol),next state",
    re.IGNORECASE,
)
_SPREADSHEET_ERROR = re.compile(r"#[\w/]+[?!]|Err:\d+")
_NAME_WITH_DIGITS = re.compile(r"\D\d*")
_TO_QUOTE = "For a symbol, put the heading in single quotes."


class Table(NamedTuple):
    name: str | None
    """From a title such as `dfa Ends01`."""
    states: Sequence[str]
    spans: Sequence[Span]
    """Where each state is first named."""
    start: Sequence[int]
    accept: Sequence[int]
    alphabet: Sequence[SymbolSet]
    edges: Sequence[Edge]
    warnings: Sequence[Diagnostic]


def read_table(layout: Layout, lines: Sequence[str], budget: Budget) -> Table:
    """Raises SpecError, with one finding, or LimitExceeded."""
    return _Reader(layout, Grid(layout, lines, budget), budget).table()


class _Reader:
    def __init__(self, layout: Layout, grid: Grid, budget: Budget) -> None:
        self._layout = layout
        self._grid = grid
        self._budget = budget
        self._numbers: dict[str, int] = {}
        self._spans: dict[str, Span] = {}
        self._start: set[int] = set()
        self._accept: set[int] = set()
        self._targets_of: dict[str, list[int]] = {}
        self._has_set_doubt = False

    def table(self) -> Table:
        grid = self._grid
        self._budget.check_states(len(grid.rows), "The table")
        if _LIST_OF_TRANSITIONS.fullmatch(",".join(grid.heading.filled())):
            problem = "heads a list of transitions, not a table with a column for each symbol"
            raise grid.error(grid.heading, self._layout.state_column, problem, EXAMPLE)
        for row in grid.rows:
            self._add_row(row)
        columns = [at for at in range(len(grid.heading.cells)) if at != self._layout.state_column]
        mark_columns = [column for column in columns if self._holds_only_marks(column)]
        mark_columns += [at for at in columns if at not in mark_columns and self._holds_yes_and_no(at)]
        self._add_noted_marks()
        headings = self._headings([at for at in columns if at not in mark_columns and not self._is_aside(at)])
        self._doubt_symbols(headings)
        edges = list(self._edges(headings))
        for column in headings:
            self._refuse_column_of_other_text(column)
        title = _TITLE.fullmatch(self._layout.title)
        return Table(
            title["name"] if title else None,
            list(self._spans),
            list(self._spans.values()),
            sorted(self._start),
            sorted(self._accept),
            [heading.symbols for heading in headings.values() if heading.symbols],
            edges,
            grid.warnings,
        )

    def _add_row(self, row: Row) -> None:
        column, error = self._layout.state_column, self._grid.error
        text = row.text_at(column)
        name, is_start, is_accepting = without_marks(text)
        if not name:
            raise error(row, column, "names no state", "Each row begins with its state, and has one line.")
        if _SPREADSHEET_ERROR.fullmatch(name):
            advice = "A spreadsheet takes ->q0 for a formula. Write →q0 or >q0."
            raise error(row, column, "is a spreadsheet's error, not a state", advice)
        self._refuse_italics(row, column)
        if name[0] in UNKNOWN_MARKS or (" " in name and name.endswith(")") and not name.startswith("(")):
            advice = "Mark a start with →, -> or >, and an accepting state with *. Quote any other name."
            raise error(row, column, "has a mark that is not known", advice)
        if name_key(name) in self._numbers or plain_name(name) in self._spans:
            advice = "Give each state one row, and put several targets in one cell, as in {p, q}."
            raise error(row, column, "names a state that already has a row", advice)
        number = self._add_state(name, row.cells[column].span)
        self._mark(number, is_start, is_accepting)

    def _refuse_italics(self, row: Row, column: int) -> None:
        if may_be_italic(row.text_at(column)):
            advice = "Write one * before an accepting state."
            raise self._grid.error(row, column, "may be in italics, or accepting", advice)

    def _add_noted_marks(self) -> None:
        """A line such as `Final: q1` takes the place of marks, or repeats them."""
        for is_start, marked in ((True, self._start), (False, self._accept)):
            notes = [note for note in self._layout.notes if note.is_start == is_start]
            kind = "start" if is_start else "accepting"
            noted: set[int] = set()
            for note in notes:
                keys = noted_keys(note, self._numbers)
                if keys is None:
                    message = f"this line is left out, because not all of its {kind} states have a row"
                    self._grid.warn_at(note.span, message, "List their names, with commas between them.")
                noted.update(self._numbers[key] for key in keys or ())
            if noted and marked and noted != marked:
                message = f"this line names other {kind} states than the table marks"
                raise self._grid.error_at(notes[0].span, message, "Make them agree, or remove the line.")
            marked |= noted

    def _add_state(self, name: str, span: Span) -> int:
        self._spans[plain_name(name)] = span
        return self._numbers.setdefault(name_key(name), len(self._numbers))

    def _mark(self, state: int, is_start: bool, is_accepting: bool) -> None:
        if is_start:
            self._start.add(state)
        if is_accepting:
            self._accept.add(state)

    def _holds_only_marks(self, column: int) -> bool:
        """Takes the marks of such a column. One with no heading and no content counts too."""
        marks = [without_marks(row.text_at(column)) for row in self._grid.rows]
        if not all(is_no_move(each.name) for each in marks):
            return False
        is_beside_symbols = column > self._layout.state_column and self._grid.heading.text_at(column)
        if is_beside_symbols and not any(each.start or each.accepting for each in marks):
            return False
        for state, (_, is_start, is_accepting) in enumerate(marks):
            self._refuse_italics(self._grid.rows[state], column)
            self._mark(state, is_start, is_accepting)
        return True

    def _holds_yes_and_no(self, column: int) -> bool:
        """Takes the marks of a column such as `accepting?`, unless that is the name of a symbol."""
        grid = self._grid
        heading = _MARK_HEADING.fullmatch(grid.heading.text_at(column))
        texts = {row.text_at(column) for row in grid.rows if not is_no_move(row.text_at(column))}
        if not heading or not texts or not {text.lower() for text in texts} <= YES | NO:
            return False
        marked = self._start if heading["start"] else self._accept
        if all(name_key(text) in self._numbers for text in texts):
            if marked:
                return False
            advice = f"For marks write yes and no. {_TO_QUOTE}"
            raise grid.error(grid.heading, column, "may head marks, or be a symbol", advice)
        marked.update(state for state, row in enumerate(grid.rows) if row.text_at(column).lower() in YES)
        return True

    def _holds_captions(self, column: int) -> bool:
        """A lexer's table names the rule of each accepting state, and of no other."""
        if self._grid.heading.text_at(column) != CAPTION_HEADER:
            return False
        texts = [row.text_at(column) for row in self._grid.rows]
        with_text = {state for state, text in enumerate(texts) if not is_no_move(text)}
        names_a_state = any(self._state_named(name) is not None for text in texts for name in members(text))
        return with_text == self._accept and not names_a_state

    def _counts_rows(self, column: int) -> bool:
        texts = [row.text_at(column).rstrip(".)") for row in self._grid.rows]
        first = 0 if texts[0] == "0" else 1
        return all(text == str(number) for number, text in enumerate(texts, first))

    def _is_aside(self, column: int) -> bool:
        """Whether the column only tells more about each state. Warns, unless it is one of our own."""
        grid = self._grid
        text = grid.heading.text_at(column)
        if text == _OTHER_NAMES or self._holds_captions(column):
            return True
        is_before, counts_rows = column < self._layout.state_column, self._counts_rows(column)
        if is_before and counts_rows and _ROW_NUMBERS.fullmatch(text):
            return True
        # Where the states are numbers too, the column may hold targets.
        counts_rows = counts_rows and self._state_named(grid.rows[0].text_at(column)) is None
        names_other_states = is_before and (is_corner(text) or counts_rows)
        is_prose = _REMARKS.fullmatch(text) and all(
            self._state_named(name) is None for row in grid.rows for name in members(row.text_at(column))
        )
        if not (names_other_states or is_prose or is_closure(text)):
            return False
        grid.warn(grid.heading, column, "is not read as a symbol, so its column is left out", _TO_QUOTE)
        return True

    def _headings(self, columns: Sequence[int]) -> dict[int, Heading]:
        grid, headings = self._grid, {}
        seen: set[Heading] = set()
        for column in columns:
            text = grid.heading.text_at(column)
            if column < self._layout.state_column:
                row = next(
                    row for row in grid.rows if not is_no_move(without_marks(row.text_at(column)).name)
                )
                raise grid.error(row, column, "stands before the state, but is not a mark such as → or *")
            if _OUTPUT.fullmatch(text) and not self._accept:
                raise grid.error(
                    grid.heading, column, "shows that this is a Moore machine, which cannot be read"
                )
            try:
                heading = headings[column] = read_heading(text)
            except BadHeading as problem:
                raise grid.error(grid.heading, column, *problem.args) from None
            if heading in seen:
                raise grid.error(grid.heading, column, "heads two columns", "Give each symbol one column.")
            seen.add(heading)
            if heading.doubt:
                grid.warn(grid.heading, column, *heading.doubt)
        return headings

    def _doubt_symbols(self, headings: dict[int, Heading]) -> None:
        """Of a heading that does not fit among the others."""
        grid = self._grid
        columns = {grid.heading.text_at(column): column for column in headings}
        if letter := stand_in_for_epsilon(columns):
            grid.warn(grid.heading, columns[letter], "is read as a letter", "For ε-moves, write ε or eps.")
        labels = {label: column for text, column in columns.items() for label in labels_in(text)}
        for label, meaning, advice in doubts_about_labels(labels):
            part = "" if label in columns else f"holds {clipped(label)}, which "
            grid.warn(grid.heading, labels[label], part + meaning, advice)
        for text, meaning, advice in doubts_about_first_words(columns):
            grid.warn(grid.heading, columns[text], meaning, advice)
        words = [text for text in columns if len(text) > 1]
        if (
            len(words) == 1 < len(columns)
            and words[0].replace(" ", "").isalpha()
            and not headings[columns[words[0]]].has_epsilon
        ):
            column = columns[words[0]]
            if {row.text_at(column) for row in grid.rows} == {"0", "1"}:
                problem = "is read as a symbol, although its column may hold outputs or marks"
                grid.warn(grid.heading, column, problem, _TO_QUOTE)

    def _edges(self, headings: dict[int, Heading]) -> Iterator[Edge]:
        for source, row in enumerate(self._grid.rows):
            for column, heading in headings.items():
                text = row.text_at(column)
                if text not in self._targets_of:
                    self._targets_of[text] = self._targets(row, column)
                for target in self._targets_of[text]:
                    if heading.symbols:
                        yield source, heading.symbols, target
                    if heading.has_epsilon:
                        yield source, None, target

    def _refuse_column_of_other_text(self, column: int) -> None:
        """Such as remarks. States without a row have the highest numbers."""
        rows = self._grid.rows
        targets = [target for row in rows for target in self._targets_of[row.text_at(column)]]
        if len(targets) > 1 and min(targets) >= len(rows):
            advice = "Remove the column, or give its states rows."
            raise self._grid.error(self._grid.heading, column, "heads a column that names no row", advice)

    def _state_named(self, text: str) -> int | None:
        """A target may repeat the marks of its row."""
        name, is_start, is_accepting = without_marks(text)
        state = self._numbers.get(name_key(name))
        if (is_start and state not in self._start) or (is_accepting and state not in self._accept):
            return None
        return state

    def _targets(self, row: Row, column: int) -> list[int]:
        text = row.text_at(column)
        if is_no_move(text):
            return []
        names = members(text)
        whole = self._state_named(text)
        if whole is not None:
            is_set_too = names != [text] and None not in map(self._state_named, names)
            if is_set_too and not self._has_set_doubt:
                self._has_set_doubt = True
                advice = "That holds for every set that has a row. For a choice of states, remove the row."
                self._grid.warn(row, column, "is read as the one state that has this row", advice)
            return [whole]
        if name_key(text) == EMPTY_SET:
            return []
        return [state for name in names for state in self._states_in(name, row, column)]

    def _states_in(self, name: str, row: Row, column: int) -> list[int]:
        for words in ([name], name.split()):
            states = [state for word in words if (state := self._state_named(word)) is not None]
            if states and len(states) == len(words):
                return states
        if advice := self._why_not_a_new_state(name):
            raise self._grid.error(row, column, "names no state that has a row", advice)
        problem = f"names {clipped(format_name(plain_name(name)))}, which has no row"
        self._grid.warn(row, column, problem, "It is read as a state that rejects and has no transition.")
        self._budget.check_states(len(self._numbers) + 1, "The table")
        return [self._add_state(name, row.cells[column].span)]

    def _why_not_a_new_state(self, name: str) -> str | None:
        if "/" in name and self._state_named(name.partition("/")[0].strip()) is not None:
            return "If it holds a state and an output, this is a Mealy machine's table, which cannot be read."
        if not (unquoted(name) or (name and is_bare_name(name))) or plain_name(name) in self._spans:
            return "A cell holds a state, a set such as {p, q}, or - for no transition."
        if name_key(name) == name_key(self._grid.heading.text_at(self._layout.state_column)):
            return "That row was taken for the heading. Add a heading above it, such as state, 0, 1."
        if f"{name}F" in self._spans:
            return f"If the F of {clipped(name)}F marks an accepting state, write *{clipped(name)}."
        if any(name + mark in self._spans for mark in UNKNOWN_MARKS):
            return "Its row has a mark that is not known. Mark a start with →, and an accepting state with *."
        self._budget.spend(len(self._spans), READING)
        if similar := next((each for each in self._spans if folded(each) == folded(name)), None):
            return f"Did you mean {clipped(format_name(similar))}?"
        for parts in (list(name), _NAME_WITH_DIGITS.findall(name)):
            if len(parts) > 1 and all(name_key(part) in self._numbers for part in parts):
                return f"For several states, write {clipped('{' + ', '.join(parts) + '}')}."
        return None
