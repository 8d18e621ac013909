"""Every finding of a text: the one call behind `fsa check`, the API and the language server."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import TYPE_CHECKING, Literal, NamedTuple

from fsaspec.checks.cheap import cheap_findings
from fsaspec.checks.expensive import ASSERTION_KEY, assertion_tasks, lint_tasks
from fsaspec.checks.hints.search import HintTask, hint_tasks, repairs_found
from fsaspec.checks.registry import RULES
from fsaspec.checks.schedule import Task, pending, settle
from fsaspec.checks.settings import DEFAULT_SETTINGS, LEVELS, Settings
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.diagnostic import Diagnostic
from fsaspec.semantics.definitions import Assertion
from fsaspec.semantics.imports.loader import NO_FOLDER, Loader
from fsaspec.semantics.spec import Spec, resolve
from fsaspec.text.wording import counted

if TYPE_CHECKING:
    from fsaspec.checks.hints.hint import Hint

# The expensive lints get what the assertions leave of the work limit, but at least the limit divided by this.
_LINT_PARTS = 5


def check(
    text: str, settings: Settings = DEFAULT_SETTINGS, *, every: bool = False, loader: Loader = NO_FOLDER
) -> list[Diagnostic]:
    """In the order of the text. Never raises on bad text. With `every`, max-findings does not apply."""
    budget = Budget(settings.limits)
    checker = Checker(resolve(text, settings.limits, loader=loader), settings, budget)
    checker.finish(budget)
    return checker.findings() if every else capped(checker.findings(), settings.limits)


class Checker:
    """Making one runs the cheap checks, and `finish` the expensive ones. Neither repeats cached work."""

    def __init__(self, spec: Spec, settings: Settings, budget: Budget) -> None:
        self.spec = spec
        self._settings = settings
        self._cheap = list(self._adjusted([*spec.diagnostics, *cheap_findings(spec, budget)]))
        self._assertions = assertion_tasks(spec)
        self._lints = list(lint_tasks(spec, settings))
        self._gives_hints = settings.repair_hint != "witness"

    def pending(self) -> list[Task | HintTask]:
        return [*pending(self._assertions), *pending(self._lints), *self._pending_hints()]

    def _pending_hints(self) -> list[HintTask]:
        return [task for task in hint_tasks(self.spec) if not task.is_done] if self._gives_hints else []

    def finish(self, budget: Budget) -> None:
        pool = budget.portion(budget.limits.work)
        settle(pending(self._assertions), pool)
        settle(pending(self._lints), budget.portion(max(pool.remaining, budget.limits.work // _LINT_PARTS)))
        for task in self._pending_hints():
            task.run(budget)

    def hints(self) -> dict[int, Hint]:
        """Those that are known so far, by the line of the failed assertion."""
        found = list(repairs_found(self.spec)) if self._gives_hints else []
        if not found:
            return {}
        from fsaspec.checks.hints.hint import hint_for

        level = self._settings.repair_hint
        return {assertion.line: hint_for(assertion, each, self.spec, level) for assertion, each in found}

    def expensive_findings(self) -> list[Diagnostic]:
        """Those that are known so far."""
        found: list[Diagnostic] = []
        for task in (*self._assertions, *self._lints):
            outcome = task.outcome
            if outcome and outcome.findings:
                placed = task.meaning.placed(outcome.findings, task.lines.start)
                found += (each._replace(definition=task.definition or None) for each in placed)
        hints = self.hints()
        for position, each in enumerate(found):
            if each.code == "assertion-failed" and each.span.line in hints:
                found[position] = hints[each.span.line].added_to(each)
        return list(self._adjusted(found))

    def findings(self, expensive: Iterable[Diagnostic] | None = None) -> list[Diagnostic]:
        """All that are known so far, or the cheap ones and `expensive`, in the order of the text."""
        others = self.expensive_findings() if expensive is None else expensive
        # Two sorts need no tuple for each finding, and there can be a million.
        found = sorted([*self._cheap, *others], key=attrgetter("span.start"))
        found.sort(key=attrgetter("span.line"))
        return found

    def _adjusted(self, findings: Iterable[Diagnostic]) -> Iterator[Diagnostic]:
        for found in findings:
            level = self._settings.level(found.code, found.severity)
            if level == "off":
                continue
            if found.severity == "error" or not self.spec.document.is_ignored(found.code, found.span.line):
                yield found if level == found.severity else found._replace(severity=level)


class Verdict(NamedTuple):
    status: Literal["passed", "failed", "undecided", "skipped", "pending"]
    """Skipped: it, or something that it names, has errors. Pending: `Checker.finish` has not got to it."""
    diagnostics: Sequence[Diagnostic]
    """Why it did not pass, whatever the settings hide."""


def verdict(assertion: Assertion) -> Verdict:
    outcome = assertion.meaning.outcomes.get(ASSERTION_KEY)
    if assertion.errors:
        return Verdict("skipped", assertion.errors)
    if outcome is None:
        return Verdict("pending", ())
    found = assertion.meaning.placed(outcome.findings, assertion.line)
    if any(RULES[each.code].refute_assertion for each in found):
        return Verdict("failed", found)
    return Verdict("undecided" if found else "passed", found)


def capped(findings: list[Diagnostic], limits: Limits) -> list[Diagnostic]:
    """Keeps the most severe max-findings of them, in their order, and adds one that counts the rest."""
    if len(findings) <= limits.max_findings:
        return findings

    def importance(position: int) -> int:
        """Lowest first: by severity, and then real findings before notices of a limit."""
        found = findings[position]
        return 2 * LEVELS.index(found.severity) + int(found.code == "limit-exceeded")

    ranked = sorted(range(len(findings)), key=importance)
    shown = [findings[position] for position in sorted(ranked[: limits.max_findings])]
    hidden = [findings[position] for position in ranked[limits.max_findings :]]
    refusal = LimitExceeded("max-findings", limits.max_findings, "this file")
    errors = sum(1 for each in hidden if each.severity == "error")
    among = f" ({counted(errors, 'error')})" if errors else ""
    message = f"{counted(len(hidden), 'more finding')}{among} not shown: {refusal.reason}"
    return [
        *shown,
        Diagnostic("limit-exceeded", hidden[0].severity, message, hidden[0].span, notes=(refusal.advice,)),
    ]
