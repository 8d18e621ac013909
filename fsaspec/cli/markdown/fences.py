"""Finds the fences, with the parser that VS Code's preview uses."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from fsaspec.model.budget import LimitExceeded, Limits
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Related, Span
from fsaspec.semantics.spec import resolve
from fsaspec.text.edits import split_lines

if TYPE_CHECKING:
    from markdown_it.token import Token

NO_FENCE = "has no fsa fence. One starts with the line ```fsa"
NO_TABLE = "It has no transition table either, with → or -> before its start state."

# As in the extension's preview.
_FSA_INFO = re.compile(r"\s*fsa($|[\s:,{])", re.IGNORECASE)
_LINE_NUMBER = re.compile(r"\blines? [0-9]")


class Fence(NamedTuple):
    opening: Span
    """From the backticks or tildes to the end of their line."""
    text: str
    """The code, without the marks of the lists and quotes around it. Lines end in LF."""
    first_line: int
    """The Markdown's line on which `text` begins."""
    indents: Sequence[int]
    """For each line of `text`, how much further right it stands in the Markdown."""

    def placed(self, findings: Iterable[Diagnostic]) -> list[Diagnostic]:
        """Findings about `text`, at their lines and columns in the Markdown."""
        return [
            found._replace(
                span=self._span(found.span),
                related=tuple(Related(self._span(span), message) for span, message in found.related),
            )
            for found in findings
        ]

    def _span(self, span: Span) -> Span:
        if span == FILE_START:
            return self.opening
        return Span(*self._position(span.line, span.start), *self._position(span.end_line, span.end))

    def _position(self, line: int, column: int) -> tuple[int, int]:
        indent = self.indents[line] if line < len(self.indents) else 0
        return self.first_line + line, max(0, column + indent)


def find_fences(markdown: str, limits: Limits) -> list[Fence]:
    """In the order of the file. Raises LimitExceeded."""
    lines = split_lines(markdown)
    if len(lines) > limits.max_lines:
        raise LimitExceeded("max-lines", limits.max_lines, "The file")
    return [_fence(token, lines) for token in blocks_of(markdown) if is_fsa_fence(token)]


def fences_to_read(markdown: str, limits: Limits) -> list[Fence]:
    """As `find_fences`, but a line number in the message of an error is the Markdown's too."""
    return [_with_file_line_numbers(fence, limits) for fence in find_fences(markdown, limits)]


def blocks_of(markdown: str) -> list[Token]:
    from markdown_it import MarkdownIt

    return MarkdownIt("js-default", {"html": True}).disable("inline").parse(markdown)


def is_fsa_fence(token: Token) -> bool:
    return token.type == "fence" and _FSA_INFO.match(token.info) is not None


def _fence(token: Token, lines: Sequence[str]) -> Fence:
    assert token.map is not None
    number = token.map[0]
    opening = Span.on_line(number, lines[number].index(token.markup), len(lines[number]))
    code = token.content.removesuffix("\n").split("\n") if token.content else []
    # The parser takes characters only from the start of a line.
    indents = [len(lines[number + 1 + index]) - len(line) for index, line in enumerate(code)]
    return Fence(opening, token.content, number + 1, indents)


def _with_file_line_numbers(fence: Fence, limits: Limits) -> Fence:
    """Puts empty lines before the code. Doing so for every fence would make a long file slow."""
    if not any(_LINE_NUMBER.search(error.message) for error in resolve(fence.text, limits).diagnostics):
        return fence
    count = fence.first_line
    return Fence(fence.opening, "\n" * count + fence.text, 0, [0] * count + list(fence.indents))
