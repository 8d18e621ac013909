"""Turns the assertions and the expensive detectors of every rule into tasks for the schedule."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Generic

from fsaspec.checks.registry import IN_REPORT_ORDER
from fsaspec.checks.rule import Detector, Expensive, Rule, Subject
from fsaspec.checks.schedule import Task
from fsaspec.checks.settings import Settings
from fsaspec.checks.subjects import CheckedAutomaton, CheckedExpression, CheckedFile, CheckedLexer
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Span
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.definitions import Assertion, LexerMeaning
from fsaspec.semantics.findings import over_limit
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import span_of

# However many tasks there are, each may take this many steps, and more for a longer text.
_LEAST_STEPS = 3_000
_STEPS_PER_COLUMN = 50
_STEPS_PER_LINE = 500

ASSERTION_KEY = "assertion"
"""The key of an assertion's verdict in its meaning's `outcomes`."""

_REFUTERS = [rule.refute_assertion for rule in IN_REPORT_ORDER if rule.refute_assertion]


def assertion_tasks(spec: Spec) -> list[Task]:
    return [_assertion_task(each) for each in spec.assertions if not each.errors]


def _assertion_task(assertion: Assertion) -> Task:
    meaning = assertion.meaning

    def run(budget: Budget) -> Iterator[Diagnostic]:
        for refute in _REFUTERS:
            yield from refute(meaning, budget)

    def refused(refusal: LimitExceeded) -> Diagnostic:
        span = span_of(meaning.origin, meaning.statement)
        found = over_limit("this assertion is undecided", refusal, span, "error")
        if refusal.limit == "max-work":
            return found._replace(notes=("The assertions of a file share this limit.", *found.notes))
        return found

    lines = range(assertion.line, assertion.line + 1)
    least_steps = _LEAST_STEPS + _STEPS_PER_COLUMN * assertion.statement.end
    return Task(meaning, ASSERTION_KEY, lines, None, least_steps, run, refused)


def lint_tasks(spec: Spec, settings: Settings) -> Iterator[Task]:
    """One task for each subject without errors. A rule that is turned off or silenced costs nothing."""
    automata = _TaskMaker(lambda rule: rule.on_automaton, spec, settings)
    lexers = _TaskMaker(lambda rule: rule.on_lexer, spec, settings)
    expressions = _TaskMaker(lambda rule: rule.on_expression, spec, settings)
    files = _TaskMaker(lambda rule: rule.on_file, spec, settings)

    for definition in spec.every_definition:
        lines, name = range(definition.line, definition.last_line + 1), definition.name
        machine, lexer, span = definition.machine, definition.meaning, definition.name_span
        if machine and machine.is_understood:
            yield from automata.tasks(partial(CheckedAutomaton, machine), machine, lines, span, name, name)
        elif isinstance(lexer, LexerMeaning) and definition.model:
            yield from lexers.tasks(partial(CheckedLexer, lexer), lexer, lines, span, name, name)
    if expressions.detectors:
        for line, meaning, owner, has_errors in spec.placed_expressions():
            if not has_errors:
                subject, span = partial(CheckedExpression, meaning), span_of(line, meaning.statement)
                yield from expressions.tasks(
                    subject, meaning, range(line, line + 1), span, owner, "this line"
                )
    # Any edit can change the findings about a whole file, so they get a meaning that no cache holds.
    every_line = range(len(spec.document.lines))
    yield from files.tasks(partial(CheckedFile, spec), Meaning(0), every_line, FILE_START, None, "this file")


class _TaskMaker(Generic[Subject]):
    """Makes the tasks for one kind of subject."""

    def __init__(
        self,
        detector_of: Callable[[Rule], Detector[Subject] | Expensive[Subject] | None],
        spec: Spec,
        settings: Settings,
    ) -> None:
        self._document = spec.document
        self.detectors: dict[str, Expensive[Subject]] = {}
        """By code, those that the settings leave on."""
        for rule in IN_REPORT_ORDER:
            detector = detector_of(rule)
            if isinstance(detector, Expensive) and settings.level(rule.code, rule.severity) != "off":
                self.detectors[rule.code] = detector

    def tasks(
        self,
        make_subject: Callable[[Budget], Subject],
        meaning: Meaning,
        lines: range,
        span: Span,
        definition: str | None,
        title: str,
    ) -> Iterator[Task]:
        """One task, or none if no rule wants it. `span` and `title` are for the notice of a limit."""
        codes = tuple(
            code for code, each in self.detectors.items() if each.only_if is None or each.only_if(meaning)
        )
        # No comment silences a rule for the whole file.
        if self._document.ignores and span != FILE_START:
            codes = tuple(code for code in codes if not self._document.is_ignored(code, span.line))
        if not codes:
            return
        finished: set[str] = set()

        def run(budget: Budget) -> Iterator[Diagnostic]:
            finished.clear()
            subject = make_subject(budget)
            for code in codes:
                yield from self.detectors[code].detect(subject)
                finished.add(code)

        def refused(refusal: LimitExceeded) -> Diagnostic:
            undone = " or ".join(self.detectors[code].looks_for for code in codes if code not in finished)
            place = Span.on_line(meaning.origin, span.start, span.end)
            return over_limit(f"{title} is not checked for {undone}", refusal, place, "info")

        least_steps = _LEAST_STEPS + _STEPS_PER_LINE * len(lines)
        yield Task(meaning, codes, lines, definition, least_steps, run, refused)
