"""The quick fix that makes a hint's edits. It changes the language, so `--fix` never applies it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from fsaspec.checks.edits.editor import MOST_LINES_AT_ONCE
from fsaspec.checks.edits.lazy import LazyFix
from fsaspec.checks.edits.repairs import repaired_spec
from fsaspec.checks.hints.hint import edit_note, edits_in_words
from fsaspec.checks.hints.search import Found, repairs_found
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Fix, TextEdit
from fsaspec.semantics.spec import Spec
from fsaspec.text.edits import least_edits
from fsaspec.text.wording import clipped

_LONGEST_TITLE = 100


def repair_fixes(finding: Diagnostic, spec: Spec) -> Iterator[Fix | LazyFix]:
    for assertion, found in repairs_found(spec):
        # The finding tells as much as the settings and any seal allow. The fix must tell no more.
        if assertion.line == finding.span.line and edit_note(found) in finding.notes:
            title = clipped(f"Mend {found.name}: {edits_in_words(found)}", _LONGEST_TITLE)
            fix = LazyFix(title, partial(_edits, spec, found))
            if len(spec.document.texts) > MOST_LINES_AT_ONCE:
                yield fix
            else:
                with suppress(LimitExceeded):
                    yield fix.compute(Budget())


def _edits(spec: Spec, found: Found, budget: Budget) -> list[TextEdit]:
    repaired = repaired_spec(spec, found.name, found.repair, budget)
    return least_edits(spec.document.texts, repaired.document.texts) if repaired else []
