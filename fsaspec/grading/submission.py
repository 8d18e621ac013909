"""One handed-in file as definitions. It is not trusted: it imports nothing, and sealed text is no answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from fsaspec.checks.rules.suspicious_regex import suspicious_patterns
from fsaspec.checks.subjects import CheckedExpression
from fsaspec.conversions import Model
from fsaspec.formats.registry import ImportOptions, format_of
from fsaspec.formats.source import failure_cause, read_source
from fsaspec.grading import feedback
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.diagnostic import Diagnostic, SpecError
from fsaspec.model.lexer import Lexer
from fsaspec.semantics.definitions import Definition
from fsaspec.semantics.spec import Spec, resolve
from fsaspec.syntax import statements as st
from fsaspec.syntax.pattern.textbook_notation import plus_notes
from fsaspec.text.wording import clipped, listed

_BEFORE_XML = b"\xef\xbb\xbf \t\r\n"


class Unusable(Exception):
    """There is nothing to compare with the reference. The text says why, to the student."""

    def __init__(self, message: str, verdict: Literal["invalid", "undecided"] = "invalid") -> None:
        super().__init__(message)
        self.verdict = verdict


class Submission(NamedTuple):
    spec: Spec
    is_fsa: bool
    """If not, `spec` is a translation, whose lines the student never saw."""
    warning: str
    """About the translation, or empty."""
    is_jflap: bool = False

    @property
    def answers(self) -> list[Definition]:
        """The definitions that may be meant as answers. A handout's own `sealed` lines are not."""
        return [each for each in self._languages if not each.is_sealed_statement]

    @property
    def _languages(self) -> list[Definition]:
        return [each for each in self.spec.every_definition if each.category != "lexer"]

    def named(self, name: str) -> list[Definition]:
        return [each for each in self._languages if each.name == name]

    def choose(self, wanted: str) -> Definition:
        """The definition of that name, or else the only one. Raises Unusable."""
        chosen = [each for each in self.answers if each.name == wanted] or self.answers or self._languages
        if len(chosen) == 1:
            return chosen[0]
        if not chosen:
            raise self._no_definition()
        if chosen[0].name == wanted:
            raise Unusable(f"{wanted} is defined {len(chosen)} times.")
        names = listed((clipped(each.name) or "?" for each in chosen), len(chosen))
        raise Unusable(f"It defines {names}, but not {wanted}.")

    def model(self, definition: Definition) -> Model:
        """Raises Unusable."""
        if definition.is_sealed:
            name = clipped(definition.name)
            raise Unusable(f"{name} is sealed or uses a sealed definition, so it is not an answer.")
        model = definition.model
        if model is not None and not isinstance(model, Lexer):
            return model
        raise _refusal(definition.errors, self.is_fsa) if definition.errors else self._no_definition()

    def doubt_about(self, definition: Definition, limits: Limits, *, is_wrong: bool) -> str:
        """Why the student may have meant something else than was read, or empty."""
        if stray := self.stray_error(definition):
            return stray
        if is_wrong and self.is_fsa:
            for line, meaning in definition.expression_meanings:
                expression = CheckedExpression(meaning, Budget(limits))
                if found := meaning.placed(suspicious_patterns(expression), line):
                    return feedback.on_findings(found[:1], with_line=True)
                for pattern in meaning.literals:
                    if isinstance(pattern, st.Pattern) and (
                        notes := plus_notes(pattern.source, pattern.flags)
                    ):
                        return notes[0]
        return self.warning

    def stray_error(self, definition: Definition) -> str:
        """The syntax error, if any, of the line below the definition. It may be meant as a part of it."""
        document = self.spec.document
        below = range(definition.last_line + 1, len(document.lines))
        line = next((number for number in below if document.lines[number].statement), None)
        errors = [each for each in document.errors if each.span.line == line and not each.definition]
        if not errors or not self.is_fsa:
            return ""
        return f"{feedback.on_findings(errors, with_line=True)} It is not part of the answer."

    def _no_definition(self) -> Unusable:
        if self.spec.diagnostics:
            return _refusal(self.spec.diagnostics, self.is_fsa)
        return Unusable("It defines no automaton and no regex.")


class Reader(NamedTuple):
    """How submissions are read."""

    limits: Limits
    split_commas: bool = False
    format: str | None = None
    """For a file whose suffix does not give one."""

    def read(self, path: str, content: Callable[[], bytes]) -> Submission:
        """Raises Unusable."""
        format = format_of(path) or self.format or "fsa"
        options = ImportOptions(self.split_commas, scale_positions=False)
        try:
            data = content()
            if format == "fsa" and data.lstrip(_BEFORE_XML).startswith(b"<"):
                format = "jff"
            source = read_source(data, path, format, self.limits, options)
            spec = resolve(source.text, self.limits)
        except OSError as problem:
            raise Unusable(f"Cannot be read: {failure_cause(problem, path)}.") from None
        except SpecError as problem:
            raise _refusal(problem.diagnostics, _shows_lines(format)) from None
        except LimitExceeded as problem:
            raise Unusable(str(problem), "undecided") from None
        _refuse_imports(spec)
        warnings = source.warnings
        warning = feedback.on_findings(warnings, with_line=_shows_lines(format)) if warnings else ""
        return Submission(spec, format == "fsa", warning, format == "jff")


def is_blank(definition: Definition) -> bool:
    """Whether it is as a handout leaves it: a block with only an alphabet, or the regex `empty`."""
    if definition.block:
        lines = (statement for _, statement in definition.block.body)
        return not definition.block.broken and all(isinstance(each, st.Alphabet) for each in lines)
    if not isinstance(definition.statement, st.RegexDefinition):
        return False
    first, *others = definition.statement.expression.terms
    return not others and isinstance(first, st.Keyword) and first.word == "empty"


def _shows_lines(format: str) -> bool:
    # A JFLAP user never sees the XML, so its line numbers would not help.
    return format != "jff"


def _refuse_imports(spec: Spec) -> None:
    for number, line in enumerate(spec.document.lines, 1):
        if isinstance(line.statement, st.Import | st.AlphabetFrom):
            raise Unusable(f"Line {number}: a submission cannot import. Put all that it needs into the file.")


def _refusal(errors: Sequence[Diagnostic], with_line: bool) -> Unusable:
    past_limits = all(error.code == "limit-exceeded" for error in errors)
    message = feedback.on_findings(errors, with_line=with_line)
    return Unusable(message, "undecided" if past_limits else "invalid")
