from __future__ import annotations

import argparse
import contextlib
import itertools
import os
import sys
from collections.abc import Sequence

from fsaspec.cli import options, output
from fsaspec.cli.documents import print_document
from fsaspec.cli.files import expand, find_files, write_bytes
from fsaspec.cli.output import NO, UNANSWERED, YES, CommandError
from fsaspec.cli.paths import identity
from fsaspec.cli.targets import load_target, split_target
from fsaspec.formats.registry import FOLDER_SUFFIXES, FORMATS, format_of
from fsaspec.grading import sheets
from fsaspec.grading.grader import Grade, Grader
from fsaspec.grading.requirements import REQUIREMENTS
from fsaspec.grading.workers import core_count, grade_all
from fsaspec.model.symbols import SymbolSet
from fsaspec.text.quoting import printable
from fsaspec.text.wording import counted

_SEARCHED_SUFFIXES = [each.suffixes[0] for each in FORMATS.values() if each.searched_in_folders]
_OTHER_DOCUMENTS = ("xlsx", "xlsm", "xls", "ods", "numbers", "tsv", "pdf", "docx", "doc", "odt", "html")
_BAR_WIDTH = 30


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("reference", metavar="REFERENCE", help=options.TARGET_HELP)
    parser.add_argument(
        "paths",
        metavar="PATH",
        nargs="+",
        help=f"a submission, or a folder of {' and '.join(_SEARCHED_SUFFIXES)}",
    )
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
    options.add_output(parser)
    options.add_input_options(parser)
    options.add_limit_options(parser)
    options.add_examples(
        parser,
        "fsa grade solution.fsa submissions/",
        "fsa grade exam.fsa::Task2 class/ --require minimal --split-commas -o grades.csv",
    )


def run(arguments: argparse.Namespace) -> int:
    destination = options.output_path(arguments)
    format = _sheet_format(destination or "", arguments.format)
    grader, alphabet = _grader(arguments)
    paths, skipped = _submissions(arguments.paths, destination)
    grades = _graded(grader, paths)
    if format == "json":
        sheet = sheets.as_json(grades)
    elif format == "csv":
        sheet = sheets.as_csv(grades, alphabet)
    else:
        sheet = sheets.as_text(grades, alphabet)
    code = YES if all(grade.verdict == "correct" for grade in grades) else NO
    if not destination:
        _print_sheet(sheet, format)
    else:
        try:
            write_bytes(destination, sheet.encode())
        except CommandError as problem:
            output.complain(str(problem))
            _keep_elsewhere(sheet, format, destination)
            code = UNANSWERED
        else:
            output.remark(f"Wrote {destination}. {sheets.totals(grades)}")
            if not arguments.format:
                advice = "For another format, write .csv or .json."
                options.remark_on_suffix(destination, "plain text", (".csv", ".json"), advice)
    if skipped:
        output.remark(f"warning: {_skipped_note(skipped)}")
    return code


def _print_sheet(sheet: str, format: str) -> None:
    if format == "csv":
        print_document(sheet, format)
    else:
        output.result(sheet.rstrip())


def _keep_elsewhere(sheet: str, format: str, destination: str) -> None:
    """Grading can take long, so do not lose the grades just because Excel has the file open."""
    if os.path.isfile(destination):
        stem, suffix = os.path.splitext(destination)
        candidates = (f"{stem}-{number}{suffix}" for number in itertools.count(2))
        spare = next(path for path in candidates if not os.path.lexists(path))
        with contextlib.suppress(CommandError):
            write_bytes(spare, sheet.encode())
            output.remark(f"The grades are in {spare} instead.")
            return
    output.remark("The grades go to standard output instead.")
    _print_sheet(sheet, format)


def _sheet_format(destination: str, chosen: str | None) -> str:
    stem, suffix = os.path.splitext(destination)
    format = suffix[1:].lower()
    if format in _OTHER_DOCUMENTS or suffix.lower() in FOLDER_SUFFIXES:
        raise CommandError(f"grades cannot be written as {suffix}. Write {stem}.csv, which Excel opens.")
    if chosen:
        return chosen
    return format if format in ("csv", "json") else "text"


def _grader(arguments: argparse.Namespace) -> tuple[Grader, SymbolSet]:
    """The grader and the reference's alphabet. --from is for files whose suffix names no format."""
    own_format = format_of(split_target(arguments.reference)[0]) or arguments.input_format
    reading = argparse.Namespace(**{**vars(arguments), "input_format": own_format})
    reference, budget = load_target(arguments.reference, reading, allow_sealed=True)
    grader = Grader(
        reference,
        arguments.require,
        budget.limits,
        split_commas=arguments.split_commas,
        format=arguments.input_format,
    )
    for doubt in grader.doubts():
        output.remark(f"warning: {doubt}")
    return grader, reference.alphabet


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


def _graded(grader: Grader, paths: Sequence[str]) -> list[Grade]:
    grades: dict[str, Grade] = {}
    shows_progress = output.obeys_escapes(sys.stderr)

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
