"""Findings as SARIF 2.1.0, for code scanning."""

from __future__ import annotations

import gzip
import os
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from urllib.parse import quote_from_bytes

from fsaspec.checks.registry import RULES
from fsaspec.cli.reports.json_text import SLOT, array, array_in_pieces, indented, string, template
from fsaspec.model.diagnostic import FILE_START, Diagnostic, Span
from fsaspec.version import __version__

_SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
_LEVELS = {"error": "error", "warning": "warning", "info": "note", "hint": "note"}
# GitHub's code scanning refuses a whole log that is past either of these.
_MOST_RESULTS = 25_000
_MOST_GZIPPED_BYTES = 10_000_000

_REGION = dict.fromkeys(("startLine", "startColumn", "endLine", "endColumn"), SLOT)
_WHOLE_FILE = {"physicalLocation": {"artifactLocation": {"uri": SLOT}}}
_PART_OF_FILE = {"physicalLocation": {"artifactLocation": {"uri": SLOT}, "region": _REGION}}
_RESULT = {"ruleId": SLOT, "ruleIndex": SLOT, "level": SLOT, "message": {"text": SLOT}}
_RESULTS_DEPTH = 3


def render(findings: Sequence[tuple[str, Diagnostic]]) -> Iterator[str]:
    """In pieces, since a file can have a million findings."""
    codes = sorted({finding.code for _, finding in findings})
    run = {
        "tool": {"driver": {"name": "fsaspec", "version": __version__, "rules": list(map(_rule, codes))}},
        "columnKind": "unicodeCodePoints",
        "newlineSequences": ["\r\n", "\n", "\r"],
        "results": SLOT,
    }
    head, tail = indented({"$schema": _SCHEMA, "version": "2.1.0", "runs": [run]}, 0).split(string(SLOT))
    results = (_result(_uri(path), finding, codes.index(finding.code)) for path, finding in findings)
    yield head
    yield from array_in_pieces(results, _RESULTS_DEPTH)
    yield tail + "\n"


def warnings(findings: Sequence[tuple[str, Diagnostic]], log_size: int) -> Iterator[str]:
    advice = "Check fewer files at a time, or leave findings out with --ignore."
    if len(findings) > _MOST_RESULTS:
        yield f"the log has {len(findings):,} results, and GitHub takes at most {_MOST_RESULTS:,}. {advice}"
    elif log_size > _MOST_GZIPPED_BYTES:
        log = "".join(render(findings)).encode()
        if len(gzip.compress(log, 6)) > _MOST_GZIPPED_BYTES:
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


def _result(uri: str, finding: Diagnostic, rule_index: int) -> str:
    text = _escaped("\n".join([finding.message, *finding.notes]))
    values = [string(finding.code), rule_index, string(_LEVELS[finding.severity]), string(text)]
    values += _location(uri, finding.span)
    related = [(uri, span, message) for span, message in finding.related]
    if finding.elsewhere:
        related += [(_uri(each.path), each.span, each.message) for each in finding.elsewhere]
    if related:
        places = [
            _related_template(span == FILE_START)
            % (number, *_location(file, span), string(_escaped(message)))
            for number, (file, span, message) in enumerate(related, 1)
        ]
        values.append(array(places, _RESULTS_DEPTH + 2))
    return _result_template(finding.span == FILE_START, bool(related)) % tuple(values)


@cache
def _result_template(is_whole_file: bool, has_related: bool) -> str:
    shape = {**_RESULT, "locations": [_WHOLE_FILE if is_whole_file else _PART_OF_FILE]}
    return template({**shape, "relatedLocations": SLOT} if has_related else shape, _RESULTS_DEPTH + 1)


@cache
def _related_template(is_whole_file: bool) -> str:
    shape = {"id": SLOT, **(_WHOLE_FILE if is_whole_file else _PART_OF_FILE), "message": {"text": SLOT}}
    return template(shape, _RESULTS_DEPTH + 3)


def _message(text: str) -> dict[str, str]:
    return {"text": _escaped(text)}


def _escaped(text: str) -> str:
    # In SARIF `[text](target)` is a link, and `{0}` a placeholder.
    return text.replace("](", r"\](").replace("{", "{{").replace("}", "}}")


def _location(uri: str, span: Span) -> tuple[str | int, ...]:
    """What fills the slots of _WHOLE_FILE or _PART_OF_FILE."""
    if span == FILE_START:
        return (string(uri),)
    return string(uri), span.line + 1, span.start + 1, span.end_line + 1, span.end + 1


@cache
def _uri(path: str) -> str:
    if os.path.isabs(path):
        return Path(path).as_uri()
    return quote_from_bytes(os.fsencode(Path(path).as_posix()))
