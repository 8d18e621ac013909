"""Findings as SARIF 2.1.0, for code scanning."""

from __future__ import annotations

import gzip
import json
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from urllib.parse import quote_from_bytes

from fsaspec.checks.registry import RULES
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Span
from fsaspec.version import __version__

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}
# GitHub's code scanning refuses a whole log that is past either of these.
_MOST_RESULTS = 25_000
_MOST_GZIPPED_BYTES = 10_000_000


def render(findings: Sequence[tuple[str, Diagnostic]]) -> str:
    codes = sorted({finding.code for _, finding in findings})
    run = {
        "tool": {"driver": {"name": "fsaspec", "version": __version__, "rules": list(map(_rule, codes))}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_result(_uri(path), finding, codes.index(finding.code)) for path, finding in findings],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def warnings(log: str, result_count: int) -> Iterator[str]:
    advice = "Check fewer files at a time, or leave findings out with --ignore."
    if result_count > _MOST_RESULTS:
        yield f"the log has {result_count:,} results, and GitHub takes at most {_MOST_RESULTS:,}. {advice}"
    elif len(log) > _MOST_GZIPPED_BYTES and len(gzip.compress(log.encode(), 6)) > _MOST_GZIPPED_BYTES:
        yield f"the log is over 10 MB when gzipped, which is more than GitHub takes. {advice}"


def _rule(code: str) -> dict[str, object]:
    rule = RULES[code]
    return {
        "id": code,
        "shortDescription": _message(rule.what),
        "fullDescription": _message(f"{rule.what} {rule.why}"),
        "help": _message(f"{rule.why} For an example, run: fsa rule {code}"),
        "defaultConfiguration": {"level": _LEVELS[rule.severity]},
    }


def _result(uri: str, finding: Diagnostic, rule_index: int) -> dict[str, object]:
    result: dict[str, object] = {
        "ruleId": finding.code,
        "ruleIndex": rule_index,
        "level": _LEVELS[finding.severity],
        "message": _message("\n".join([finding.message, *finding.notes])),
        "locations": [_location(uri, finding.span)],
    }
    related = [(uri, span, message) for span, message in finding.related]
    related += [(_uri(each.path), each.span, each.message) for each in finding.elsewhere]
    if related:
        result["relatedLocations"] = [
            {"id": number, **_location(file, span), "message": _message(message)}
            for number, (file, span, message) in enumerate(related, 1)
        ]
    return result


def _message(text: str) -> dict[str, str]:
    # In SARIF `[text](target)` is a link, and `{0}` a placeholder.
    return {"text": text.replace("](", r"\](").replace("{", "{{").replace("}", "}}")}


def _location(uri: str, span: Span) -> dict[str, object]:
    if span == FILE_START:
        return {"physicalLocation": {"artifactLocation": {"uri": uri}}}
    region = {
        "startLine": span.line + 1,
        "startColumn": span.start + 1,
        "endLine": span.end_line + 1,
        "endColumn": span.end + 1,
    }
    return {"physicalLocation": {"artifactLocation": {"uri": uri}, "region": region}}


def _uri(path: str) -> str:
    if os.path.isabs(path):
        return Path(path).as_uri()
    return quote_from_bytes(os.fsencode(Path(path).as_posix()))
