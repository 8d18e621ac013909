"""Findings as SARIF 2.1.0, for code scanning."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote_from_bytes

from fsaspec.analysis.rules import RULES
from fsaspec.diagnostic import Diagnostic, Span
from fsaspec.version import __version__

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}


def render(findings: Sequence[tuple[str, Diagnostic]]) -> str:
    codes = sorted({finding.code for _, finding in findings})
    run = {
        "tool": {"driver": {"name": "fsaspec", "version": __version__, "rules": list(map(_rule, codes))}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": [_result(_uri(path), finding, codes.index(finding.code)) for path, finding in findings],
    }
    return json.dumps({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, indent=2) + "\n"


def _rule(code: str) -> dict[str, object]:
    rule = RULES[code]
    return {
        "id": code,
        "shortDescription": {"text": rule.what},
        "fullDescription": {"text": f"{rule.what} {rule.why}"},
        "help": {"text": f"{rule.why} For an example, run: fsa rule {code}"},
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
    if finding.related:
        result["relatedLocations"] = [
            {"id": number, **_location(uri, related.span), "message": _message(related.message)}
            for number, related in enumerate(finding.related, 1)
        ]
    return result


def _message(text: str) -> dict[str, str]:
    # In SARIF `[text](target)` is a link.
    return {"text": text.replace("](", r"\](")}


def _location(uri: str, span: Span) -> dict[str, object]:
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
