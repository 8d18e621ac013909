"""`fsa/inspect`: another tool's file as `.fsa` text, with all that `fsa check` finds in it."""

from __future__ import annotations

import os
from contextlib import suppress

from fsaspec.checks.checker import Checker, capped
from fsaspec.checks.settings import LEVELS, Settings
from fsaspec.formats import registry
from fsaspec.formats.registry import FORMATS
from fsaspec.ide.panel.answers import FileFinding, InspectedFile
from fsaspec.ide.panel.transfer import notes_without_flags, what_can_be_imported
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.diagnostic import FILE_START, Diagnostic, SpecError
from fsaspec.model.regex import Regex
from fsaspec.semantics.spec import resolve
from fsaspec.syntax.printing.regex_notation import write_textbook
from fsaspec.text.wording import clipped

_LONGEST_REGEX = 2_000
_START_ADVICE = "Every run begins in one. Choose Edit as .fsa, then select a state and choose Start."


def inspect_file(
    name: str, data: bytes, settings: Settings, budget: Budget, *, split_commas: bool
) -> InspectedFile:
    """A file that cannot be read has no `text`, and its findings say why."""
    format = registry.format_of(name)
    if format is None or not FORMATS[format].editor_imports:
        return _unreadable(Diagnostic("import-error", "error", what_can_be_imported(), FILE_START))

    def read(split_commas: bool) -> registry.Imported:
        options = registry.ImportOptions(split_commas, needs_start=False)
        return registry.import_bytes(data, format, os.path.splitext(name)[0], options, settings.limits)

    try:
        text, warnings, _ = read(split_commas)
    except SpecError as error:
        return _unreadable(error.diagnostics[0])
    except LimitExceeded as refusal:
        return _unreadable(Diagnostic("limit-exceeded", "error", refusal.reason, FILE_START))
    has_commas = False
    if FORMATS[format].can_split_commas:
        with suppress(SpecError, LimitExceeded):
            has_commas = read(not split_commas).text != text

    spec = resolve(text, settings.limits, budget=budget)
    checker = Checker(spec, settings, budget)
    checker.finish(budget)
    findings = [*_adjusted(warnings, settings), *checker.findings()]
    findings.sort(key=lambda each: LEVELS.index(each.severity))
    regexes = [each.model for each in spec.every_definition if isinstance(each.model, Regex)]
    return {
        "text": text,
        "findings": list(map(_finding, capped(findings, settings.limits))),
        "canSplitCommas": has_commas,
        "regex": clipped(write_textbook(regexes[0].root), _LONGEST_REGEX) if regexes else None,
    }


def _adjusted(warnings: tuple[Diagnostic, ...], settings: Settings) -> list[Diagnostic]:
    levels = [(each, settings.level(each.code, each.severity)) for each in warnings]
    return [each._replace(severity=level) for each, level in levels if level != "off"]


def _unreadable(error: Diagnostic) -> InspectedFile:
    finding = _finding(error)
    if error.span != FILE_START:
        finding["line"] = error.span.line
    return {"text": None, "findings": [finding], "canSplitCommas": False, "regex": None}


def _finding(found: Diagnostic) -> FileFinding:
    notes = notes_without_flags(found)
    if found.code == "missing-start":
        # Its own advice is to add a line, and here there is no text to add it to.
        notes = [_START_ADVICE]
    return {
        "code": found.code,
        "severity": found.severity,
        "message": found.message,
        "notes": notes,
        "states": found.states,
    }
