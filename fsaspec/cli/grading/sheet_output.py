"""Where a sheet of grades goes, and in which format."""

from __future__ import annotations

import argparse
import contextlib
import itertools
import os
from collections.abc import Iterable

from fsaspec.cli import options, output
from fsaspec.cli.documents import print_document
from fsaspec.cli.files import write_bytes
from fsaspec.cli.output import CommandError
from fsaspec.cli.paths import identity
from fsaspec.formats.registry import FOLDER_SUFFIXES

_OTHER_DOCUMENTS = ("xlsx", "xlsm", "xls", "ods", "numbers", "tsv", "pdf", "docx", "doc", "odt", "html")


def refuse_to_replace(inputs: Iterable[str], arguments: argparse.Namespace) -> None:
    destination = options.output_path(arguments)
    if destination and identity(destination) in map(identity, inputs):
        raise CommandError(
            f"{destination} is what the answers are graded by, so it is kept. Choose another -o."
        )


def deliver(sheet: str, format: str, totals: str, arguments: argparse.Namespace) -> bool:
    """Whether it went where it was asked to go."""
    destination = options.output_path(arguments)
    if not destination:
        _print_sheet(sheet, format)
        return True
    try:
        write_bytes(destination, sheet.encode())
    except CommandError as problem:
        output.complain(str(problem))
        _keep_elsewhere(sheet, format, destination)
        return False
    output.remark(f"Wrote {destination}. {totals}")
    if not arguments.format:
        advice = "For another format, write .csv or .json."
        options.remark_on_suffix(destination, "plain text", (".csv", ".json"), advice)
    return True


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


def sheet_format(destination: str, chosen: str | None) -> str:
    stem, suffix = os.path.splitext(destination)
    format = suffix[1:].lower()
    if format in _OTHER_DOCUMENTS or suffix.lower() in FOLDER_SUFFIXES:
        raise CommandError(f"grades cannot be written as {suffix}. Write {stem}.csv, which Excel opens.")
    if chosen:
        return chosen
    return format if format in ("csv", "json") else "text"
