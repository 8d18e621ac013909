"""Reading the text that a command works on: a list of words, or a lexer's input."""

from __future__ import annotations

from fsaspec.cli.files import STANDARD_STREAM, read_bytes, shown_path
from fsaspec.cli.output import CommandError
from fsaspec.cli.targets import split_target
from fsaspec.model.budget import Limits
from fsaspec.model.diagnostic import SpecError
from fsaspec.text.decoding import decode


def refuse_shared_input(path: str, target: str, expected: str) -> None:
    if path == STANDARD_STREAM == split_target(target)[0]:
        raise CommandError(f"standard input cannot hold both the TARGET and {expected}")


def read_text(path: str, target: str, limits: Limits, expected: str) -> str:
    """With its line ends as they were. `expected` names the content in a message."""
    refuse_shared_input(path, target, expected)
    try:
        return decode(read_bytes(path, limits), expected).text
    except SpecError as problem:
        (cause,) = problem.diagnostics
        raise CommandError(
            ". ".join([f"cannot read {shown_path(path)}: {cause.message}", *cause.notes])
        ) from None
