"""Findings as text for people."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from fsaspec.cli.output import as_shown, styled
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Span
from fsaspec.text.quoting import printable
from fsaspec.text.width import display_width

# Of a long line, this much is shown on each side of the span's start.
_BEFORE, _AFTER = 60, 100
_RELATED_SHOWN = 6

_Mark = tuple[Span, str, str, str]
"""A span, the character that underlines it, its label and its style."""


def position(path: str, span: Span) -> str:
    return path if span == FILE_START else f"{path}:{span.line + 1}:{span.start + 1}"


def concise(path: str, finding: Diagnostic) -> str:
    return printable(f"{path}:{finding}")


def full(path: str, finding: Diagnostic, lines: Sequence[str]) -> str:
    """The finding with its source lines. `lines` may be empty where there is no text to show."""
    marks: list[_Mark] = [(finding.span, "^", finding.label, finding.severity)]
    marks += [(span, "-", message, "dim") for span, message in finding.related[:_RELATED_SHOWN]]
    marks = [mark for mark in marks if mark[0] != FILE_START and mark[0].line < len(lines)]
    marks.sort(key=lambda mark: mark[0])
    spans = [*(span for span, *_ in marks), *(each.span for each in finding.elsewhere if each.text)]
    width = len(str(max((span.line + 1 for span in spans), default=0)))
    margin = " " * width

    report = [
        styled(f"{finding.severity}[{finding.code}]", finding.severity)
        + styled(f": {printable(finding.message)}", "bold"),
        f"{margin} {styled('┌─', 'dim')} {printable(position(path, finding.span))}",
        *_marked_lines(marks, lines, width),
    ]
    for other, span, message, text in finding.elsewhere:
        heading = position(other, span) if text else f"{position(other, span)}: {message}"
        report.append(f"{margin} {styled('┌─', 'dim')} {printable(heading)}")
        if text:
            report += _marked_lines([(span, "-", message, "dim")], {span.line: text}, width)
    report += [f"{margin} {styled('=', 'dim')} {printable(note)}" for note in _notes(finding)]
    return "\n".join(report)


def _marked_lines(
    marks: Sequence[_Mark], lines: Sequence[str] | Mapping[int, str], width: int
) -> Iterator[str]:
    previous = None
    for span, mark, label, style in marks:
        text, indent, length = _excerpt(lines[span.line], span)
        if (span.line, text) != previous:
            yield f"{styled(f'{span.line + 1:>{width}} │', 'dim')} {text}".rstrip()
        previous = span.line, text
        underline = styled(f"{mark * length} {printable(label)}".rstrip(), style)
        yield f"{' ' * width} {styled('│', 'dim')} {' ' * indent}{underline}"


def _notes(finding: Diagnostic) -> Iterator[str]:
    yield from finding.notes
    if len(finding.related) > _RELATED_SHOWN:
        yield f"{len(finding.related) - _RELATED_SHOWN:,} more related places are not shown."


def _excerpt(line: str, span: Span) -> tuple[str, int, int]:
    """The line as shown, and the indent and length of its underline."""
    first = 0 if len(line) <= _BEFORE + _AFTER else max(span.start - _BEFORE, 0)
    last = first + _BEFORE + _AFTER
    end = min(span.end if span.end_line == span.line else len(line), last)
    parts = (
        printable(part.replace("\t", "  ").replace("\xa0", " "))
        for part in (line[first : span.start], line[span.start : end], line[end:last])
    )
    # In one piece, because a sign's spelling depends on the quotes or slashes round it.
    before, inside, after = as_shown("\0".join(parts)).split("\0")
    if first > 0:
        before = as_shown("…") + before
    if last < len(line):
        after += "…"
    return (
        before + inside + after,
        display_width(before),
        display_width(inside) or 1,
    )
