"""`fsa run --log`: reading a log as it comes, and reporting on it."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext
from io import BufferedReader
from typing import cast

from fsaspec.cli import output
from fsaspec.cli.files import STANDARD_STREAM, refuse_device, shown_path
from fsaspec.cli.output import NO, YES, CommandError
from fsaspec.cli.targets import load_target
from fsaspec.cli.text_input import refuse_shared_input
from fsaspec.conversions import as_automaton
from fsaspec.formats.source import failure_cause
from fsaspec.model.automaton import Automaton
from fsaspec.model.symbols import SymbolSet, symbol_key
from fsaspec.queries.log_check import LogCheck, LogResult
from fsaspec.queries.log_wording import advice, shown_event, state_names, states_text, verdict_text
from fsaspec.queries.transition_table import aligned
from fsaspec.text.line_stream import UnreadableLine
from fsaspec.text.quoting import format_class, printable

_BLOCK_SIZE = 1 << 16
_EVENTS_SHOWN = 5
_MOST_CHARACTERS_LISTED = 256


def run_log(path: str, arguments: argparse.Namespace) -> int:
    refuse_shared_input(path, arguments.target, "the log")
    model, budget = load_target(arguments.target, arguments)
    automaton = as_automaton(model, budget)
    result = _checked(automaton, path).result(prefix=arguments.prefix)
    if not result.read and result.forbidden is None:
        output.remark(f"warning: {shown_path(path)}: the log holds no event")
    if arguments.format == "json":
        output.json_result(_as_json(automaton, result))
    else:
        output.result("\n".join(_report(automaton, result, printable(shown_path(path)))))
    return YES if result.accepted else NO


def _checked(automaton: Automaton, path: str) -> LogCheck:
    check = LogCheck(automaton, _EVENTS_SHOWN)
    try:
        with _opened(path) as file:
            is_last = False
            while not (is_last or check.is_stuck):
                # Unlike read, read1 does not wait for a pipe to fill the whole block.
                block = file.read1(_BLOCK_SIZE)
                is_last = not block
                check.feed(block, last=is_last)
    except OSError as problem:
        raise CommandError(f"cannot read {shown_path(path)}: {failure_cause(problem, path)}") from None
    except UnreadableLine as problem:
        raise CommandError(f"cannot read {shown_path(path)}: {problem}") from None
    return check


def _opened(path: str) -> AbstractContextManager[BufferedReader]:
    if path != STANDARD_STREAM:
        refuse_device(path, "read")
        return open(path, "rb")
    if sys.stdin is None:
        raise CommandError("cannot read standard input: it is closed")
    return nullcontext(cast(BufferedReader, sys.stdin.buffer))


def _as_json(automaton: Automaton, result: LogResult) -> dict[str, object]:
    return {
        "accepted": result.accepted,
        "read": result.read,
        "line": None if result.forbidden is None else result.forbidden.line,
        "states": state_names(automaton, result.active),
        "expected": _listed(result.allowed),
    }


def _listed(symbols: SymbolSet) -> list[str]:
    """Each symbol, except that very many characters are one class, such as `[^a]`."""
    if len(symbols) - len(symbols.names) <= _MOST_CHARACTERS_LISTED:
        return sorted(symbols, key=symbol_key)
    return [format_class(symbols), *sorted(symbols.names, key=symbol_key)]


def _report(automaton: Automaton, result: LogResult, path: str) -> Iterator[str]:
    verdict = output.styled("accepted", "good") if result.accepted else output.styled("rejected", "error")
    place = path if result.forbidden is None else f"{path}:{result.forbidden.line}"
    yield f"{verdict} {place}: {verdict_text(automaton, result)}"
    if result.accepted:
        return
    rows = [["", "line", "" if automaton.given_names is None else "state", "event"]]
    for event in [*result.recent, *filter(None, [result.forbidden])]:
        mark = ">" if event is result.forbidden else " "
        rows.append([mark, str(event.line), states_text(automaton, event.before), shown_event(event.symbol)])
    if len(rows) > 1:
        yield from aligned(rows)
    yield from (f"  = {sentence}" for sentence in advice(automaton, result))
    if result.forbidden is None and result.allowed:
        yield "  = It is legal so far, so it passes with --prefix."
