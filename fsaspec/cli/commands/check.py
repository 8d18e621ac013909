from __future__ import annotations

import argparse
from collections import Counter

from fsaspec.checks.checker import capped, check
from fsaspec.checks.settings import BadSetting, Settings
from fsaspec.cli import garbage, options, output
from fsaspec.cli.files import STANDARD_STREAM, for_each_file, loader_for, read_bytes, shown_path, write_bytes
from fsaspec.cli.markdown.fences import NO_FENCE, NO_TABLE, fences_to_read
from fsaspec.cli.output import NO, UNANSWERED, YES, CommandError
from fsaspec.cli.reports.table import REPORTS, Finding
from fsaspec.formats.registry import FOLDER_SUFFIXES
from fsaspec.formats.source import Source, read_source
from fsaspec.model.budget import LimitExceeded
from fsaspec.model.diagnostic import FILE_START, Diagnostic, SpecError
from fsaspec.semantics.imports.loader import IN_A_FENCE, Loader
from fsaspec.text.decoding import decode
from fsaspec.text.edits import split_lines
from fsaspec.text.wording import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder, or - for standard input")
    parser.add_argument("--format", choices=REPORTS, default="full")
    parser.add_argument("--strict", action="store_true", help="fail on warnings too")
    parser.add_argument("--fix", action="store_true", help="apply the fixes that keep the language")
    parser.add_argument(
        "--ignore", action="append", default=[], metavar="CODE", help="leave this finding out"
    )
    options.add_input_options(parser)
    options.add_limit_options(parser)
    options.add_examples(
        parser,
        "fsa check homework.fsa",
        "fsa check notes.md",
        "fsa check specs/ --strict --format github",
        "fsa check homework.fsa --fix --ignore missing-transition",
    )


@garbage.no_collection()
def run(arguments: argparse.Namespace) -> int:
    if arguments.fix and STANDARD_STREAM in arguments.paths:
        raise CommandError("--fix changes a file in place, so it cannot read standard input")
    _settings(None, arguments)  # Reports a bad option once, before any file is read.
    findings: list[Finding] = []
    checked, complete = for_each_file(
        arguments.paths, FOLDER_SUFFIXES, lambda path: findings.extend(_check_file(path, arguments))
    )
    report = REPORTS[arguments.format]
    if report.print_all:
        report.print_all(findings)

    counts: Counter[str] = Counter(finding.diagnostic.severity for finding in findings)
    if checked and report.print_one:
        nouns = {"error": "error", "warning": "warning", "info": "note", "hint": "hint"}
        found = ", ".join(counted(counts[level], noun) for level, noun in nouns.items() if level in counts)
        output.remark(f"Checked {counted(checked, 'file')}: {found or 'nothing to report'}.")
    if arguments.fix and any(each.fixes and each.severity == "error" for _, each in findings):
        output.remark(
            "--fix leaves corrections that could change the meaning to you, or to an editor's quick fix."
        )
    if not complete:
        return UNANSWERED
    warned = counts["warning"] or arguments.bad_settings
    return NO if counts["error"] or (arguments.strict and warned) else YES


def _settings(path: str | None, arguments: argparse.Namespace) -> Settings:
    settings = options.settings_for(path, arguments)
    try:
        for code in ",".join(arguments.ignore).replace(",", " ").split():
            settings = settings.with_level(code, "off")
    except BadSetting as problem:
        raise CommandError(f"--ignore: {problem}") from None
    return settings


def _check_file(path: str, arguments: argparse.Namespace) -> list[Finding]:
    garbage.collect_if_due()
    settings = _settings(path, arguments)
    shown = shown_path(path)
    report = REPORTS[arguments.format]

    def reported(diagnostics: list[Diagnostic], text: str | None) -> list[Finding]:
        lines = split_lines(text) if text is not None and diagnostics else []
        findings = [Finding(shown, diagnostic) for diagnostic in diagnostics]
        if report.print_one:
            for finding in findings:
                report.print_one(finding, lines)
        return findings

    try:
        data = read_bytes(path, settings.limits)
        if options.reads_fences(path, data, arguments, settings.limits):
            markdown = _fixed_markdown(path, data, settings) if arguments.fix else decode(data).text
            return reported(_check_fences(shown, markdown, settings, report.has_every_finding), markdown)
        source = read_source(
            data, path, arguments.input_format, settings.limits, options.import_options(arguments)
        )
    except SpecError as problem:
        return reported(problem.diagnostics, None)
    except LimitExceeded as problem:
        return reported(
            [Diagnostic("limit-exceeded", "error", problem.reason, FILE_START, notes=(problem.advice,))], None
        )

    loader = loader_for(path, split_commas=arguments.split_commas)
    text = _fixed(path, source, settings, loader) if arguments.fix else source.text
    levelled = ((each, settings.level(each.code, each.severity)) for each in source.warnings)
    warnings = [each._replace(severity=level) for each, level in levelled if level != "off"]
    diagnostics = check(text, settings, every=report.has_every_finding, loader=loader)
    if not diagnostics and all(line.strip()[:1] in ("", "#") for line in split_lines(text)):
        output.remark(f"{shown} is empty: it defines nothing. A definition starts like this: dfa NAME {{")
    own_text = text if source.saved else _text_of_import(data)
    return reported(warnings, None) + reported(source.placed(diagnostics), own_text)


def _check_fences(path: str, markdown: str, settings: Settings, every: bool) -> list[Diagnostic]:
    fences = fences_to_read(markdown, settings.limits)
    if not fences:
        output.remark(f"{path} {NO_FENCE}. {NO_TABLE}")
    findings = [
        found
        for fence in fences
        for found in fence.placed(check(fence.text, settings, every=True, loader=IN_A_FENCE))
    ]
    return findings if every else capped(findings, settings.limits)


def _fixed_markdown(path: str, data: bytes, settings: Settings) -> str:
    from fsaspec.checks.edits.apply import fix_all
    from fsaspec.cli.markdown.rewriting import rewritten

    saved = decode(data)
    text = rewritten(path, saved.text, lambda code: fix_all(code, settings), settings.limits)
    if text != saved.text:
        write_bytes(path, saved.encode(text))
        output.remark(f"Fixed {path}.")
    return text


def _text_of_import(data: bytes) -> str | None:
    """None for XML in an encoding that only its own declaration tells."""
    try:
        return decode(data).text
    except SpecError:
        return None


def _fixed(path: str, source: Source, settings: Settings, loader: Loader) -> str:
    from fsaspec.checks.edits.apply import fix_all

    if source.saved is None:
        output.remark(f"{path} is left as it is: only .fsa files are fixed. fsa convert writes one.")
        return source.text
    text = fix_all(source.text, settings, loader=loader)
    if text != source.text:
        write_bytes(path, source.saved.encode(text))
        output.remark(f"Fixed {path}.")
    return text
