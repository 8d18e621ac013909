"""Text to a Document. It never raises on bad text."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from fsaspec.model.budget import DEFAULT_LIMITS, Budget, LimitExceeded, Limits
from fsaspec.model.diagnostic import Diagnostic
from fsaspec.syntax.blocks import assemble
from fsaspec.syntax.document import Document
from fsaspec.syntax.errors import past_limit, placed
from fsaspec.syntax.line_parser import parse_line
from fsaspec.syntax.plain_lines import PlainLine, plain_line
from fsaspec.syntax.recovery.not_a_spec import why_not_a_spec
from fsaspec.syntax.statements import BlockEnd, Broken, Line
from fsaspec.text.edits import split_lines
from fsaspec.text.keywords import DEFINING_KEYWORDS, EXPRESSION_STATEMENTS

_SPARE_LINES = 1000
_POLL_INTERVAL = 256
_GIVE_UP_FACTOR = 20
"""Reading stops when the broken lines are this many times more than max-findings."""
_DEFINITION_KEYWORD = "|".join(sorted(DEFINING_KEYWORDS | EXPRESSION_STATEMENTS))
_DEFINITION = re.compile(rf"\s*+(?:{_DEFINITION_KEYWORD})\b\s*+[^-,']")
"""A line that counts towards max-definitions, as an assertion does too."""


def _parsed(text: str, limits: Limits, explain: bool) -> Line | PlainLine:
    plain = plain_line(text) if len(text) <= limits.max_line_length else None
    return plain or parse_line(text, limits, explain=explain)


class _LineCache:
    """Parsed lines by their text. It holds at most twice as many as the last text had, plus _SPARE_LINES."""

    def __init__(self) -> None:
        self._entry: tuple[Limits, dict[str, Line | PlainLine]] = (DEFAULT_LIMITS, {})

    def parse(self, texts: Sequence[str], limits: Limits, budget: Budget | None) -> list[Line | PlainLine]:
        # Threads share the cache without a lock: an entry is replaced whole, and a lost line is parsed again.
        cached_limits, known = self._entry
        if cached_limits != limits:
            known = {}
        elif len(known) > 2 * len(texts) + _SPARE_LINES:
            known = {text: known[text] for text in texts if text in known}
        self._entry = limits, known
        lines: list[Any] = list(map(known.get, texts))
        broken_count = 0
        for number, line in enumerate(lines):
            if line is None:
                if budget and number % _POLL_INTERVAL == 0:
                    budget.poll()
                text = texts[number]
                # Errors past this count are never shown, and explaining one costs ten times the parse.
                explain = broken_count <= limits.max_findings
                line = lines[number] = known.get(text) or _parsed(text, limits, explain)
                if explain or not line.error:
                    known[text] = line
            if line.error:
                broken_count += 1
                if broken_count > _GIVE_UP_FACTOR * limits.max_findings:
                    return lines[: number + 1]
        return lines


_CACHE = _LineCache()


def parse_document(text: str, limits: Limits = DEFAULT_LIMITS, budget: Budget | None = None) -> Document:
    """The budget is only for cancelling. A text that is too large, or not a spec, gives just one error."""
    texts = split_lines(text)
    if excess := too_large(text, texts, limits):
        return _errors_only(texts, [past_limit(excess, 0, 0).diagnostic])
    if refusal := why_not_a_spec(texts, lambda line: _is_statement(line, limits)):
        return _errors_only(texts, [refusal])
    lines = _CACHE.parse(texts, limits, budget)
    if len(lines) < len(texts):
        errors = [placed(line.error, number, None) for number, line in enumerate(lines) if line.error]
        return _given_up(texts, errors, limits)
    most_errors = _GIVE_UP_FACTOR * limits.max_findings
    document = assemble(texts, lines, most_errors)
    if len(document.errors) > most_errors:
        return _given_up(texts, document.errors, limits)
    if len(document.errors) > 1:
        from fsaspec.syntax.recovery.pasted_tables import with_tables_merged

        return document._replace(errors=with_tables_merged(document))
    return document


def _is_statement(text: str, limits: Limits) -> bool:
    """A lone } does not count, since it is a line of many other formats."""
    statement = parse_line(text, limits, explain=False).statement
    return not isinstance(statement, Broken | BlockEnd)


def _given_up(texts: Sequence[str], errors: Sequence[Diagnostic], limits: Limits) -> Document:
    subject = "The file is not checked, as its count of syntax errors"
    refusal = past_limit(LimitExceeded("max-findings", limits.max_findings, subject), 0, 0).diagnostic
    return _errors_only(texts, [refusal, *errors[: limits.max_findings - 1]])


def _errors_only(texts: Sequence[str], errors: Sequence[Diagnostic]) -> Document:
    return Document(texts, [Line(None)] * len(texts), [], [], errors, {})


def too_large(text: str, texts: Sequence[str], limits: Limits) -> LimitExceeded | None:
    """Known without parsing, so that the refusal comes at once. `texts` are the lines of `text`."""
    size = len(text) if text.isascii() else len(text.encode("utf-8", "surrogatepass"))
    if size > limits.max_file_size:
        return LimitExceeded("max-file-size", limits.max_file_size, "The file")
    # The empty text after the last line end is not a line.
    line_count = len(texts) if texts[-1] else len(texts) - 1
    if line_count > limits.max_lines:
        return LimitExceeded("max-lines", limits.max_lines, "The file")
    most = limits.max_definitions
    if len(texts) > most and sum(1 for _ in filter(_DEFINITION.match, texts)) > most:
        return LimitExceeded("max-definitions", most, "The file")
    return None
