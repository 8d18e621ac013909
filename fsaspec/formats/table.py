"""Transition tables as files: CSV, TSV, aligned text and Markdown. `syntax/table/` reads their cells."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import groupby

from fsaspec.formats.importing import Draft, Import, decoded, refusal
from fsaspec.formats.registry import Imported, ImportOptions
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import FILE_START, Span, SpecError
from fsaspec.queries.transition_table import LEGEND, NO_MOVE, START_MARK, aligned, whole_table
from fsaspec.syntax.table.cells import is_border
from fsaspec.syntax.table.grid import EXAMPLE
from fsaspec.syntax.table.layout import Layout, find_tables
from fsaspec.syntax.table.reader import Table, read_table
from fsaspec.text.decoding import looks_binary
from fsaspec.text.edits import split_lines

_EXPECTED = "a transition table"
_START_ADVICE = "Put →, -> or > before the start state"
# Those of Japan, China, Taiwan and Korea each have other bytes for →, so that sign tells them apart.
_CODE_PAGES_WITH_ARROW = ("cp932", "gbk", "cp950", "cp949")
_USUAL_CODE_PAGE = "cp1252"
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FSA_FENCE = re.compile(r"[\s>]*+(?:`{3,}+|~{3,}+)\s*+fsa\b", re.IGNORECASE)
_QUOTE = re.compile(r"^(?:\s*+>)++(?=\s*+\|)")
_KNOWN_PER_UNKNOWN = 2
# What our own hover and working say under a table that they cut short.
_CUT_SHORT = re.compile(r"… and .{,80}, not shown|The working is cut here")
# Where the list separator is a semicolon, Excel starts a new cell there, and would run a formula.
_BEFORE_FORMULA = re.compile(r';(?=[\s"]*+[-+=@－＋＝＠])')


def read(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    if data.startswith(_WORKBOOKS):
        raise refusal("this is a workbook, not text", FILE_START, "In the spreadsheet, save it as CSV UTF-8.")
    text, is_guessed = _text(data)
    lines = _lines(text, budget)
    layouts = find_tables(lines, budget)
    if not layouts:
        raise refusal(f"this is not {_EXPECTED}", FILE_START, EXAMPLE)
    return _imported(layouts, lines, name, Import(options, budget), is_encoding_guessed=is_guessed)


def read_markdown(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    """A page has other tables too, so only the evident ones count."""
    lines = _lines_of_page(data, budget)
    if any(map(_FSA_FENCE.match, lines)):
        advice = "The fsa command reads its fences. To read its tables, give the format table."
        raise refusal("Markdown with an fsa fence cannot be read here", FILE_START, advice)
    layouts = _tables_of_page(lines, budget)
    if not layouts:
        raise refusal("it has no fsa fence and no transition table", FILE_START, EXAMPLE)
    return _imported(layouts, lines, name, Import(options, budget))


def is_page_of_tables(data: bytes, budget: Budget, *, needs_start: bool) -> bool:
    """Whether the Markdown has a transition table and no `fsa` fence."""
    with suppress(SpecError, LimitExceeded):
        lines = _lines_of_page(data, budget)
        if not any(map(_FSA_FENCE.match, lines)):
            return any(layout.has_start or not needs_start for layout in _tables_of_page(lines, budget))
    return False


def _tables_of_page(lines: Sequence[str], budget: Budget) -> list[Layout]:
    return list(filter(_stands_out, find_tables(lines, budget, evident_only=True)))


def _stands_out(layout: Layout) -> bool:
    """Quotes and lists also begin with > and *, and prose and code have spaces, tabs and commas too."""
    if layout.heading is None:
        return False
    if layout.has_corner_word or not (layout.style.is_aligned or layout.style.is_sheet):
        return True
    names_its_rows = layout.known >= len(layout.rows) and layout.known > _KNOWN_PER_UNKNOWN * layout.unknown
    return names_its_rows and (layout.has_corner or layout.style.is_sheet)


def _lines_of_page(data: bytes, budget: Budget) -> list[str]:
    """In a quoted table, the > before each row marks no start."""
    lines: list[str] = []
    for _, group in groupby(_lines(decoded(data, "Markdown"), budget), lambda line: bool(_QUOTE.match(line))):
        run = list(group)
        unquoted = [_QUOTE.sub(lambda marks: " " * len(marks[0]), line) for line in run]
        lines += unquoted if any("--" in line and is_border(line) for line in unquoted) else run
    return lines


def _text(data: bytes) -> tuple[str, bool]:
    """The text, and whether its encoding is a guess. Excel's plain CSV is in the system's code page."""
    try:
        return decoded(data, _EXPECTED), False
    except SpecError:
        for code_page in _CODE_PAGES_WITH_ARROW:
            with suppress(UnicodeDecodeError):
                if START_MARK in data.decode(code_page):
                    return data.decode(code_page), False
        text = data.decode(_USUAL_CODE_PAGE, "replace")
        is_partly_utf8 = not data.decode("utf-8", "ignore").isascii()
        if not text.strip() or is_partly_utf8 or looks_binary(text):
            raise
        return text, True


def _lines(text: str, budget: Budget) -> list[str]:
    lines, limits = split_lines(text), budget.limits
    if len(lines) > limits.max_lines:
        raise LimitExceeded("max-lines", limits.max_lines, "The file")
    if max(map(len, lines)) > limits.max_line_length:
        raise LimitExceeded("max-line-length", limits.max_line_length, "A line of the table")
    return lines


def _imported(
    layouts: Sequence[Layout],
    lines: Sequence[str],
    name: str,
    job: Import,
    *,
    is_encoding_guessed: bool = False,
) -> Imported:
    for number, line in enumerate(lines):
        if _CUT_SHORT.match(line.lstrip(" *_>")):
            advice = "fsa convert --format table writes a whole one."
            raise refusal("the table is cut short", Span.on_line(number, 0, len(line)), advice)
    for layout in layouts:
        table = read_table(layout, lines, job.budget)
        span = (layout.heading or layout.rows[0]).span
        if is_encoding_guessed:
            _doubt_encoding(table, lines[span.line], span, job)
        for warning in table.warnings:
            job.warn(warning.message, warning.span, *warning.notes)
        if not table.accept and not job.options.accept:
            job.warn("no state is marked as accepting", span, "Put * before it, or name it with --accept.")
        job.add(_draft(table, name), span, _START_ADVICE)
    return job.result()


def _doubt_encoding(table: Table, heading: str, span: Span, job: Import) -> None:
    """A wrong guess only misspells a state, but it would change a symbol, and so the language."""
    advice = "In the spreadsheet, save it as CSV UTF-8."
    unsure = {each for each in heading if not each.isascii()}
    if any(
        each in symbols or each in "".join(symbols.names) for symbols in table.alphabet for each in unsure
    ):
        raise refusal("the file is not UTF-8, so the symbols in its heading cannot be told", span, advice)
    if not "".join(table.states).isascii():
        job.warn("the file is not UTF-8, so the states' names are read as Windows-1252", span, advice)


def _draft(table: Table, name: str) -> Draft:
    draft = Draft(table.name or name)
    for state, span in zip(table.states, table.spans, strict=True):
        draft.state(state)
        draft.mark(span)
    draft.start += table.start
    draft.accept += table.accept
    draft.alphabet += table.alphabet
    draft.edges += table.edges
    return draft


def write_text(automaton: Automaton, budget: Budget) -> str:
    lines = aligned(whole_table(automaton, budget).grid())
    return "\n".join([f"{automaton.kind} {automaton.name}", "", *lines, "", LEGEND, ""])


def write_sheet(automaton: Automaton, budget: Budget, delimiter: str) -> str:
    """In ASCII where the names allow. Otherwise with the byte-order mark that Excel needs."""
    table = whole_table(automaton, budget)
    rows = [["", "state", *("eps" if heading == "ε" else heading for heading in table.headers)]]
    for row in table.rows:
        cells = ("" if cell == NO_MOVE else cell for cell in row.cells)
        rows.append([row.marks.replace(START_MARK, ">"), row.name, *cells])
    sheet = io.StringIO()
    writer = csv.writer(sheet, delimiter=delimiter, lineterminator="\n")
    writer.writerows([_BEFORE_FORMULA.sub(r"\\x3b", cell) for cell in row] for row in rows)
    text = sheet.getvalue()
    return text if text.isascii() else "\ufeff" + text
