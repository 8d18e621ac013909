from __future__ import annotations

import argparse
import contextlib
import itertools
import os
from collections.abc import Sequence

from fsaspec.cli import options, output
from fsaspec.cli.files import expand, find_files
from fsaspec.cli.grading.progress import graded
from fsaspec.cli.grading.sheet_output import deliver, refuse_to_replace, sheet_format
from fsaspec.cli.output import NO, UNANSWERED, YES, CommandError
from fsaspec.cli.paths import identity
from fsaspec.cli.targets import load_target, split_target
from fsaspec.formats.registry import FOLDER_SUFFIXES, FORMATS, format_of
from fsaspec.grading import sheets
from fsaspec.grading.grader import Grade, Grader
from fsaspec.grading.requirements import REQUIREMENTS, Form
from fsaspec.grading.submission import Reader
from fsaspec.model.symbols import SymbolSet
from fsaspec.text.quoting import printable
from fsaspec.text.wording import counted

_SEARCHED_SUFFIXES = [each.suffixes[0] for each in FORMATS.values() if each.searched_in_folders]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("reference", metavar="REFERENCE", help=f"ASSIGNMENT.toml, or {options.TARGET_HELP}")
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="+",
        help=f"a submission, or a folder of {' and '.join(_SEARCHED_SUFFIXES)}; "
        "for an assignment, a folder with a folder or file for each student",
    )
    parser.add_argument(
        "--require",
        action="append",
        default=[],
        choices=REQUIREMENTS,
        help="the form asked for; may be repeated",
    )
    parser.add_argument(
        "--format",
        choices=("text", "csv", "json", "gradescope"),
        help="default: by the suffix of -o, or text",
    )
    parser.add_argument("--feedback", metavar="DIR", help="for an assignment, write a page for each student")
    options.add_output(parser)
    options.add_input_options(parser)
    options.add_limit_options(parser)
    options.add_examples(
        parser,
        "fsa grade solution.fsa submissions/",
        "fsa grade exam.fsa::Task2 class/ --require minimal --split-commas -o grades.csv",
        "fsa grade assignment.toml class/ -o marks.csv --feedback feedback/",
    )


def run(arguments: argparse.Namespace) -> int:
    destination = options.output_path(arguments)
    format = sheet_format(destination or "", arguments.format)
    if arguments.reference.lower().endswith(".toml"):
        from fsaspec.cli.grading.whole_class import grade_class

        return grade_class(arguments, format)
    if arguments.feedback or format == "gradescope":
        option = "--feedback" if arguments.feedback else "--format gradescope"
        raise CommandError(f"{option} needs an assignment, as in: fsa grade assignment.toml class/")
    refuse_to_replace([split_target(arguments.reference)[0]], arguments)
    grader, alphabet = _grader(arguments)
    paths, skipped = _submissions(arguments.paths, destination)
    grades = _without_links_to(split_target(arguments.reference)[0], graded(grader.grade, paths, _failure))
    if format == "json":
        sheet = sheets.as_json(grades)
    elif format == "csv":
        sheet = sheets.as_csv(grades, alphabet)
    else:
        sheet = sheets.as_text(grades, alphabet)
    is_delivered = deliver(sheet, format, sheets.totals(grades), arguments)
    if skipped:
        output.remark(f"warning: {_skipped_note(skipped)}")
    if not is_delivered:
        return UNANSWERED
    return YES if all(grade.verdict == "correct" for grade in grades) else NO


def _grader(arguments: argparse.Namespace) -> tuple[Grader, SymbolSet]:
    """The grader and the reference's alphabet. --from is for files whose suffix names no format."""
    path = split_target(arguments.reference)[0]
    reading = argparse.Namespace(
        **{**vars(arguments), "input_format": format_of(path) or arguments.input_format}
    )
    reference, budget = load_target(arguments.reference, reading, allow_sealed=True)
    reader = Reader(budget.limits, arguments.split_commas, arguments.input_format)
    hint = options.settings_for(path, arguments).repair_hint
    form = Form(arguments.require)
    if form.contradiction:
        raise CommandError(f"--require: {form.contradiction}")
    grader = Grader(reference, form, reader, hint)
    for doubt in grader.doubts("--require"):
        output.remark(f"warning: {doubt}")
    return grader, reference.alphabet


def _failure(path: str, message: str) -> Grade:
    return Grade(path, "undecided", message=message)


def _without_links_to(reference: str, grades: Sequence[Grade]) -> list[Grade]:
    """An archive can hold a link, and one to the reference would always be correct."""
    refusal = "It is a link to the reference."
    return [
        Grade(grade.path, "invalid", message=refusal) if _is_link_to(reference, grade.path) else grade
        for grade in grades
    ]


def _is_link_to(reference: str, path: str) -> bool:
    is_other_link = os.path.islink(path) and identity(path) != identity(reference)
    return is_other_link and identity(os.path.realpath(path)) == identity(os.path.realpath(reference))


def _submissions(given: Sequence[str], destination: str | None) -> tuple[list[str], list[str]]:
    """The files to grade, and the other files of the folders."""
    found: dict[str, str] = {}
    others: dict[str, str] = {}
    problems = []
    for path in itertools.chain.from_iterable(map(expand, given)):
        if not os.path.lexists(path):
            raise CommandError(f"cannot read {path}: no such file or directory")
        with contextlib.suppress(CommandError):  # The search for submissions meets the same problem.
            others |= {identity(file): file for file in find_files(path, [""])}
        try:
            for submission in find_files(path, FOLDER_SUFFIXES):
                found.setdefault(identity(submission), submission)
        except CommandError as problem:
            problems.append(str(problem))
    others.pop(identity(destination or ""), None)
    skipped = [
        file for key, file in others.items() if key not in found and os.path.basename(key) != "fsa.toml"
    ]
    if not found:
        raise CommandError("\n".join([*problems, _skipped_note(skipped)] if skipped else problems))
    # One student's empty folder must not hold up the class.
    for note in problems:
        output.remark(f"warning: {note}")
    return list(found.values()), skipped


def _skipped_note(paths: Sequence[str]) -> str:
    return "\n".join(
        [
            f"skipped {counted(len(paths), 'file')} not named {' or '.join(_SEARCHED_SUFFIXES)}:",
            *(f"  {printable(path)}" for path in paths),
            "Unpack any archive. To grade a file with another name, give it as a PATH.",
        ]
    )
