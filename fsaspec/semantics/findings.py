"""Making, moving and wording findings."""

from __future__ import annotations

from collections.abc import Iterable

from fsaspec.model.budget import LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Fix, Related, Severity, Span, TextEdit


def error(code: str, message: str, span: Span, *notes: str) -> Diagnostic:
    """The text and the fixes for each code are in checks/rules/."""
    return Diagnostic(code, "error", message, span, notes=notes)


def over_limit(lead: str, refusal: LimitExceeded, span: Span, severity: Severity) -> Diagnostic:
    reason = refusal.reason[0].lower() + refusal.reason[1:]
    return Diagnostic("limit-exceeded", severity, f"{lead}: {reason}", span, notes=(refusal.advice,))


def suggesting(found: Diagnostic, spelling: str | None) -> Diagnostic:
    """The finding, with the text that its span probably should have held."""
    if spelling is None:
        return found
    fix = Fix(f"Change to {spelling}", (TextEdit(found.span, spelling),))
    return found._replace(message=f"{found.message}; did you mean {spelling}?", fixes=(fix,))


def owned(findings: Iterable[Diagnostic], definition: str | None) -> list[Diagnostic]:
    """The findings as those of a definition. Where they are already, they are not copied."""
    return [
        each if each.definition == definition else each._replace(definition=definition) for each in findings
    ]


def moved(found: Diagnostic, lines: int) -> Diagnostic:
    """The same finding, that many lines further down."""
    if not lines:
        return found

    def move(span: Span) -> Span:
        return Span(span.line + lines, span.start, span.end_line + lines, span.end)

    return found._replace(
        span=move(found.span),
        related=tuple(Related(move(span), message) for span, message in found.related),
        fixes=tuple(
            fix._replace(edits=tuple(TextEdit(move(span), text) for span, text in fix.edits))
            for fix in found.fixes
        ),
    )
