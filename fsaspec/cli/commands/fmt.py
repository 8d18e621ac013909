from __future__ import annotations

import argparse
from difflib import unified_diff

from fsaspec.cli import options, output
from fsaspec.cli.files import STANDARD_STREAM, for_each_file, read_bytes, shown_path, write_bytes
from fsaspec.cli.output import NO, UNANSWERED, YES, CommandError
from fsaspec.diagnostic import SpecError
from fsaspec.formats.registry import format_of
from fsaspec.model.budget import LimitExceeded
from fsaspec.syntax.decoding import decode
from fsaspec.syntax.edits import split_lines
from fsaspec.syntax.formatter import format_text
from fsaspec.syntax.quoting import printable
from fsaspec.wording import counted


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", metavar="PATH", help="a file, a folder, or - to filter a pipe")
    parser.add_argument(
        "--check", action="store_true", help="change nothing; list the files that would change"
    )
    parser.add_argument("--diff", action="store_true", help="like --check, but show what would change")
    options.add_limit_options(parser)
    options.add_examples(parser, "fsa fmt homework.fsa", "fsa fmt --check specs/")


def run(arguments: argparse.Namespace) -> int:
    arguments.check |= arguments.diff
    changes: list[bool] = []
    handled, complete = for_each_file(
        arguments.paths, (".fsa",), lambda path: changes.append(_format_file(path, arguments))
    )
    if handled and arguments.paths != [STANDARD_STREAM]:
        verb = "would change" if arguments.check else "changed"
        output.remark(f"{sum(changes):,} of {counted(handled, 'file')} {verb}.")
    return UNANSWERED if not complete else NO if arguments.check and any(changes) else YES


def _format_file(path: str, arguments: argparse.Namespace) -> bool:
    if format_of(path) not in (None, "fsa"):
        raise CommandError(f"{path} is not a .fsa file. To make one: fsa convert {path} -o NAME.fsa")
    limits = options.settings_for(path, arguments).limits
    try:
        saved = decode(read_bytes(path, limits))
    except (SpecError, LimitExceeded) as problem:
        raise CommandError(f"cannot read {shown_path(path)}: {problem}") from None
    text = format_text(saved.text, limits)
    data = saved.encode(text)
    changed = data != saved.bom + saved.text.encode(saved.encoding)
    if arguments.diff:
        name = shown_path(path)
        for line in unified_diff(split_lines(saved.text), split_lines(text), name, name, lineterm=""):
            output.result(output.printable_line(line))
    elif arguments.check:
        if changed:
            output.result(printable(shown_path(path)))
    elif path == STANDARD_STREAM:
        output.raw(data)
    elif changed:
        write_bytes(path, data)
    return changed
