"""Runs the cheap detectors of every rule. Their findings are cached with the meaning that they are about."""

from __future__ import annotations

from collections.abc import Callable
from typing import Generic, TypeVar

from fsaspec.checks.registry import IN_REPORT_ORDER
from fsaspec.checks.rule import Detector, Expensive, Rule, Subject
from fsaspec.checks.subjects import CheckedAutomaton, CheckedExpression, CheckedFile, CheckedLexer
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.definitions import LexerMeaning
from fsaspec.semantics.findings import owned
from fsaspec.semantics.spec import Spec

M = TypeVar("M", bound=Meaning)


class _Detectors(Generic[M, Subject]):
    """The cheap detectors for one kind of subject."""

    def __init__(
        self,
        detector_of: Callable[[Rule], Detector[Subject] | Expensive[Subject] | None],
        make_subject: Callable[[M, Budget], Subject],
    ) -> None:
        self._make_subject = make_subject
        self._all: list[Detector[Subject]] = []
        self._even_with_errors: list[Detector[Subject]] = []
        for rule in IN_REPORT_ORDER:
            detector = detector_of(rule)
            if detector is not None and not isinstance(detector, Expensive):
                self._all.append(detector)
                if rule.even_with_errors:
                    self._even_with_errors.append(detector)

    def findings(
        self, meaning: M, line: int, name: str | None, has_errors: bool, budget: Budget
    ) -> list[Diagnostic]:
        """For a meaning that now begins on `line`, in the definition called `name`."""
        found = meaning.once(self._run_despite_errors if has_errors else self._run_all, budget)
        if not found:
            return []
        return owned(meaning.placed(found, line), name)

    def _run_all(self, meaning: M, budget: Budget) -> list[Diagnostic]:
        subject = self._make_subject(meaning, budget)
        return owned((found for detect in self._all for found in detect(subject)), meaning.owner)

    def _run_despite_errors(self, meaning: M, budget: Budget) -> list[Diagnostic]:
        subject = self._make_subject(meaning, budget)
        return owned((found for detect in self._even_with_errors for found in detect(subject)), meaning.owner)


_AUTOMATA = _Detectors(lambda rule: rule.on_automaton, CheckedAutomaton)
_LEXERS = _Detectors(lambda rule: rule.on_lexer, CheckedLexer)
_EXPRESSIONS = _Detectors(lambda rule: rule.on_expression, CheckedExpression)


def cheap_findings(spec: Spec, budget: Budget) -> list[Diagnostic]:
    found: list[Diagnostic] = []
    file = CheckedFile(spec, budget)
    for rule in IN_REPORT_ORDER:
        if rule.on_file is not None and not isinstance(rule.on_file, Expensive):
            found += rule.on_file(file)
    for definition in spec.every_definition:
        budget.poll()
        line, name = definition.line, definition.name or None
        if machine := definition.machine:
            found += _AUTOMATA.findings(machine, line, name, not machine.is_understood, budget)
        elif isinstance(definition.meaning, LexerMeaning) and not definition.is_sealed:
            found += _LEXERS.findings(definition.meaning, line, name, bool(definition.errors), budget)
    for line, meaning, name, has_errors in spec.placed_expressions():
        budget.poll()
        found += _EXPRESSIONS.findings(meaning, line, name, has_errors, budget)
    return found
