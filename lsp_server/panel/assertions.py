"""`fsa/assertions`: each assertion with its result, and the witness of a failure."""

from __future__ import annotations

from collections.abc import Sequence

from fsaspec.analysis.checker import verdict
from fsaspec.analysis.definitions import Assertion
from fsaspec.analysis.findings import clipped
from fsaspec.analysis.machine import Machine
from fsaspec.diagnostic import Diagnostic
from fsaspec.model.budget import Budget
from lsp_server.documents import Document
from lsp_server.panel.params import Json
from lsp_server.panel.run import as_typed
from lsp_server.panel.subjects import subject_name

_LONGEST_TITLE = 120
_MOST_FINDINGS = 10


def assertion_results(document: Document, budget: Budget) -> list[Json]:
    """For a document whose checks have ended. If an edit ended them, the budget is cancelled."""
    budget.poll()
    return [_result(each, document) for each in document.spec.assertions]


def _result(assertion: Assertion, document: Document) -> Json:
    status, findings = verdict(assertion)
    span, line = assertion.span, document.lines[assertion.line]
    lead = "Not checked: " * (status == "skipped")
    message = "\n\n".join("\n".join([each.message, *each.notes]) for each in findings[:_MOST_FINDINGS])
    return {
        "range": document.range(span),
        "text": clipped(line[span.start : span.end].removeprefix("assert").strip(), _LONGEST_TITLE),
        "status": "undecided" if status == "pending" else status,
        "message": lead + message or None,
        "witness": _witness(assertion, findings) if status == "failed" else None,
    }


def _witness(assertion: Assertion, findings: Sequence[Diagnostic]) -> Json | None:
    word = next((each.witness for each in findings if each.witness is not None), None)
    if word is None:
        return None
    # An automaton that the user wrote says more than one made from a regex.
    sides = sorted(
        assertion.formula.sides, key=lambda side: (not isinstance(side.alias, Machine), not side.alias)
    )
    return {
        "symbols": word,
        "typed": as_typed(word, assertion.formula.alphabet),
        "subjects": [subject_name(side) for side in sides],
    }
