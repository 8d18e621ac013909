"""What the panel can show: a definition, a lexer's rule, or a side or an operand of an assertion."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from fsaspec.checks.registry import RULES
from fsaspec.conversions import Model
from fsaspec.ide.panel.questions import WRITTEN, Target
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.diagnostic import Diagnostic, Span
from fsaspec.model.lexer import Lexer
from fsaspec.model.regex import is_sealed
from fsaspec.queries.lexer_forms import convert_definition
from fsaspec.semantics.cache import Meaning
from fsaspec.semantics.definitions import Assertion, Definition
from fsaspec.semantics.expressions import Side
from fsaspec.semantics.machine import Machine
from fsaspec.semantics.operands import operands
from fsaspec.semantics.source_map import SourceMap
from fsaspec.semantics.spec import Spec
from fsaspec.syntax.statements import Import, Name
from fsaspec.text.wording import sealed_notice


class Broken(Exception):
    """The subject has no meaning, because of the error in this message."""


class Hidden(Broken):
    """The subject is sealed."""


class Subject(NamedTuple):
    name: str
    span: Span
    errors: Sequence[Diagnostic]
    meaning: Meaning | None = None
    model: Model | Lexer | None = None
    source: SourceMap | None = None

    @property
    def is_sealed(self) -> bool:
        return is_sealed(self.model)

    @property
    def sketch(self) -> Automaton | None:
        """The written automaton if it can be drawn on. It may have no start yet, and so no language."""
        if self.source is None or self.source.block.broken:
            return None
        if not all(RULES[error.code].still_drawable for error in self.errors):
            return None
        return self.source.machine.automaton

    def as_written(self) -> Model | Lexer:
        """Every view, picture, run and export starts here."""
        if self.is_sealed:
            raise Hidden(sealed_notice(self.name))
        if self.errors:
            raise Broken(f"Line {self.errors[0].line}: {self.errors[0].message}")
        if self.model is None:
            raise Broken
        return self.model

    def in_form(self, form: str, method: str | None, budget: Budget, *, complete: bool = False) -> Model:
        """The result is cached, because the panel asks again for each letter of a word that is typed."""
        model = self.as_written()
        if not isinstance(model, Lexer) and (form == WRITTEN or self.meaning is None):
            return model
        assert self.meaning is not None
        # A lexer as it is written is its rules joined into one ε-NFA.
        form = "enfa" if form == WRITTEN else form
        return self.meaning.once(_Conversion(model, form, method, complete), budget)


@dataclass(frozen=True)
class _Conversion:
    """A function for `Meaning.once`. Equal conversions compare equal, so they share a cached result."""

    model: Model | Lexer
    form: str
    method: str | None
    complete: bool

    def __call__(self, _: Meaning, budget: Budget) -> Model:
        return convert_definition(self.model, self.form, budget, self.method, self.complete)


def defined_subjects(spec: Spec) -> list[Subject]:
    """Those that the panel offers, which the sealed ones are not."""
    return [each for each in _every_defined_subject(spec) if not each.is_sealed]


def _every_defined_subject(spec: Spec) -> list[Subject]:
    """The file's own come first. An imported one has no `source`, so it cannot be drawn on."""
    definitions = chain(spec.every_definition, spec.imports.definitions)
    return [subject for each in definitions if each.name for subject in _subjects_of(each)]


def named_subject(spec: Spec, name: str) -> Subject | None:
    subjects = chain(_every_defined_subject(spec), _assertion_subjects(spec))
    return next((each for each in subjects if each.name == name), None)


def find_subject(spec: Spec, target: Target) -> Subject | None:
    line, name = target.line, target.subject
    defined = defined_subjects(spec)
    if line is not None:
        here = [each for each in defined if each.span.line <= line <= each.span.end_line]
        if here and isinstance(spec.document.lines[line].statement, Import):
            # One import may bring several.
            return next((each for each in here if each.name == name), here[0])
        if here:
            # A lexer's rules are listed after it, and win on their own lines.
            return here[-1]
    if name and (named := named_subject(spec, name)):
        return named
    if spec.document.errors and (name or not defined):
        # Its name may be on a line that is being typed.
        nearest = min(spec.document.errors, key=lambda error: abs(error.span.line - (line or 0)))
        return Subject(name or "", nearest.span, [nearest])
    return defined[0] if defined else None


def _subjects_of(definition: Definition) -> Iterator[Subject]:
    name, errors = definition.name, definition.errors
    span = Span(definition.line, 0, definition.last_line, 0)
    if definition.category == "automaton":
        automaton = definition.automaton
        blocking = [error for error in errors if not RULES[error.code].still_drawable]
        if blocking or automaton:
            errors = blocking
        yield Subject(name, span, errors, definition.meaning, automaton, definition.source)
    elif not definition.expression_meanings:
        yield Subject(name, span, errors)
    elif definition.category == "regex":
        meaning = definition.expression_meanings[0][1]
        yield Subject(name, span, errors, meaning, meaning.regex)
    else:
        if not definition.is_sealed:
            yield Subject(name, span, errors, definition.meaning, definition.model)
        for line, rule in definition.expression_meanings:
            yield Subject(f"{name}.{rule.regex.name}", Span.on_line(line, 0, 0), errors, rule, rule.regex)


def subject_name(side: Side) -> str:
    """The definition that the side names, or else its text."""
    if side.alias is None:
        return side.regex.name
    return side.alias.name if isinstance(side.alias, Machine) else side.alias.regex.name


def unnamed_operands(assertion: Assertion, spec: Spec) -> Iterator[Side]:
    """Those that are written out in the assertion, as `/a*/` is in `M & /a*/ == empty`."""
    for side in assertion.meaning.sides:
        for operand in operands(side.expression):
            is_whole_side = len(operand.terms) == len(side.expression.terms)
            if not is_whole_side and not isinstance(operand.terms[-1], Name):
                yield assertion.meaning.part(operand, spec.document.texts[assertion.line])


def _assertion_subjects(spec: Spec) -> Iterator[Subject]:
    for assertion in spec.assertions:
        for side in chain(assertion.meaning.sides, unnamed_operands(assertion, spec)):
            yield Subject(side.regex.name, assertion.span, assertion.errors, assertion.meaning, side.regex)
