"""Grades one submission. Only one definition of the file counts, and the rest is ignored."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Iterator
from typing import Literal, NamedTuple

from fsaspec.algorithms.decide.inclusion import counterexample
from fsaspec.algorithms.minimize.fast import minimize
from fsaspec.conversions import Model, as_automaton
from fsaspec.formats.registry import ImportOptions, format_of
from fsaspec.formats.source import failure_cause, read_limited, read_source
from fsaspec.grading import feedback
from fsaspec.grading.requirements import unmet_requirement
from fsaspec.grading.similarity import similarity
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget, LimitExceeded, Limits
from fsaspec.model.diagnostic import SpecError
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import Word
from fsaspec.semantics.spec import resolve
from fsaspec.text.wording import clipped, listed

Verdict = Literal["correct", "wrong", "invalid", "undecided"]

_BEFORE_XML = b"\xef\xbb\xbf \t\r\n"


class Grade(NamedTuple):
    """The fields are the keys of the JSON output."""

    path: str
    verdict: Verdict
    wrongly_accepted: Word | None = None
    wrongly_rejected: Word | None = None
    similarity: float | None = None
    meets_requirements: bool | None = None
    """None where nothing is required, or where the submission cannot be judged."""
    message: str = ""


class _NoAnswer(Exception):
    """The file has no definition to grade, or it is not clear which one."""


class Grader:
    def __init__(
        self,
        reference: Model,
        required: Collection[str],
        limits: Limits,
        *,
        split_commas: bool = False,
        format: str | None = None,
    ) -> None:
        """`format` is used for a submission whose suffix does not give one."""
        self._model = reference
        self._format = format
        self._reference = as_automaton(reference, Budget(limits))
        self._required = required
        self._limits = limits
        self._options = ImportOptions(split_commas, scale_positions=False)
        self._minimal: Automaton | None = None
        with contextlib.suppress(LimitExceeded):
            self._minimal = minimize(self._reference, Budget(limits))

    def doubts(self) -> Iterator[str]:
        """Warnings that the reference itself may have a mistake."""
        if feedback.accepts_nothing(self._reference.graph):
            yield "the reference accepts no word, so every submission that accepts one is wrong"
        # A regex is a usual way to state a task whose answers must be DFAs.
        if self._required and isinstance(self._model, Automaton):
            with contextlib.suppress(LimitExceeded):
                if unmet := unmet_requirement(
                    self._model, self._required, self._model.alphabet, Budget(self._limits)
                ):
                    yield f"the reference itself does not meet --require. {unmet}"

    def grade(self, path: str) -> Grade:
        with_line = False
        try:
            with open(path, "rb") as file:
                data = read_limited(file, self._limits)
            format = format_of(path) or self._format or "fsa"
            if format == "fsa" and data.lstrip(_BEFORE_XML).startswith(b"<"):
                format = "jff"
            # A JFLAP user never sees the XML, so its line numbers would not help.
            with_line = format != "jff"
            source = read_source(data, path, format, self._limits, self._options)
            warned = feedback.on_findings(source.warnings, with_line=with_line) if source.warnings else ""
            # From here on, lines count in the `.fsa` text. For an imported file, the student never saw it.
            with_line = format == "fsa"
            grade = self._judge(path, self._answer(source.text))
        except OSError as problem:
            return Grade(path, "invalid", message=f"Cannot be read: {failure_cause(problem, path)}.")
        except _NoAnswer as problem:
            return Grade(path, "invalid", message=str(problem))
        except SpecError as problem:
            past_limits = all(error.code == "limit-exceeded" for error in problem.diagnostics)
            message = feedback.on_findings(problem.diagnostics, with_line=with_line)
            return Grade(path, "undecided" if past_limits else "invalid", message=message)
        except LimitExceeded as problem:
            return Grade(path, "undecided", message=str(problem))
        return grade._replace(message=f"{grade.message} {warned}".strip())

    def _answer(self, text: str) -> Model:
        spec, wanted = resolve(text, self._limits), self._reference.name
        candidates = [each for each in spec.every_definition if each.category != "lexer"]
        # A handout's own `sealed` line is passed over, unless there is nothing else.
        candidates = [each for each in candidates if not each.is_sealed_statement] or candidates
        chosen = [each for each in candidates if each.name == wanted] or candidates
        if len(chosen) > 1:
            names = listed((clipped(each.name) or "?" for each in chosen), len(chosen))
            several = f"{wanted} is defined {len(chosen)} times."
            raise _NoAnswer(several if chosen[0].name == wanted else f"It defines {names}, but not {wanted}.")
        if chosen and chosen[0].is_sealed:
            name = clipped(chosen[0].name)
            raise _NoAnswer(f"{name} is sealed or uses a sealed definition, so it is not an answer.")
        model = chosen[0].model if chosen else None
        if model is not None and not isinstance(model, Lexer):
            return model
        if chosen and chosen[0].errors:
            raise SpecError(chosen[0].errors)
        if spec.diagnostics:
            raise SpecError(spec.diagnostics)
        raise _NoAnswer("It defines no automaton and no regex.")

    def _judge(self, path: str, model: Model) -> Grade:
        notes = []
        meets = None
        if self._required:
            unmet = unmet_requirement(model, self._required, self._reference.alphabet, Budget(self._limits))
            meets = unmet is None
            if unmet:
                notes.append(unmet)
        words: list[Word | None] = [None, None]
        refusal = None
        try:
            answer = as_automaton(model, Budget(self._limits))
        except LimitExceeded as problem:
            verdict: Verdict = "wrong" if meets is False else "undecided"
            return Grade(path, verdict, meets_requirements=meets, message=" ".join([*notes, str(problem)]))
        # One direction may blow up while the other settles the verdict, so each has its own budget.
        for side, pair in enumerate([(answer, self._reference), (self._reference, answer)]):
            try:
                words[side] = counterexample(*pair, Budget(self._limits))
            except LimitExceeded as problem:
                refusal = problem
        differs = words != [None, None]
        notes = [*feedback.on_language(model, answer, self._reference.alphabet, *words), *notes]
        if differs:
            verdict, score = "wrong", self._similarity(answer)
        elif refusal:
            verdict, score = "undecided", None
        else:
            verdict, score = "correct", 1.0
        if meets is False:
            verdict = "wrong"
        if refusal:
            notes.append(f"It may have other faults. {refusal}" if differs else str(refusal))
        elif score is None:
            notes.append("There is no similarity: counting the words goes past the limits.")
        return Grade(path, verdict, words[0], words[1], score, meets, " ".join(notes))

    def _similarity(self, answer: Automaton) -> float | None:
        if self._minimal is None:
            return None
        try:
            return similarity(self._minimal, answer, Budget(self._limits))
        except LimitExceeded:
            return None
