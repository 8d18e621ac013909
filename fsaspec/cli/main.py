"""Picks the subcommand, and turns whatever stops it into a message and an exit code."""

from __future__ import annotations

import argparse
import atexit
import errno
import os
import sys
from collections.abc import Sequence

from fsaspec.cli import garbage, output, windows
from fsaspec.cli.command_table import COMMANDS
from fsaspec.cli.output import UNANSWERED, CommandError
from fsaspec.model.budget import LimitExceeded
from fsaspec.model.diagnostic import SpecError
from fsaspec.version import __version__

_OTHER_NAMES = {
    "minimize": "convert TARGET --to min",
    "determinize": "convert TARGET --to dfa",
    "draw": "render",
    "format": "fmt",
    "help": "--help",
    "test": "run",
}

_EPILOG = """\
examples:
  fsa check homework.fsa
  fsa run homework.fsa::HasAA baab
  fsa convert homework.fsa::HasAA --to min
  fsa render homework.fsa::HasAA -o has_aa.svg

fsa COMMAND --help has more. Exit codes: 0 yes or clean, 1 no or findings, 2 no answer.
"""
# What a shell reports for a process ended by Ctrl-C, and by a closed pipe.
_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(argv: Sequence[str] | None = None) -> int:
    atexit.register(garbage.leave_memory_to_the_system)
    output.prepare_streams()
    try:
        try:
            return _dispatch(list(sys.argv[1:] if argv is None else argv))
        finally:
            sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except (CommandError, LimitExceeded, SpecError) as problem:
        output.complain(str(problem))
    except OSError as problem:
        pipe_closed = _is_closed_pipe(problem)
        output.discard_results()
        if pipe_closed:
            return _PIPE_CLOSED
        cause = problem.strerror or str(problem)
        output.complain(f"{problem.filename}: {cause}" if problem.filename else cause)
    except MemoryError:
        output.complain("there is not enough memory for this. A lower --max-states stops the work sooner.")
    except Exception as problem:
        if os.environ.get("FSA_DEBUG"):
            raise
        output.complain(f"internal error: {problem!r}. This is a fault in fsa; FSA_DEBUG=1 shows where.")
    return UNANSWERED


def _is_closed_pipe(problem: OSError) -> bool:
    # Windows calls a write to a closed pipe an invalid argument.
    if sys.platform == "win32" and problem.errno == errno.EINVAL and problem.filename is None:
        return windows.is_pipe(sys.stdout)
    return isinstance(problem, BrokenPipeError)


def _dispatch(argv: list[str]) -> int:
    if not argv or argv[0] not in COMMANDS:
        return _without_command(argv)
    if argv[0] != "lsp":
        garbage.collect_seldom()
    command = COMMANDS[argv[0]].load()
    parser = argparse.ArgumentParser(
        f"fsa {argv[0]}",
        description=COMMANDS[argv[0]].summary,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.configure(parser)
    # argparse would take the target -::NAME for an option.
    argv = [f" {argument}" if argument.startswith("-::") else argument for argument in argv]
    # Intermixed parsing lets words follow options, but before Python 3.12 it forgets a "--".
    parse = parser.parse_args if "--" in argv else parser.parse_intermixed_args
    return command.run(parse(argv[1:]))


def _without_command(argv: list[str]) -> int:
    listing = "".join(f"  {name:9}{command.summary}\n" for name, command in COMMANDS.items())
    parser = argparse.ArgumentParser(
        "fsa",
        usage="fsa COMMAND [ARGUMENTS]",
        description=f"Check, convert, explain and draw finite automata and regexes.\n\ncommands:\n{listing}",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"fsa {__version__}")
    if argv and not argv[0].startswith("-"):
        from fsaspec.text.did_you_mean import closest

        guess = closest(argv[0], [*COMMANDS, *_OTHER_NAMES])
        if os.path.exists(argv[0]):
            guess = f"check {argv[0]}"
        elif guess in _OTHER_NAMES:
            guess = _OTHER_NAMES[guess]
        advice = f"Did you mean fsa {guess}?" if guess else f"The commands are {', '.join(COMMANDS)}."
        raise CommandError(f"there is no command called {argv[0]}. {advice}")
    parser.parse_args(argv)
    parser.print_help(sys.stderr)
    return UNANSWERED
