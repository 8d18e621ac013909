"""Grades all of one student's answers, and turns the scores into points."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from fsaspec.grading.assignment.file import Assignment, Question
from fsaspec.grading.assignment.handed_in import HandedIn
from fsaspec.grading.assignment.matching import Answer, Fault, Matching
from fsaspec.grading.assignment.students import Student
from fsaspec.grading.grader import Grade, Grader
from fsaspec.grading.submission import Reader, is_blank
from fsaspec.text.wording import clipped, listed

_SMALLEST_MARK = Decimal("0.01")


class Marked(NamedTuple):
    question: Question
    grade: Grade
    file: str = ""
    """The graded file, as the student knows it."""
    doubt: str = ""
    """For the teacher's eye: why nothing was graded, or why this file was."""

    @property
    def points(self) -> float:
        """In hundredths, by decimal arithmetic as on paper. Only a correct answer gets them all."""
        most = Decimal(str(self.question.points))
        if self.grade.verdict == "correct":
            return float(most)
        earned = (most * Decimal(str(self.grade.score))).quantize(_SMALLEST_MARK, ROUND_HALF_UP)
        return float(max(min(earned, most - _SMALLEST_MARK), Decimal(0)))


class Result(NamedTuple):
    student: str
    answers: tuple[Marked, ...]
    notes: tuple[str, ...] = ()
    """About what was handed in and not used."""

    @property
    def total(self) -> float:
        return float(sum(Decimal(str(each.points)) for each in self.answers))


class Marker(NamedTuple):
    assignment: Assignment
    graders: Mapping[str, Grader]
    """By the name of the question."""
    reader: Reader

    def mark(self, student: Student) -> Result:
        questions = self.assignment.questions
        with HandedIn(student, self.reader.limits) as handed_in:
            matching = Matching(questions, handed_in.files, self.reader)
            found = [matching.answer_to(question) for question in questions]
        notes = (*matching.unused(found), *handed_in.notes)
        answers = []
        for question, answer in zip(questions, found, strict=True):
            if answer is None:
                answers.append(_missing(question, student.entries[0].path, _none_found(question), *notes))
            elif isinstance(answer, Fault):
                answers.append(_unusable(question, answer))
            else:
                answers.append(self._graded(question, answer, notes))
        return Result(student.name, tuple(answers), notes)

    def failure(self, student: Student, message: str) -> Result:
        grade = Grade(student.entries[0].path, "undecided", message=message)
        questions = self.assignment.questions
        return Result(student.name, tuple(Marked(each, grade, doubt=message) for each in questions))

    def _graded(self, question: Question, answer: Answer, notes: tuple[str, ...]) -> Marked:
        file = answer.file
        grade, reading = self.graders[question.name].judge(file.path, answer.submission, answer.definition)
        if grade.verdict != "correct" and is_blank(answer.definition):
            blank = f"It is blank in {clipped(file.name)}. {answer.submission.stray_error(answer.definition)}"
            return _missing(question, file.path, blank.strip(), *notes)
        message = f"{grade.message} {answer.note}".strip()
        doubt = answer.note
        if grade.verdict in ("invalid", "undecided"):
            doubt = f"{clipped(file.name)}: {message}"
        elif reading:
            doubt = f"{clipped(file.name)}: {reading} {doubt}".strip()
        return Marked(question, grade._replace(message=message), file.name, doubt)


def _missing(question: Question, path: str, *sentences: str) -> Marked:
    message = " ".join(sentences)
    return Marked(question, Grade(path, "missing", message=message), doubt=message)


def _none_found(question: Question) -> str:
    if not question.files:
        return f"No definition or file is called {question.name}."
    patterns = listed(map(clipped, question.files), len(question.files), "or")
    return f"No file matches {patterns}, and nothing is called {question.name}."


def _unusable(question: Question, fault: Fault) -> Marked:
    name, message = clipped(fault.file.name), str(fault.problem)
    if name not in message:
        message = f"{name}: {message}"
    return Marked(question, Grade(fault.file.path, fault.problem.verdict, message=message), doubt=message)
