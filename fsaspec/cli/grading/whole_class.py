"""`fsa grade ASSIGNMENT.toml PATH…`"""

from __future__ import annotations

import argparse
import os
from collections.abc import Sequence
from contextlib import suppress
from itertools import chain

from fsaspec.cli import options, output
from fsaspec.cli.files import expand, write_bytes
from fsaspec.cli.grading.assignment_file import OpenedAssignment, open_assignment
from fsaspec.cli.grading.progress import graded
from fsaspec.cli.grading.sheet_output import deliver, refuse_to_replace
from fsaspec.cli.output import NO, UNANSWERED, YES, CommandError
from fsaspec.cli.paths import file_stems, identity
from fsaspec.grading.assignment import pages, sheets
from fsaspec.grading.assignment.file import Assignment
from fsaspec.grading.assignment.marker import Result
from fsaspec.grading.assignment.students import Student, find_students, one_student
from fsaspec.text.wording import counted

_SHEET_START = f"{sheets.FIRST_HEADING},".encode("utf-8-sig")
_LONGEST_HEADER = 20_000


def grade_class(arguments: argparse.Namespace, format: str) -> int:
    if arguments.require:
        raise CommandError('with an assignment, each question has its own: require = ["dfa"]')
    opened = open_assignment(arguments.reference, arguments)
    refuse_to_replace(opened.own_files, arguments)
    marker, assignment = opened.marker, opened.marker.assignment
    students = _students(opened, format, arguments)
    page_paths = _page_paths(arguments.feedback, students) if arguments.feedback else []
    results = graded(marker.mark, students, marker.failure)
    is_delivered = deliver(_sheet(results, assignment, format), format, sheets.totals(results), arguments)
    if page_paths:
        for path, result in zip(page_paths, results, strict=True):
            write_bytes(path, pages.as_page(result, assignment).encode())
        output.remark(f"Wrote {counted(len(page_paths), 'page')} of feedback to {arguments.feedback}.")
    verdicts = [answer.grade.verdict for result in results for answer in result.answers]
    if undecided := verdicts.count("undecided"):
        output.remark(f"warning: mark {counted(undecided, 'undecided answer')} by hand. Each has 0 for now.")
    if not is_delivered:
        return UNANSWERED
    return YES if set(verdicts) == {"correct"} else NO


def _students(opened: OpenedAssignment, format: str, arguments: argparse.Namespace) -> list[Student]:
    paths = list(chain.from_iterable(map(expand, arguments.paths)))
    for path in paths:
        if not os.path.exists(path):
            raise CommandError(f"cannot read {path}: no such file or directory")
    if format == "gradescope":
        if len(paths) > 1:
            raise CommandError("--format gradescope takes one PATH, which holds one student's files")
        return [one_student(paths[0])]
    written = filter(None, [options.output_path(arguments), arguments.feedback])
    own = set(map(identity, [*opened.own_files, *written]))
    question_count = len(opened.marker.assignment.questions)
    roster = find_students(
        paths, lambda path: identity(path) in own or _is_earlier_output(path), question_count
    )
    if not roster.students:
        raise CommandError(f"there is no student's folder or file in {', '.join(paths)}")
    for remark in roster.remarks:
        output.remark(remark)
    return roster.students


def _sheet(results: Sequence[Result], assignment: Assignment, format: str) -> str:
    if format == "gradescope":
        return pages.as_gradescope(results[0])
    if format == "json":
        return sheets.as_json(results)
    return sheets.as_csv(results, assignment) if format == "csv" else sheets.as_text(results, assignment)


def _page_paths(folder: str, students: Sequence[Student]) -> list[str]:
    """Only an earlier page may be replaced. That is checked now, before the long work."""
    os.makedirs(folder, exist_ok=True)
    names: dict[str, None] = {}
    for student in students:
        name = pages.page_stem(student.name)
        while name in names:
            name += "_"
        names[name] = None
    stems = file_stems(list(names), avoid_devices=True)
    paths = [os.path.join(folder, f"{stems[name]}.txt") for name in names]
    for path in paths:
        if os.path.lexists(path) and not _is_page(path):
            raise CommandError(f"{path} is not a page of feedback, so it is kept. Choose another --feedback.")
    return paths


def _is_earlier_output(path: str) -> bool:
    """A sheet of marks, or a folder of feedback, that was written among the students' files."""
    with suppress(OSError):
        if os.path.isdir(path):
            names = os.listdir(path)
            return bool(names) and all(_is_page(os.path.join(path, name)) for name in names)
        first_line = _start_of(path, _LONGEST_HEADER).partition(b"\r")[0]
        return first_line.startswith(_SHEET_START) and first_line.endswith(b",total,notes")
    return False


def _is_page(path: str) -> bool:
    start = pages.PAGE_START.encode()
    return _start_of(path, len(start)) == start


def _start_of(path: str, length: int) -> bytes:
    """Nothing for a link, or for what is no regular file."""
    if os.path.islink(path) or not os.path.isfile(path):
        return b""
    with open(path, "rb") as file:
        return file.read(length)
