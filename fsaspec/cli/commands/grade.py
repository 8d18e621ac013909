from __future__ import annotations

import argparse
import contextlib
import os
import sys
from collections.abc import Sequence

from fsaspec.cli import options, output
from fsaspec.cli.files import STANDARD_STREAM, find_files, write_bytes
from fsaspec.cli.output import NO, YES, CommandError
from fsaspec.cli.targets import load_target
from fsaspec.formats.registry import FORMATS
from fsaspec.grading import sheets
from fsaspec.grading.grader import Grade, Grader
from fsaspec.grading.requirements import REQUIREMENTS
from fsaspec.grading.workers import core_count, grade_all

_SUFFIXES = (*FORMATS["fsa"].suffixes, *FORMATS["jff"].suffixes)
_BAR_WIDTH = 30


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("reference", metavar="REFERENCE", help=options.TARGET_HELP)
    parser.add_argument("paths", metavar="PATH", nargs="+", help="a submission, or a folder of .fsa and .jff")
    parser.add_argument(
        "--require",
        action="append",
        default=[],
        choices=REQUIREMENTS,
        help="the form asked for; may be repeated",
    )
    parser.add_argument(
        "--format", choices=("text", "csv", "json"), help="default: by the suffix of -o, or text"
    )
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")
    options.add_input_options(parser)
    options.add_limit_options(parser)
    options.add_examples(
        parser,
        "fsa grade solution.fsa submissions/",
        "fsa grade exam.fsa::Task2 class/ --require minimal --split-commas -o grades.csv",
    )


def run(arguments: argparse.Namespace) -> int:
    reference, budget = load_target(arguments.reference, arguments)
    paths = _submissions(arguments.paths)
    grader = Grader(reference, arguments.require, budget.limits, split_commas=arguments.split_commas)
    grades = _graded(grader, paths)
    destination = None if arguments.output == STANDARD_STREAM else arguments.output
    format = arguments.format or os.path.splitext(destination or "")[1][1:].lower()
    if format == "json":
        sheet = sheets.as_json(grades)
    else:
        sheet = (sheets.as_csv if format == "csv" else sheets.as_text)(grades, reference.alphabet)
    if destination:
        write_bytes(destination, sheet.encode())
    elif format == "csv" and not sys.stdout.isatty():
        output.document(sheet)
    else:
        output.result(sheet.removeprefix("\ufeff").rstrip())
    return YES if all(grade.verdict == "correct" for grade in grades) else NO


def _submissions(given: Sequence[str]) -> list[str]:
    found: dict[str, str] = {}
    problems = []
    for path in given:
        if not os.path.lexists(path):
            raise CommandError(f"cannot read {path}: no such file or directory")
        try:
            for submission in find_files(path, _SUFFIXES):
                found.setdefault(os.path.abspath(submission), submission)
        except CommandError as problem:
            problems.append(str(problem))
    if not found:
        raise CommandError("\n".join(problems))
    # One student's empty folder must not hold up the class.
    for note in problems:
        output.remark(f"warning: {note}")
    return list(found.values())


def _graded(grader: Grader, paths: Sequence[str]) -> list[Grade]:
    grades: dict[str, Grade] = {}
    shows_progress = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"

    def show(text: str) -> None:
        if shows_progress:
            print(f"\r{text}\x1b[K", end="", file=sys.stderr, flush=True)

    try:
        show(_bar(0, len(paths)))
        with contextlib.closing(grade_all(grader.grade, paths, core_count())) as results:
            for grade in results:
                grades[grade.path] = grade
                show(_bar(len(grades), len(paths)))
    finally:
        show("")
    return [grades[path] for path in paths]


def _bar(done: int, total: int) -> str:
    return f"grading [{'#' * (_BAR_WIDTH * done // total):{_BAR_WIDTH}}] {done:,}/{total:,}"
