"""Findings as data: where, what, why and what to do."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "info", "hint"]


class Span(NamedTuple):
    """A stretch of text. Lines and columns count from 0, columns in code points; the end is exclusive."""

    line: int
    start: int
    end_line: int
    end: int

    @staticmethod
    def on_line(line: int, start: int, end: int) -> Span:
        return Span(line, start, line, end)


FILE_START = Span(0, 0, 0, 0)
"""The place of a finding about a whole file."""


class TextEdit(NamedTuple):
    span: Span
    text: str
    """Lines end in LF here; whoever applies the edit writes the file's own line end."""


class Fix(NamedTuple):
    title: str
    edits: tuple[TextEdit, ...]
    safe: bool = False
    """It keeps the language and is the one obvious choice, so `--fix` may apply it."""


class Related(NamedTuple):
    span: Span
    message: str


class Elsewhere(NamedTuple):
    """A related place in another file."""

    path: str
    span: Span
    message: str
    text: str = ""
    """The line that holds the span. Empty where the file must not be quoted."""


class Diagnostic(NamedTuple):
    """One finding. `line`, `column`, `end_line` and `end_column` count from 1, as in the JSON output."""

    code: str
    severity: Severity
    message: str
    span: Span
    label: str = ""
    """A few words to print beside the carets."""
    related: tuple[Related, ...] = ()
    notes: tuple[str, ...] = ()
    """Whole sentences: why, then what to do."""
    definition: str | None = None
    states: tuple[str, ...] = ()
    witness: tuple[str, ...] | None = None
    fixes: tuple[Fix, ...] = ()
    """Fixes that cost nothing to work out. The others are computed on request."""
    elsewhere: tuple[Elsewhere, ...] = ()

    @property
    def line(self) -> int:
        return self.span.line + 1

    @property
    def column(self) -> int:
        return self.span.start + 1

    @property
    def end_line(self) -> int:
        return self.span.end_line + 1

    @property
    def end_column(self) -> int:
        return self.span.end + 1

    def __str__(self) -> str:
        return f"{self.line}:{self.column}: {self.severity}[{self.code}]: {self.message}"


class SpecError(Exception):
    """A text or a file that cannot be read as automata. `diagnostics` says why."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = list(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))
