"""The subcommands. Only the chosen one is imported, to keep start-up short."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from typing import NamedTuple, Protocol


class CommandModule(Protocol):
    def configure(self, parser: argparse.ArgumentParser) -> None: ...

    def run(self, arguments: argparse.Namespace) -> int: ...


class Command(NamedTuple):
    summary: str
    load: Callable[[], CommandModule]


def _check() -> CommandModule:
    from fsaspec.cli.commands import check

    return check


def _run() -> CommandModule:
    from fsaspec.cli.commands import run

    return run


def _convert() -> CommandModule:
    from fsaspec.cli.commands import convert

    return convert


def _explain() -> CommandModule:
    from fsaspec.cli.commands import explain

    return explain


def _compare() -> CommandModule:
    from fsaspec.cli.commands import compare

    return compare


def _cover() -> CommandModule:
    from fsaspec.cli.commands import cover

    return cover


def _repair() -> CommandModule:
    from fsaspec.cli.commands import repair

    return repair


def _render() -> CommandModule:
    from fsaspec.cli.commands import render

    return render


def _info() -> CommandModule:
    from fsaspec.cli.commands import info

    return info


def _lex() -> CommandModule:
    from fsaspec.cli.commands import lex

    return lex


def _grade() -> CommandModule:
    from fsaspec.cli.commands import grade

    return grade


def _assign() -> CommandModule:
    from fsaspec.cli.commands import assign

    return assign


def _fmt() -> CommandModule:
    from fsaspec.cli.commands import fmt

    return fmt


def _rule() -> CommandModule:
    from fsaspec.cli.commands import rule

    return rule


def _lsp() -> CommandModule:
    from fsaspec.cli.commands import lsp

    return lsp


COMMANDS = {
    "check": Command("Find what is wrong in files, and run their assertions.", _check),
    "run": Command("Say whether words are accepted, and why.", _run),
    "convert": Command("Convert to another kind of automaton, a regex or another file format.", _convert),
    "explain": Command("Convert, and show the working.", _explain),
    "compare": Command("Say whether two languages are equal, with a shortest word that differs.", _compare),
    "cover": Command("List words to test an implementation with.", _cover),
    "repair": Command("Find the fewest edits that give an automaton another's language.", _repair),
    "render": Command("Draw a diagram as SVG, PNG, PDF or DOT.", _render),
    "info": Command("Describe an automaton and its language.", _info),
    "lex": Command("Split text into tokens with a lexer.", _lex),
    "grade": Command("Compare a class's submissions with a reference.", _grade),
    "assign": Command("Make an assignment's starter file, or its Gradescope autograder.", _assign),
    "fmt": Command("Lay files out in the usual form.", _fmt),
    "rule": Command("Say what a diagnostic means.", _rule),
    "lsp": Command("Serve an editor on standard input and output.", _lsp),
}
