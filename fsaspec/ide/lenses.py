"""The line shown above a definition (its size and its minimal size) and above an assertion (its result)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from fsaspec.checks.checker import verdict
from fsaspec.ide import summary
from fsaspec.ide.conversions import Conversion
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.lexer import Lexer
from fsaspec.semantics.definitions import Assertion, Definition, LexerMeaning
from fsaspec.semantics.spec import Spec
from fsaspec.text.wording import clipped, counted

# What the first answer may spend on all its lenses. The rest are filled in when they come into view.
_QUICK_STEPS = 300_000
_STEPS_PER_DEFINITION = 3_000
_STEPS_PER_LINE = 200
_LONGEST_RESULT = 100

_STATUS_LABELS = {
    "passed": "✓ passed",
    "failed": "✗ failed",
    "undecided": "? undecided",
    "skipped": "– skipped",
}


class Caption(NamedTuple):
    title: str
    preview: Conversion | None = None
    """What a click shows."""


class Lens(NamedTuple):
    span: Span
    caption: Caption | None
    """None if it is not known yet. Get it later from `assertion_caption` or `definition_caption`."""


def lenses(spec: Spec, budget: Budget) -> list[Lens]:
    quick = budget.portion(_QUICK_STEPS)
    found = [Lens(each.span, assertion_caption(each)) for each in spec.assertions]
    for definition in spec.every_definition:
        if definition.convertible is not None or isinstance(definition.model, Lexer):
            found.append(Lens(definition.name_span, _sizes_if_quick(definition, quick)))
        elif definition.is_sealed and not definition.errors:
            found.append(Lens(definition.name_span, Caption("sealed")))
        elif definition.name:
            # A definition with errors keeps a lens, or the text would jump up and down while it is typed.
            found.append(Lens(definition.name_span, Caption(_first_error(definition.errors))))
    return sorted(found, key=lambda lens: lens.span.line)


def assertion_caption(assertion: Assertion) -> Caption | None:
    """None while the assertion is still being checked."""
    status, reasons = verdict(assertion)
    if status == "pending":
        return None
    title = _STATUS_LABELS[status]
    if reasons and status == "skipped":
        title += f": {_first_error(reasons)}"
    elif reasons:
        title += ": " + reasons[0].message.removeprefix("this assertion is undecided: ")
    title = clipped(title, _LONGEST_RESULT)
    if status == "failed" and len(reasons) > 1:
        title += f" (and {counted(len(reasons) - 1, 'other')})"
    return Caption(title)


def definition_caption(definition: Definition, budget: Budget) -> Caption:
    """It may use the whole budget. If that is not enough, the caption names the limit."""
    try:
        return _sizes(definition, budget)
    except LimitExceeded as refusal:
        return Caption(_sizes_title(definition, f"past the limit {refusal.limit}", budget))


def _first_error(errors: Sequence[Diagnostic]) -> str:
    return f"error on line {errors[0].line}" if errors else "has errors"


def _sizes_if_quick(definition: Definition, quick: Budget) -> Caption | None:
    # Minimising a DFA never hits a limit, so charge for the length of the definition here.
    cost = _STEPS_PER_DEFINITION + _STEPS_PER_LINE * (definition.last_line - definition.line)
    if cost > quick.remaining:
        return None
    quick.spent += cost
    try:
        return _sizes(definition, quick.portion(quick.remaining // 4))
    except LimitExceeded:
        return None


def _sizes(definition: Definition, budget: Budget) -> Caption:
    assert definition.meaning is not None
    if isinstance(definition.meaning, LexerMeaning):
        minimal_size = definition.meaning.once(summary.minimal_lexer_size, budget)
    else:
        minimal_size = definition.meaning.once(summary.minimal_size, budget)
    return Caption(_sizes_title(definition, minimal_size, budget), Conversion(definition.name, "min"))


def _sizes_title(definition: Definition, minimal_size: str, budget: Budget) -> str:
    title = f"minimal DFA: {minimal_size}"
    if definition.machine:
        return f"{definition.machine.once(summary.written_size, budget)} · {title}"
    if isinstance(definition.meaning, LexerMeaning):
        return f"{counted(len(definition.meaning.lexer.rules), 'rule')} · {title}"
    return title
