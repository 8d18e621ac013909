"""An automaton's transition table, as plain text cells."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.symbols import SymbolSet, natural_key, symbol_key
from fsaspec.syntax.table.notation import CAPTION_HEADER, WrittenNames, written_heading
from fsaspec.text.quoting import printable
from fsaspec.text.width import display_width, padded
from fsaspec.text.wording import counted

START_MARK = "→"
ACCEPT_MARK = "*"
NO_MOVE = "–"
LEGEND = f"{START_MARK} start, {ACCEPT_MARK} accepting, {NO_MOVE} no transition"

# An alphabet this small gets a column for each symbol, even for those that behave alike.
_SPELLED_OUT = 8
_STEPS_PER_CELL = 10


class TableRow(NamedTuple):
    state: int
    name: str
    start: bool
    accepting: bool
    cells: tuple[str, ...]

    @property
    def marks(self) -> str:
        start = START_MARK if self.start else ""
        accepting = ACCEPT_MARK if self.accepting else ""
        return start + accepting


class Table(NamedTuple):
    headers: tuple[str, ...]
    """One for each cell of a row: the symbols, then ε where there are ε-moves, then a lexer's rule."""
    rows: tuple[TableRow, ...]
    hidden_rows: int
    hidden_columns: int

    @property
    def note(self) -> str:
        """A sentence that says what is not shown. Empty if all is shown."""
        counts = ((self.hidden_rows, "state"), (self.hidden_columns, "column"))
        parts = [counted(count, f"more {noun}") for count, noun in counts if count]
        return f"… and {' and '.join(parts)}, not shown." if parts else ""

    def grid(self) -> list[list[str]]:
        """The header and each row, led by a cell for the marks and one for the state."""
        return [["", "state", *self.headers], *([row.marks, row.name, *row.cells] for row in self.rows)]


def transition_table(
    automaton: Automaton,
    *,
    states: Sequence[int] | None = None,
    symbols: SymbolSet | None = None,
    most_rows: int | None = None,
    most_columns: int | None = None,
) -> Table:
    """`states` picks rows, and `symbols` picks the columns that hold any of them."""
    graph, names = automaton.graph, WrittenNames(automaton.states)
    columns = list(enumerate(graph.classes))
    if sum(map(len, graph.classes)) <= _SPELLED_OUT:
        columns = [(number, SymbolSet.of(symbol)) for number, members in columns for symbol in members]
        columns.sort(key=lambda column: symbol_key(column[1].sample()))
    if symbols is not None:
        columns = [column for column in columns if column[1] & symbols]
    shown_columns = columns[:most_columns]
    wanted = range(graph.size) if states is None else states
    with_epsilon = bool(graph.epsilon) and symbols is None
    as_sets = automaton.kind != "dfa"

    def cell(targets: Iterable[int]) -> str:
        listed = ", ".join(sorted((names[target] for target in targets), key=natural_key))
        if not listed:
            return NO_MOVE
        return "{" + listed + "}" if as_sets else listed

    rows = []
    for state in wanted[:most_rows]:
        cells = [cell(graph.rows[state].get(number, ())) for number, _ in shown_columns]
        if with_epsilon:
            cells.append(cell(graph.epsilon.get(state, ())))
        if automaton.captions:
            cells.append(printable(automaton.captions.get(state, "")))
        rows.append(TableRow(state, names[state], state in graph.initial, state in graph.final, tuple(cells)))
    headers = [written_heading(members) for _, members in shown_columns]
    if with_epsilon:
        headers.append("ε")
    if automaton.captions:
        headers.append(CAPTION_HEADER)
    return Table(tuple(headers), tuple(rows), len(wanted) - len(rows), len(columns) - len(shown_columns))


def whole_table(automaton: Automaton, budget: Budget) -> Table:
    budget.spend(_STEPS_PER_CELL * automaton.graph.size * len(automaton.graph.classes), "Writing the table")
    return transition_table(automaton)


def aligned(grid: Sequence[Sequence[str]]) -> list[str]:
    """Rows of cells as lines, with the columns lined up."""
    widths = [max(map(display_width, column)) for column in zip(*grid, strict=True)]
    return ["  ".join(map(padded, row, widths)).rstrip() for row in grid]
