"""Publishing the findings of each version: the cheap ones at once, the expensive ones when they are known."""

from __future__ import annotations

import asyncio
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from lsprotocol import types

from fsaspec.checks.checker import capped
from fsaspec.checks.hints.search import HintTask
from fsaspec.checks.registry import RULES
from fsaspec.checks.schedule import Task
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Elsewhere
from fsaspec.semantics.findings import moved
from fsaspec.semantics.imports.loader import file_name
from fsaspec.text.edits import unchanged_ends
from lsp_server.documents import Document
from lsp_server.imports.loader import uri_for
from lsp_server.positions import Positions
from lsp_server.server import Server

SOURCE = "fsaspec"

# Expensive checks that end this soon are published with the cheap ones. On opening, nobody is typing yet.
_GRACE_SECONDS = 0.05
_OPENING_GRACE_SECONDS = 0.25
# Checks of more lines than this will not end that soon, so waiting would only delay the cheap findings.
_MOST_LINES_IN_GRACE = 3_000

_SEVERITIES = {
    "error": types.DiagnosticSeverity.Error,
    "warning": types.DiagnosticSeverity.Warning,
    "info": types.DiagnosticSeverity.Information,
    "hint": types.DiagnosticSeverity.Hint,
}


def location_of(server: Server, place: Elsewhere) -> types.Location:
    span, positions = place.span, Positions([place.text], server.encoding)
    start, end = (
        types.Position(span.line, positions.width(place.text[:each])) for each in (span.start, span.end)
    )
    return types.Location(uri_for(server, place.path), types.Range(start, end))


def to_protocol(server: Server, document: Document, found: Diagnostic) -> types.Diagnostic:
    lines, related = [found.message, *found.notes], []
    for span, message in found.related:
        if server.capability("text_document.publish_diagnostics.related_information"):
            location = types.Location(document.uri, document.range(span))
            related.append(types.DiagnosticRelatedInformation(location, message))
        else:
            lines.append(f"Line {span.line + 1}: {message}")
    for place in found.elsewhere:
        if server.capability("text_document.publish_diagnostics.related_information"):
            related.append(types.DiagnosticRelatedInformation(location_of(server, place), place.message))
        else:
            lines.append(f"{file_name(place.path)}, line {place.span.line + 1}: {place.message}")
    known_tags = server.capability("text_document.publish_diagnostics.tag_support.value_set") or ()
    tag = RULES[found.code].editor_tag
    is_faded = tag == "faded" and types.DiagnosticTag.Unnecessary in known_tags
    # The protocol has no tag for this, so the VS Code extension reads it from `data`.
    is_underlined = tag == "underlined" and server.capability(
        "text_document.publish_diagnostics.data_support"
    )
    return types.Diagnostic(
        range=document.range(found.span),
        message="\n".join(lines),
        severity=_SEVERITIES[found.severity],
        code=found.code,
        source=SOURCE,
        tags=[types.DiagnosticTag.Unnecessary] if is_faded else None,
        related_information=related or None,
        data={"underlined": True} if is_underlined else None,
    )


class _Shown(NamedTuple):
    """The expensive findings that the editor shows, and the text that they were placed in."""

    lines: Sequence[str]
    findings: Sequence[Diagnostic]


class Publisher:
    def __init__(self, server: Server, on_read: Callable[[Document], None]) -> None:
        """`on_read` is called for each version as soon as it is resolved."""
        self._server = server
        self._on_read = on_read
        self._shown: dict[str, _Shown] = {}

    def check(self, document: Document) -> None:
        self._server.spawn(self._check(document))

    def clear(self, uri: str) -> None:
        self._shown.pop(uri, None)
        self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))

    async def _check(self, document: Document) -> None:
        server = self._server
        try:
            checker = await server.work(lambda _: document.checker, document, title="Reading the spec")
            self._on_read(document)
            if pending := checker.pending():
                grace = self._grace(document, pending)
                if not grace:
                    # Before the checks start, since they would share the interpreter with it.
                    await self._publish(document, final=False)
                finishing = server.spawn(
                    server.work(checker.finish, document, lane="checks", title="Checking")
                )
                if grace:
                    await asyncio.wait([finishing], timeout=grace)
                    if not finishing.done():
                        await self._publish(document, final=False)
                await asyncio.wait([finishing])
            await self._publish(document, final=True)
        finally:
            document.checked.set()

    def _grace(self, document: Document, pending: Sequence[Task | HintTask]) -> float:
        if not self._server.workers.can_overlap:
            # Once they had started, the checks would hold the cheap findings back, however long they took.
            return 0
        if document.uri not in self._shown:
            return _OPENING_GRACE_SECONDS
        return _GRACE_SECONDS if sum(len(task.lines) for task in pending) <= _MOST_LINES_IN_GRACE else 0

    async def _publish(self, document: Document, *, final: bool) -> None:
        before = None if final else self._shown.get(document.uri)

        def collect(budget: Budget) -> tuple[_Shown, list[types.Diagnostic]]:
            budget.poll()
            checker = document.checker
            waiting = {line for task in checker.pending() for line in task.lines} if before else set()
            expensive = [each for each in checker.expensive_findings() if each.span.line not in waiting]
            if before and before.findings:
                expensive += _findings_to_keep(before, document.lines, waiting)
            findings = capped(checker.findings(expensive), document.settings.limits)
            diagnostics = [to_protocol(self._server, document, each) for each in findings]
            return _Shown(document.lines, expensive), diagnostics

        shown, diagnostics = await self._server.work(collect, document)
        # Edits arrive on this thread, so none can come between the test and the sending.
        if not document.is_outdated:
            self._shown[document.uri] = shown
            params = types.PublishDiagnosticsParams(document.uri, diagnostics, document.version)
            self._server.text_document_publish_diagnostics(params)


def _findings_to_keep(before: _Shown, lines: Sequence[str], waiting: set[int]) -> Iterator[Diagnostic]:
    """Old findings on unchanged lines stay while those are checked again, so that nothing flickers."""
    head, tail = unchanged_ends(before.lines, lines)
    growth = len(lines) - len(before.lines)
    for found in before.findings:
        line = found.span.line
        if head <= line < len(before.lines) - tail:
            continue
        kept = moved(found._replace(related=()), 0 if line < head else growth)
        if kept.span.line in waiting:
            yield kept
