"""The choices of `fsa check --format`. A report's module is imported when it is used."""

from __future__ import annotations

import sys
from collections.abc import Callable, Sequence
from typing import NamedTuple

from fsaspec.cli import output
from fsaspec.cli.reports import plain
from fsaspec.model.diagnostic import Diagnostic


class Finding(NamedTuple):
    path: str
    diagnostic: Diagnostic


class Report(NamedTuple):
    print_one: Callable[[Finding, Sequence[str]], None] | None = None
    """Prints a finding as soon as it is known, for a person. It also gets the lines of the file."""
    print_all: Callable[[Sequence[Finding]], None] | None = None
    """Prints all the findings at the end, for a program."""
    has_every_finding: bool = False
    """The number of findings in a file is not capped."""


def _print_full(finding: Finding, lines: Sequence[str]) -> None:
    output.result(plain.full(finding.path, finding.diagnostic, lines) + "\n")


def _print_concise(finding: Finding, _: Sequence[str]) -> None:
    output.result(plain.concise(finding.path, finding.diagnostic))


def _print_json(findings: Sequence[Finding]) -> None:
    from fsaspec.cli.reports import as_json

    sys.stdout.writelines(as_json.render(findings))


def _print_github(findings: Sequence[Finding]) -> None:
    from fsaspec.cli.reports import github

    output.document(github.render(findings))


def _print_sarif(findings: Sequence[Finding]) -> None:
    from fsaspec.cli.reports import sarif

    size = 0
    for piece in sarif.render(findings):
        output.document(piece)
        size += len(piece)
    for warning in sarif.warnings(findings, size):
        output.remark(f"warning: {warning}")


REPORTS = {
    "full": Report(print_one=_print_full),
    "concise": Report(print_one=_print_concise),
    "json": Report(print_all=_print_json, has_every_finding=True),
    "github": Report(print_all=_print_github),
    "sarif": Report(print_all=_print_sarif, has_every_finding=True),
}
