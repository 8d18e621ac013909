"""The record that each file in `rules/` defines as `RULE`. rules/could_be_dfa.py is a short example."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Generic, Literal, NamedTuple, TypeVar

from fsaspec.model.diagnostic import Diagnostic, Fix, Severity, Span, TextEdit

if TYPE_CHECKING:
    from fsaspec.checks.edits.editor import AutomatonEditor
    from fsaspec.checks.edits.lazy import LazyFix
    from fsaspec.checks.subjects import CheckedAutomaton, CheckedExpression, CheckedFile, CheckedLexer
    from fsaspec.model.budget import Budget
    from fsaspec.semantics.cache import Meaning
    from fsaspec.semantics.expressions import ExpressionMeaning
    from fsaspec.semantics.spec import Spec

Subject = TypeVar("Subject")

Detector = Callable[[Subject], Iterable[Diagnostic]]
"""It runs on every keystroke, so it must take near-linear time. If it cannot, wrap it in `Expensive`."""


class Expensive(Generic[Subject]):
    """A detector that runs after the cheap ones. It pays for its work from its subject's `budget`."""

    def __init__(
        self, detect: Detector[Subject], *, looks_for: str, only_if: Callable[[Meaning], bool] | None = None
    ) -> None:
        self.detect = detect
        self.looks_for = looks_for
        """Ends the sentence "M is not checked for …" when the budget runs out."""
        self.only_if = only_if
        """A quick test, which spares every other subject a task."""


class FixStep:
    """What `--fix` does about all the findings of one rule in one automaton.

    The edits must keep the language. They must also remove a finding, or `--fix` would never end.
    """

    def __init__(
        self,
        order: int,
        edits: Callable[[Sequence[Diagnostic], AutomatonEditor], Sequence[TextEdit]],
        *,
        needs_author: Callable[[Diagnostic], bool] | None = None,
    ) -> None:
        self.order = order
        """Each round of `--fix` applies the step with the lowest order that has any edits.

        Steps that remove text come first, from 10. Those that add or declare something start at 50.
        """
        self.edits = edits
        self.needs_author = needs_author
        """If this holds for a finding, `--fix` leaves the whole automaton alone."""


class Rule(NamedTuple):
    """A rule needs its first five fields, and either a detector or `found_in`."""

    code: str
    """The file's name, with - for _."""
    severity: Severity
    what: str
    why: str
    example: str
    """A whole file that gets the finding."""
    example_format: str = "fsa"
    error_when: str = ""
    """Where the finding is an error although `severity` is not, such as "in a `complete dfa`"."""
    adjustable: bool = True
    """Whether settings can change its level."""
    list_order: int = 1_000
    """Its place in `fsa rule` and docs/rules.md. Lower comes first, and ties go by code."""

    # Detectors. Their findings are cached until the subject's text changes, except those of `on_file`.
    on_automaton: Detector[CheckedAutomaton] | Expensive[CheckedAutomaton] | None = None
    on_expression: Detector[CheckedExpression] | Expensive[CheckedExpression] | None = None
    on_lexer: Detector[CheckedLexer] | Expensive[CheckedLexer] | None = None
    on_file: Detector[CheckedFile] | Expensive[CheckedFile] | None = None
    refute_assertion: Callable[[ExpressionMeaning, Budget], Iterable[Diagnostic]] | None = None
    """Any finding of this one makes the assertion fail. It is expensive, and runs even if the rule is off."""
    even_with_errors: bool = False
    """Whether its cheap detectors also get the definitions and assertions that errors leave in doubt."""
    report_order: int = 0
    """Detectors run, and findings at one place are listed, in this order. Ties go by `list_order`."""
    found_in: str = ""
    """Where the finding is made, if not by a detector here. `loads` needs the errors without any lint."""

    # Fixes. Import their machinery inside the functions, because `fsa check` loads every rule.
    fixes: Callable[[Diagnostic, Spec], Iterable[Fix | LazyFix]] | None = None
    """The quick fixes for one finding, the most likely first."""
    automaton_fixes: Callable[[Diagnostic, AutomatonEditor], Iterable[Fix | LazyFix]] | None = None
    """Like `fixes`, but only for a finding in an automaton whose text and language are beyond doubt."""
    fix_step: FixStep | None = None

    # Editors.
    editor_tag: Literal["faded", "underlined"] | None = None
    """Faded: the text could be removed. Underlined: it gets a squiggle even as a hint."""
    still_drawable: bool = False
    """Whether an automaton with this error is still drawn, because the picture helps to mend it."""

    @property
    def level(self) -> str:
        """The severity as the manual gives it."""
        return f"{self.severity}; error {self.error_when}" if self.error_when else self.severity

    def finding(self, message: str, span: Span, *notes: str) -> Diagnostic:
        return Diagnostic(self.code, self.severity, message, span, notes=notes)
