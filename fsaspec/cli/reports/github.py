"""Findings as GitHub Actions workflow commands, which show as annotations on a pull request."""

from __future__ import annotations

import os
from collections.abc import Sequence

from fsaspec.cli.reports.plain import position
from fsaspec.model.diagnostic import FILE_START, Diagnostic
from fsaspec.text.quoting import printable

_LEVELS = {"error": "error", "warning": "warning", "info": "notice", "hint": "notice"}


def render(findings: Sequence[tuple[str, Diagnostic]]) -> str:
    return "".join(_annotation(path, finding) for path, finding in findings)


def _annotation(path: str, finding: Diagnostic) -> str:
    properties = {"file": path.replace(os.sep, "/"), **_position(finding), "title": finding.code}
    listed = ",".join(f"{key}={_property(str(value))}" for key, value in properties.items())
    # An annotation has one place, so those in other files are lines of its text.
    others = [
        f"{position(each.path.replace(os.sep, '/'), each.span)}: {each.message}" for each in finding.elsewhere
    ]
    message = "%0A".join(map(_data, (finding.message, *others, *finding.notes)))
    return f"::{_LEVELS[finding.severity]} {listed}::{message}\n"


def _position(finding: Diagnostic) -> dict[str, int]:
    if finding.span == FILE_START:
        return {}
    lines = {"line": finding.line, "endLine": finding.end_line}
    if finding.line == finding.end_line:
        # GitHub takes columns only within one line, and counts the last one in.
        lines |= {"col": finding.column, "endColumn": max(finding.column, finding.end_column - 1)}
    return lines


def _data(text: str) -> str:
    return printable(text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A"))


def _property(text: str) -> str:
    return _data(text).replace(":", "%3A").replace(",", "%2C")
