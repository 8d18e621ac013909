"""Options that several commands share."""

from __future__ import annotations

import argparse
import os
from collections.abc import Collection

from fsaspec.checks.settings import BadSetting, Settings, load_settings
from fsaspec.cli import output
from fsaspec.cli.files import STANDARD_STREAM
from fsaspec.cli.output import CommandError
from fsaspec.formats.registry import ImportOptions, format_of
from fsaspec.formats.source import READABLE_FORMATS
from fsaspec.model.budget import Budget, Limits

TARGET_HELP = "FILE, or FILE::NAME when it has several definitions; - is standard input"
TEXTBOOK_NEEDS_REGEX = "--textbook is a notation for a regex, so it needs --to regex"


def add_examples(parser: argparse.ArgumentParser, *examples: str) -> None:
    parser.epilog = "examples:\n" + "".join(f"  {example}\n" for example in examples)


def add_target(parser: argparse.ArgumentParser) -> None:
    """TARGET, with the options for reading it and for the limits."""
    parser.add_argument("target", metavar="TARGET", help=TARGET_HELP)
    add_input_options(parser)
    add_limit_options(parser)


def add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="FILE", help="write here, not to standard output")


def output_path(arguments: argparse.Namespace) -> str | None:
    """None for standard output."""
    return None if arguments.output == STANDARD_STREAM else arguments.output


def remark_on_suffix(path: str | None, format: str, suffixes: Collection[str], advice: str) -> None:
    """Warns if a file's suffix suggests another format. `suffixes` are those that suit the format."""
    suffix = os.path.splitext(path or "")[1].lower()
    if suffix not in ("", ".txt", *suffixes):
        output.remark(f"warning: {path} holds {format}, whatever {suffix} suggests. {advice}".rstrip())


def add_input_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(scale_positions=False)
    group = parser.add_argument_group("reading other formats")
    group.add_argument("--from", dest="input_format", choices=READABLE_FORMATS, help="default: by the suffix")
    group.add_argument("--split-commas", action="store_true", help="in JFLAP files, read a,b as a or b")
    for flag, kind in (("--start", "start"), ("--accept", "accepting")):
        explanation = f"the {kind} states of an imported file, in place of any that it marks"
        group.add_argument(flag, action="append", default=[], metavar="STATE", help=explanation)


def reads_fences(path: str, data: bytes, arguments: argparse.Namespace, limits: Limits) -> bool:
    """Whether the file is Markdown that is not read for its transition tables."""
    if (arguments.input_format or format_of(path)) != "markdown":
        return False
    from fsaspec.formats.table import is_page_of_tables

    return not is_page_of_tables(data, Budget(limits), needs_start=not arguments.start)


def import_options(arguments: argparse.Namespace) -> ImportOptions:
    marks = tuple(arguments.start), tuple(arguments.accept)
    return ImportOptions(arguments.split_commas, *marks, arguments.scale_positions)


def add_limit_options(parser: argparse.ArgumentParser) -> None:
    parser.set_defaults(bad_settings=[])
    group = parser.add_argument_group("limits")
    group.add_argument("--max-states", metavar="N", help="the most states that a construction may make")
    group.add_argument("--limit", action="append", default=[], metavar="NAME=N", help="set any other limit")


def add_conversion_options(parser: argparse.ArgumentParser, *, required: bool = False) -> None:
    from fsaspec.conversions import FORMS

    methods = [f"{name}: {', '.join(form.method_names)}" for name, form in FORMS.items() if form.methods]
    parser.add_argument("--to", choices=FORMS, required=required, metavar="FORM", help=", ".join(FORMS))
    parser.add_argument("--method", metavar="M", help="; ".join(methods))
    parser.add_argument("--complete", action="store_true", help="give a DFA its trap state")


def add_textbook_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--textbook", action="store_true", help="write a regex with + for union")


def settings_for(path: str | None, arguments: argparse.Namespace) -> Settings:
    """The nearest `fsa.toml` to the path, or the defaults for None, with the limit options on top.

    Each bad setting is reported once, and noted in `arguments.bad_settings`.
    """
    settings = Settings()
    if path is not None:
        settings, problems = load_settings("." if path == STANDARD_STREAM else path)
        for problem in problems:
            if problem not in arguments.bad_settings:
                arguments.bad_settings.append(problem)
                output.remark(f"warning: {problem}")
    given = []
    for entry in arguments.limit:
        name, _, value = entry.partition("=")
        given.append((name, value))
    if arguments.max_states is not None:
        given.append(("max-states", arguments.max_states))
    try:
        for name, value in given:
            settings = settings.with_limit(name, _number(value))
    except BadSetting as problem:
        raise CommandError(str(problem)) from None
    return settings


def _number(text: str) -> int | str:
    # Messages write limits as 250,000, so that form is taken too.
    try:
        return int(text.replace(",", ""))
    except ValueError:
        return text
