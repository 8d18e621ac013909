"""Grades one answer. Only one definition of a file counts, and the rest is ignored."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from typing import Literal, NamedTuple

from fsaspec.algorithms.decide.inclusion import counterexample
from fsaspec.checks.settings import HintLevel
from fsaspec.conversions import Model, as_automaton
from fsaspec.formats.source import read_limited
from fsaspec.grading import feedback
from fsaspec.grading.marks.scale import Scale
from fsaspec.grading.marks.score import mark_answer
from fsaspec.grading.marks.wording import on_mark
from fsaspec.grading.requirements import Form
from fsaspec.grading.similarity import similarity
from fsaspec.grading.submission import Reader, Submission, Unusable
from fsaspec.model.automaton import Automaton, narrowest_kind
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.regex import is_sealed
from fsaspec.model.symbols import Word
from fsaspec.semantics.definitions import Definition

Verdict = Literal["correct", "wrong", "invalid", "undecided", "missing"]

# With only these errors an automaton is clear, but is not what its first line promises.
_BROKEN_PROMISES = {"nondeterministic": "dfa", "missing-transition": "complete"}
_STEPS_COUNT = "A label such as ab has a state between its characters, and that counts too."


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
    edits: int | None = None
    score: float = 0.0


class Judgement(NamedTuple):
    grade: Grade
    doubt: str = ""
    """Why the student may have meant something else than was read. The grade's message ends with it."""


class Grader:
    def __init__(self, reference: Model, form: Form, reader: Reader, hint: HintLevel = "edit") -> None:
        """`hint` is how much the messages tell of a repair."""
        self._model = reference
        self._form = form
        self._reader = reader
        self._limits = reader.limits
        self._hint: HintLevel = "place" if hint == "edit" and is_sealed(reference) else hint
        self._reference = as_automaton(reference, Budget(self._limits))
        self.scale: Scale | None = None
        """None if the reference's minimal DFA is past the limits."""
        with contextlib.suppress(LimitExceeded):
            self.scale = Scale(self._reference, self._limits)

    def doubts(self, form_name: str) -> Iterator[str]:
        """Warnings that the reference itself may have a mistake. `form_name` is where the form was set."""
        if feedback.accepts_nothing(self._reference.graph):
            yield "the reference accepts no word, so every submission that accepts one is wrong"
        # A regex is a usual way to state a task whose answers must be DFAs.
        if isinstance(self._model, Automaton) and not self._form.wants_regex:
            with contextlib.suppress(LimitExceeded):
                if unmet := self._form.unmet_by(self._model, self._model.alphabet, Budget(self._limits)):
                    yield f"the reference itself does not meet {form_name}. {unmet}"

    def grade(self, path: str) -> Grade:
        def content() -> bytes:
            with open(path, "rb") as file:
                return read_limited(file, self._limits)

        try:
            submission = self._reader.read(path, content)
            return self.judge(path, submission, submission.choose(self._reference.name)).grade
        except Unusable as problem:
            return Grade(path, problem.verdict, message=str(problem))

    def judge(self, path: str, submission: Submission, definition: Definition) -> Judgement:
        try:
            model = submission.model(definition)
            grade = self._compare(path, model, declares_kind=submission.is_fsa)
        except Unusable as problem:
            return Judgement(self._refused(Grade(path, problem.verdict, message=str(problem)), definition))
        except LimitExceeded as problem:
            return Judgement(Grade(path, "undecided", message=str(problem)))
        if submission.is_jflap and self._form.over_cap(model) and _has_steps(model):
            grade = grade._replace(message=f"{grade.message} {_STEPS_COUNT}")
        doubt = submission.doubt_about(definition, self._limits, is_wrong=grade.verdict == "wrong")
        return Judgement(grade._replace(message=f"{grade.message} {doubt}".strip()), doubt)

    def _refused(self, grade: Grade, definition: Definition) -> Grade:
        """A slip that breaks the promise of `dfa` earns what it would in JFLAP, where nothing is promised."""
        codes, automaton = {error.code for error in definition.errors}, definition.automaton
        only_breaks_promise = bool(codes) and codes <= _BROKEN_PROMISES.keys()
        if automaton is None or not only_breaks_promise or self._form.wants_regex:
            return grade
        required = {*self._form.required, *(_BROKEN_PROMISES[code] for code in codes)}
        return self._marked(grade, automaton, automaton, self._form._replace(required=required))

    def _compare(self, path: str, model: Model, *, declares_kind: bool) -> Grade:
        notes = []
        meets = None
        if self._form.asks_anything:
            unmet = self._form.unmet_by(model, self._reference.alphabet, Budget(self._limits))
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
            verdict, alike = "wrong", self._similarity(answer)
        elif refusal:
            verdict, alike = "undecided", None
        else:
            verdict, alike = "correct", 1.0
        if meets is False:
            verdict = "wrong"
        if refusal:
            notes.append(f"It may have other faults. {refusal}" if differs else str(refusal))
        elif alike is None:
            notes.append("There is no similarity: counting the words goes past the limits.")
        grade = Grade(path, verdict, words[0], words[1], alike, meets, " ".join(notes))
        if verdict == "wrong":
            readings = [model] if declares_kind else self._readings(model)
            marked = [
                self._marked(grade, each, answer, self._form if meets is False else None) for each in readings
            ]
            return max(marked, key=lambda each: each.score)
        return grade._replace(edits=0, score=1.0) if verdict == "correct" else grade

    def _readings(self, model: Model) -> list[Model]:
        """A drawing declares no kind. With one move missing, the NFA that was asked for may be a DFA."""
        asked = self._model
        if not (isinstance(model, Automaton) and isinstance(asked, Automaton)) or self._form.required:
            return [model]
        kind = narrowest_kind(asked.graph)
        if kind == "dfa" or model.kind in (kind, "enfa"):
            return [model]
        return [model, Automaton(model.graph, model.name, model.states, kind)]

    def _marked(self, grade: Grade, model: Model, answer: Automaton, unmet: Form | None) -> Grade:
        if self.scale is None:
            reason = "There is no partial credit: the reference's minimal DFA goes past the limits."
            return grade._replace(message=f"{grade.message} {reason}")
        mark = mark_answer(model, answer, self.scale, unmet)
        message = " ".join([grade.message, *on_mark(mark, model, self._hint)])
        return grade._replace(message=message, edits=mark.edits, score=mark.score)

    def _similarity(self, answer: Automaton) -> float | None:
        if self.scale is None:
            return None
        try:
            return similarity(self.scale.minimal, answer, Budget(self._limits))
        except LimitExceeded:
            return None


def _has_steps(model: Model) -> bool:
    """Whether it has a state such as q0_1, as the reader of JFLAP's files puts inside a long label."""
    return isinstance(model, Automaton) and any(name.endswith("_1") for name in model.states)
