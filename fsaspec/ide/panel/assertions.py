"""`fsa/assertions`: each assertion with its result, and the witness of a failure."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from itertools import islice

from fsaspec.checks.checker import Checker, verdict
from fsaspec.checks.hints.hint import Hint
from fsaspec.drawing.draw import edge_id, state_id
from fsaspec.ide.panel.answers import AssertionResult, Mistake, Operand, Witness
from fsaspec.ide.panel.subjects import subject_name, unnamed_operands
from fsaspec.ide.panel.words.field import as_typed
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import Diagnostic
from fsaspec.semantics.definitions import Assertion
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.operands import named_operands
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import Keyword
from fsaspec.text.wording import clipped

_LONGEST_TITLE = 120
_MOST_FINDINGS = 10
_MOST_OPERANDS = 12
_OPERAND_STEPS = 20_000


def assertion_results(checker: Checker, budget: Budget) -> list[AssertionResult]:
    """Call it after the checks have ended. If an edit stopped them early, the budget raises Cancelled."""
    budget.poll()
    spec, hints = checker.spec, checker.hints()
    return [_result(each, hints.get(each.line), spec, budget) for each in spec.assertions]


def _result(assertion: Assertion, hint: Hint | None, spec: Spec, budget: Budget) -> AssertionResult:
    status, findings = verdict(assertion)
    if hint:
        findings = list(map(hint.added_to, findings))
    span = assertion.span
    text = spec.document.texts[assertion.line][span.start : span.end]
    message = "\n\n".join("\n".join([each.message, *each.notes]) for each in findings[:_MOST_FINDINGS])
    if status == "skipped":
        message = f"Not checked: {message}"
    result: AssertionResult = {
        "range": span,
        "text": clipped(text.removeprefix("assert").strip(), _LONGEST_TITLE),
        "status": "undecided" if status == "pending" else status,
        "message": message or None,
        "witness": _witness(assertion, findings, spec, budget) if status == "failed" else None,
    }
    if hint:
        result["mistake"] = _mistake(hint)
    return result


def _mistake(hint: Hint) -> Mistake:
    machine = hint.source.machine
    numbers = machine.numbers
    ids = [
        state_id(numbers[state]) if target is None else edge_id(numbers[state], numbers[target])
        for state, _, target in hint.places
    ]
    return {"subject": machine.name, "ids": ids, "message": hint.notes[0]}


def _witness(
    assertion: Assertion, findings: Sequence[Diagnostic], spec: Spec, budget: Budget
) -> Witness | None:
    word = next((each.witness for each in findings if each.witness is not None), None)
    if word is None:
        return None
    # The user's own automata come first, then named regexes, then the rest.
    sides = sorted(
        assertion.meaning.sides, key=lambda side: (not isinstance(side.alias, Machine), not side.alias)
    )
    sides = [side for side in sides if not side.is_sealed]
    operands = _operands(assertion, spec, budget.portion(_OPERAND_STEPS))
    if not operands:
        return None
    return {
        "symbols": word,
        "typed": as_typed(tuple(word), assertion.meaning.alphabet, budget.limits),
        "subjects": [subject_name(side) for side in sides] or [operands[0]["subject"]],
        "operands": operands,
    }


def _operands(assertion: Assertion, spec: Spec, budget: Budget) -> list[Operand]:
    """What the word can be replayed on: the automata that the user wrote, other operands, and the sides."""
    meaning = assertion.meaning
    is_written: dict[str, bool] = {}
    # If the chain of names is too long to follow, keep those found so far.
    with suppress(LimitExceeded):
        for side in meaning.sides:
            for name, target in named_operands(meaning, side, budget):
                if isinstance(target, Machine) or not target.is_sealed:
                    is_written[name] = isinstance(target, Machine)
    for part in islice(unnamed_operands(assertion, spec), _MOST_OPERANDS):
        if not part.is_sealed:
            is_written.setdefault(subject_name(part), False)
    names = sorted(is_written, key=lambda name: not is_written[name])[:_MOST_OPERANDS]
    # A bare `empty` or `eps` has nothing to show, unless there is nothing else.
    sides = [side for side in meaning.sides if not isinstance(side.expression.terms[-1], Keyword)]
    names += [subject_name(side) for side in sides or meaning.sides if not side.is_sealed]
    return [{"subject": name, "written": is_written.get(name, False)} for name in dict.fromkeys(names)]
