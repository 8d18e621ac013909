"""A class's results, with a row for each student and a column for each question."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence

from fsaspec.grading.assignment.file import Assignment
from fsaspec.grading.assignment.marker import Marked, Result
from fsaspec.grading.sheets import csv_text, tally
from fsaspec.queries.transition_table import aligned
from fsaspec.text.quoting import printable
from fsaspec.text.wording import counted

FIRST_HEADING = "student"


def as_text(results: Sequence[Result], assignment: Assignment) -> str:
    """What needs the teacher's eye stands under the table."""
    rows = [[printable(each.student), *map(_cell, each.answers), points(each.total)] for each in results]
    most = ["out of", *(points(each.points) for each in assignment.questions), points(assignment.points)]
    table = aligned([_header(assignment), *rows, most])
    doubts = [printable(f"{each.student}: {doubt}") for each in results for doubt in _doubts(each)]
    return "\n\n".join(map("\n".join, filter(None, [table, doubts, [totals(results)]]))) + "\n"


def as_csv(results: Sequence[Result], assignment: Assignment) -> str:
    rows = [[*_header(assignment), "notes"]]
    for result in results:
        earned = [points(each.points) for each in result.answers]
        rows.append([result.student, *earned, points(result.total), " ".join(_doubts(result))])
    return csv_text(rows)


def as_json(results: Sequence[Result]) -> str:
    rows = [
        {"student": each.student, "total": each.total, "questions": list(map(_as_row, each.answers))}
        for each in results
    ]
    return json.dumps(rows, indent=2) + "\n"


def totals(results: Sequence[Result]) -> str:
    grades = [each.grade for result in results for each in result.answers]
    return f"{counted(len(results), 'student')}, {counted(len(grades), 'answer')}: {tally(grades)}."


def points(value: float) -> str:
    """`4` and `2.5`, and never an exponent."""
    return f"{value:f}".rstrip("0").rstrip(".")


def _header(assignment: Assignment) -> list[str]:
    return [FIRST_HEADING, *(question.name for question in assignment.questions), "total"]


def _cell(answer: Marked) -> str:
    verdict = answer.grade.verdict
    return points(answer.points) if verdict in ("correct", "wrong") else f"{points(answer.points)} {verdict}"


def _as_row(answer: Marked) -> dict[str, object]:
    return {"name": answer.question.name, "points": answer.points, **answer.grade._asdict()}


def _doubts(result: Result) -> Iterator[str]:
    """Each doubt and each note once, though the messages of several answers repeat it."""
    notes = " ".join(result.notes)
    questions: dict[str, list[str]] = {}
    for answer in result.answers:
        if answer.doubt:
            questions.setdefault(answer.doubt.removesuffix(notes).rstrip(), []).append(answer.question.name)
    for doubt, names in questions.items():
        yield f"{', '.join(names)}: {doubt}"
    yield from result.notes
