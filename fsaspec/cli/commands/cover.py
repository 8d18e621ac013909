from __future__ import annotations

import argparse
import os

from fsaspec.algorithms.cover.suite import transition_suite, w_suite
from fsaspec.cli import options, output
from fsaspec.cli.files import write_text
from fsaspec.cli.output import YES, CommandError
from fsaspec.cli.targets import TargetFile, open_target
from fsaspec.conversions import as_automaton
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.syntax.parser import too_large
from fsaspec.syntax.printing.word_assertions import assertion_lines
from fsaspec.text.edits import split_lines
from fsaspec.text.quoting import format_word
from fsaspec.text.wording import counted


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    parser.add_argument(
        "--method",
        choices=("transitions", "w"),
        default="transitions",
        help="take each transition and try each forbidden move (the default), or fail every wrong "
        "implementation that is no larger than the minimal complete DFA",
    )
    parser.add_argument(
        "--extra-states",
        type=int,
        metavar="N",
        help="with --method w: how many more states the implementation may have; default: 0",
    )
    parser.add_argument(
        "--format", choices=("text", "json", "fsa"), default="text", help="fsa writes assertions"
    )
    options.add_output(parser)
    options.add_examples(
        parser,
        "fsa cover protocol.fsa::Client",
        "fsa cover protocol.fsa::Client --method w --extra-states 1 --format json -o words.json",
        "fsa cover protocol.fsa::Client --format fsa >> protocol.fsa",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.extra_states is not None and arguments.method != "w":
        raise CommandError("--extra-states needs --method w")
    extra_states = arguments.extra_states or 0
    if extra_states < 0:
        raise CommandError(f"--extra-states must be 0 or more, not {extra_states}")
    file, path = open_target(arguments.target, arguments), options.output_path(arguments)
    if path and os.path.isfile(path) and os.path.isfile(file.path) and os.path.samefile(path, file.path):
        raise CommandError(f"-o would replace the spec itself. To add to it: --format fsa >> {file.path}")
    name, budget = file.choose(list(file.spec.definitions)), Budget(file.limits)
    automaton = as_automaton(file.language(name), budget)
    suite = (
        w_suite(automaton, extra_states, budget)
        if arguments.method == "w"
        else transition_suite(automaton, budget)
    )

    if arguments.format == "json":
        import json

        # One word a line, since a suite can have very many.
        rows = ",\n".join(f"  {json.dumps(each._asdict())}" for each in suite)
        write_text(path, f"[\n{rows}\n]\n", "json")
    else:
        named = bool(automaton.alphabet.names)
        verdicts = {format_word(word, named=named): accepted for word, accepted in suite}
        text = _as_assertions(file, name, verdicts) if arguments.format == "fsa" else _as_text(verdicts)
        write_text(path, text, arguments.format)
    accepted = sum(each.accepted for each in suite)
    output.remark(
        f"{counted(len(suite), 'word')}: {accepted:,} accepted, {len(suite) - accepted:,} rejected."
    )
    return YES


def _as_text(verdicts: dict[str, bool]) -> str:
    return "".join(
        f"{'accepted' if accepted else 'rejected'} {word}\n" for word, accepted in verdicts.items()
    )


def _as_assertions(file: TargetFile, name: str, verdicts: dict[str, bool]) -> str:
    """It starts with a line end, so that it can be added to a file whose last line has none."""
    lines = assertion_lines(name, verdicts)
    text = "\n".join(["", *lines, ""])
    whole = file.source.text + text
    excess = too_large(whole, split_lines(whole), file.limits)
    if max(map(len, lines)) > file.limits.max_line_length:
        excess = LimitExceeded("max-line-length", file.limits.max_line_length, "A line")
    if excess:
        output.remark(f"warning: with these assertions, the spec is too large to be read. {excess}")
    return text
