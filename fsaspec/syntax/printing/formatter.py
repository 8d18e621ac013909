"""The canonical layout. It changes only white space, and leaves a line with a syntax error as it is."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from fsaspec.model.budget import DEFAULT_LIMITS, Limits
from fsaspec.model.diagnostic import Span, TextEdit
from fsaspec.syntax import statements as st
from fsaspec.syntax.document import Document
from fsaspec.syntax.parser import parse_document
from fsaspec.syntax.printing.spacing import INDENT, laid_out
from fsaspec.syntax.scanner import scan
from fsaspec.text.edits import apply_edits, line_edit
from fsaspec.text.width import display_width


class _Row(NamedTuple):
    head: str = ""
    """A definition up to its name, so that the `=` of neighbours can be aligned."""
    code: str = ""
    comment: str = ""
    """A comment after a statement."""


def format_text(text: str, limits: Limits = DEFAULT_LIMITS) -> str:
    return apply_edits(text, format_edits(parse_document(text, limits)))


def format_edits(document: Document) -> list[TextEdit]:
    """Small edits, so that an editor keeps its cursor and every line keeps its own line end."""
    if document.errors and not any(line.statement or line.error for line in document.lines):
        return []
    faulty = {error.span.line for error in document.errors}
    faulty.update(number for number, line in enumerate(document.lines) if line.error)
    filled = [
        number for number, line in enumerate(document.lines) if line.statement or line.comment or line.error
    ]
    edits = list(_blank_line_edits(document, filled))
    for numbers in _paragraphs(document, filled):
        rows = [
            _Row(code=document.texts[each]) if each in faulty else _row(document, each) for each in numbers
        ]
        rows = list(_aligned(rows, lambda row: bool(row.head), _join_head))
        for number, row in zip(
            numbers, _aligned(rows, lambda row: bool(row.comment), _join_comment), strict=True
        ):
            if row.code != document.texts[number]:
                edits.append(line_edit(number, document.texts[number], row.code))
    return sorted(edits, key=lambda edit: edit.span)


def _paragraphs(document: Document, filled: Sequence[int]) -> list[list[int]]:
    """The runs of lines that will have no blank line between them."""
    paragraphs = [[number] for number in filled[:1]]
    for above, below in pairwise(filled):
        if _blank_lines_between(document, above, below):
            paragraphs.append([])
        paragraphs[-1].append(below)
    return paragraphs


def _row(document: Document, number: int) -> _Row:
    tokens, comment_token = scan(document.texts[number])
    statement = document.lines[number].statement
    block = document.block_at(number)
    indent = INDENT if block and number > block.line and not isinstance(statement, st.BlockEnd) else ""
    comment = comment_token.text.rstrip() if comment_token else ""
    if not tokens:
        return _Row(code=indent + comment)
    if isinstance(statement, st.RegexDefinition | st.TokenRule):
        head = f"{indent}{tokens[0].text:5} {tokens[1].text}"
        return _Row(head, laid_out(tokens).removeprefix(laid_out(tokens[:2])), comment)
    return _Row(code=indent + laid_out(tokens), comment=comment)


def _aligned(
    rows: Sequence[_Row], belongs: Callable[[_Row], bool], join: Callable[[list[_Row]], list[_Row]]
) -> Iterator[_Row]:
    for together, run in groupby(rows, belongs):
        members = list(run)
        if together:
            members = join(members)
        yield from members


def _join_head(run: list[_Row]) -> list[_Row]:
    heads = _padded([row.head for row in run])
    return [_Row("", head + row.code, row.comment) for head, row in zip(heads, run, strict=True)]


def _join_comment(run: list[_Row]) -> list[_Row]:
    codes = _padded([row.code for row in run])
    return [_Row(code=f"{code}  {row.comment}") for code, row in zip(codes, run, strict=True)]


def _padded(texts: Sequence[str], widest: int = 80) -> list[str]:
    """Padded to the same width. A text wider than `widest` does not count for that width."""
    widths = [display_width(text) for text in texts]
    column = max((width for width in widths if width <= widest), default=0)
    return [text + " " * (column - width) for text, width in zip(texts, widths, strict=True)]


def _blank_line_edits(document: Document, filled: Sequence[int]) -> Iterator[TextEdit]:
    texts = document.texts
    end = len(texts) - 1
    if not filled:
        if texts != [""]:
            yield TextEdit(Span(0, 0, end, len(texts[end])), "")
        return
    if filled[0]:
        yield TextEdit(Span(0, 0, filled[0], 0), "")
    for above, below in pairwise(filled):
        wanted = [""] * _blank_lines_between(document, above, below)
        if texts[above + 1 : below] != wanted:
            yield TextEdit(Span(above + 1, 0, below, 0), "\n" * len(wanted))
    if texts[filled[-1] + 1 :] != [""]:
        yield TextEdit(Span(filled[-1], len(texts[filled[-1]]), end, len(texts[end])), "\n")


def _blank_lines_between(document: Document, above: int, below: int) -> int:
    upper, lower = document.lines[above].statement, document.lines[below].statement
    if isinstance(upper, st.Header) or isinstance(lower, st.BlockEnd):
        return 0
    if below > above + 1 or isinstance(upper, st.BlockEnd):
        return 1
    return 0
