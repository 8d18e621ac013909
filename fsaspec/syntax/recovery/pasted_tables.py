"""A pasted transition table gets one error, instead of one for each row, and a fix that makes it a block."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from fsaspec.model.automaton import Automaton, narrowest_kind
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Fix, Span, SpecError, TextEdit
from fsaspec.model.graph import Graph
from fsaspec.syntax.document import Document
from fsaspec.syntax.printing.writer import write_automaton
from fsaspec.syntax.statements import Header, RegexDefinition
from fsaspec.syntax.table.cells import is_border
from fsaspec.syntax.table.layout import Layout, find_tables
from fsaspec.syntax.table.reader import Table, read_table
from fsaspec.text.edits import indentation
from fsaspec.text.quoting import format_label, format_name
from fsaspec.text.wording import SHORT, clipped

# This runs at each keystroke. It is enough for a table of some thousand cells.
_MOST_STEPS = 500_000
_MOST_CHARACTERS = 50_000
_COMMENT = re.compile(r"(?:^\s*+#|\s#\s++\S{2}).*")
_BROKEN_STATEMENT = re.compile(r"\w\s?-[^\s|,;-]++-|\w\s->|^\s*+(?:regex|assert)\s|\{\s*+$")
_NEW_NAME = "M"


def only_a_table(texts: Sequence[str]) -> Diagnostic | None:
    """For a text with no statement. Its fix keeps the lines round the table as comments."""
    lines = range(len(texts))
    with suppress(LimitExceeded):
        budget = Budget().portion(_MOST_STEPS)
        if len(layouts := _tables_in(texts, lines, budget)) == 1:
            found = _finding(layouts[0], texts, lines, _NEW_NAME, budget)
            note = "The fsa command reads it as it is if it is named .csv or .table, or with --from table."
            return found._replace(notes=(*found.notes, note))
    return None


def with_tables_merged(document: Document) -> list[Diagnostic]:
    """The errors in the order of their lines. Those on the rows of one table become one error."""
    errors = {error.span.line: error for error in document.errors}
    budget = Budget().portion(_MOST_STEPS)
    names = _free_names(document)
    with suppress(LimitExceeded):
        for lines in _runs_of_broken_lines(document):
            for layout in _tables_in(document.texts, lines, budget):
                own = _lines_of(layout, document.texts, lines)
                block = document.block_at(own.start)
                name = None if block and isinstance(block.header, Header) else next(names)
                found = _finding(layout, document.texts, lines, name, budget, own)
                for line in own:
                    errors.pop(line, None)
                errors[found.span.line] = found._replace(definition=block.name if block else None)
    return [errors[line] for line in sorted(errors)]


def _free_names(document: Document) -> Iterator[str]:
    taken = {block.name for block in document.blocks}
    taken |= {each.name.text for _, each in document.statements if isinstance(each, RegexDefinition)}
    for number in range(1, len(document.texts) + 2):
        name = _NEW_NAME if number == 1 else f"{_NEW_NAME}{number}"
        if name not in taken:
            yield name


def _runs_of_broken_lines(document: Document) -> Iterator[range]:
    """Two or more of them, with only empty lines and comments between."""
    runs: list[range] = []
    for error in document.errors:
        line = error.span.line
        if _BROKEN_STATEMENT.search(document.texts[line]):
            continue
        if runs and not any(document.lines[between].statement for between in range(runs[-1].stop, line)):
            runs[-1] = range(runs[-1].start, line + 1)
        else:
            runs.append(range(line, line + 1))
    return (run for run in runs if len(run) > 1)


def _without_comments(texts: Sequence[str], lines: range) -> list[str]:
    return [_COMMENT.sub("", texts[line]) for line in lines]


def _tables_in(texts: Sequence[str], lines: range, budget: Budget) -> list[Layout]:
    """Their lines count from the first of `lines`."""
    if sum(len(texts[line]) + 1 for line in lines) > _MOST_CHARACTERS:
        return []
    found = find_tables(_without_comments(texts, lines), budget, evident_only=True)
    return [layout for layout in found if layout.heading or len(layout.rows) > 1]


def _lines_of(layout: Layout, texts: Sequence[str], lines: range) -> range:
    """With the borders above and below it."""
    first, last = lines[(layout.heading or layout.rows[0]).line], lines[layout.rows[-1].line]
    while first - 1 in lines and texts[first - 1].strip() and is_border(texts[first - 1]):
        first -= 1
    while last + 1 in lines and texts[last + 1].strip() and is_border(texts[last + 1]):
        last += 1
    return range(first, last + 1)


def _finding(
    layout: Layout,
    texts: Sequence[str],
    lines: range,
    name: str | None,
    budget: Budget,
    replaced: range | None = None,
) -> Diagnostic:
    """Without a `name`, the table stands in a block already. The fix replaces all `lines` by default."""
    own = _lines_of(layout, texts, lines)
    first = texts[own.start]
    found = Diagnostic(
        "syntax-error",
        "error",
        f"lines {own.start + 1} to {own.stop} look like a transition table, which is not a statement",
        Span.on_line(own.start, len(indentation(first)), len(first.rstrip())),
    )
    # With the lines above it left empty, a message about a cell has the file's own line number.
    padded = [""] * lines.start + _without_comments(texts, lines)
    try:
        table = read_table(_moved_down(layout, lines.start), padded, budget)
    except SpecError as problem:
        [error] = problem.diagnostics
        return found._replace(notes=(f"It cannot become a block yet: {error.message}.", *error.notes))
    statements = _statements(table, name, budget)
    replaced = replaced or lines
    kept = [comment[0].strip() for line in own if (comment := _COMMENT.search(texts[line]))]
    above = map(_as_comment, texts[replaced.start : own.start])
    below = map(_as_comment, texts[own.stop : replaced.stop])
    span = Span(replaced.start, 0, replaced[-1], len(texts[replaced[-1]]))
    edit = TextEdit(span, "\n".join([*above, *kept, *statements, *below]))
    title = "Turn the table into a block" if name else "Turn the table into transitions"
    doubts = (f"Note that {warning.message}." for warning in table.warnings[:3])
    return found._replace(notes=(*_advice(table), *doubts), fixes=(Fix(title, (edit,)),))


def _moved_down(layout: Layout, count: int) -> Layout:
    heading = layout.heading.moved_down(count) if layout.heading else None
    rows = [row.moved_down(count) for row in layout.rows]
    # In an editor, a cell is found by its line and not by a name such as C3.
    return layout._replace(heading=heading, rows=rows, style=layout.style._replace(is_sheet=False))


def _as_comment(text: str) -> str:
    return text if text.lstrip()[:1] in ("", "#") else f"# {text}"


def _statements(table: Table, name: str | None, budget: Budget) -> list[str]:
    size = len(table.states)
    graph = Graph.from_edges(size, table.edges, table.start, table.accept, table.alphabet, budget)
    # The moves alone decide, so that a DFA is a `dfa` once it is given a start.
    kind = narrowest_kind(graph if table.start else Graph.from_edges(size, table.edges, [0], [], [], budget))
    block = write_automaton(Automaton(graph, name or _NEW_NAME, table.states), kind).splitlines()
    return block if name else block[1:-1]


def _advice(table: Table) -> tuple[str, ...]:
    """For a reader who has no editor to apply the fix."""
    names = [format_name(name) for name in table.states]
    example = ""
    if table.edges:
        state = table.edges[0][0]
        moves = [edge for edge in table.edges[:3] if edge[0] == state]
        arrows = " and ".join(
            f"{names[state]} -{format_label(label)}-> {names[to]}" for _, label, to in moves
        )
        example = f": the row of {clipped(names[state], SHORT)} becomes {clipped(arrows, 100)}"
    return (
        f"Write each cell as a transition on a line of its own{example}.",
        "The state marked → goes on a start line, and those marked * on an accept line.",
    )
