from __future__ import annotations

import argparse
import json
import sys
from collections.abc import Sequence
from functools import lru_cache

from fsaspec.algorithms.lexing.lex import NoMatch, Token, lex
from fsaspec.cli import options, output
from fsaspec.cli.files import STANDARD_STREAM, shown_path
from fsaspec.cli.output import NO, YES, CommandError
from fsaspec.cli.targets import load_lexer
from fsaspec.cli.text_input import read_text
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import ALL_CHARACTERS
from fsaspec.text.edits import split_lines
from fsaspec.text.quoting import printable, quote
from fsaspec.text.width import display_width
from fsaspec.text.wording import listed, listed_symbols, shown_word

# How much of the line is shown on each side of the character that no rule matches.
_CONTEXT = 50


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    parser.add_argument("text", nargs="?", metavar="TEXT", help="default: --input, or else standard input")
    parser.add_argument("--input", metavar="FILE", help="read the text from here; - is standard input")
    parser.add_argument("--trace", action="store_true", help="show how each token was chosen")
    parser.add_argument("--format", choices=("text", "json"), default="text")
    options.add_examples(
        parser,
        "fsa lex tokens.fsa 'if x then y'",
        "fsa lex tokens.fsa 'iffy<=3.' --trace",
        "fsa lex json.fsa::Json --input data.json --format json",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.text is not None and arguments.input is not None:
        raise CommandError("give either TEXT or --input, not both")
    lexer, budget = load_lexer(arguments.target, arguments)
    text, source = arguments.text, ""
    if text is None:
        if arguments.input is None and (sys.stdin is None or sys.stdin.isatty()):
            raise CommandError("there is no text to read. Give TEXT, or --input FILE.")
        path = STANDARD_STREAM if arguments.input is None else arguments.input
        text, source = read_text(path, arguments.target, budget.limits, "the text"), f"{shown_path(path)}:"
    tokens: list[Token] = []
    failure = None
    try:
        tokens.extend(lex(lexer, text, budget))
    except NoMatch as problem:
        failure = problem
    if arguments.trace:
        _print_trace(lexer, text, arguments.format, Budget(budget.limits))
    elif arguments.format == "json":
        _print_json(tokens)
    else:
        _print_text(tokens)
    if failure is None:
        return YES
    sys.stdout.flush()
    output.complain(source + _no_match_message(failure, lexer.name, text))
    return NO


def _print_trace(lexer: Lexer, text: str, format: str, budget: Budget) -> None:
    from fsaspec.cli.lex_trace import LexTrace

    trace = LexTrace(lexer, text, budget)
    if shown := trace.as_json() if format == "json" else trace.as_text():
        output.result(shown)


def _print_json(tokens: Sequence[Token]) -> None:
    """One token a line, which is quick to write and to scan."""
    as_json = lru_cache(json.dumps)
    lines = (
        f'{{"token": {as_json(name)}, "text": {as_json(text)}, "line": {line}, "column": {column}}}'
        for name, text, line, column in tokens
    )
    output.result("[\n  " + ",\n  ".join(lines) + "\n]" if tokens else "[]")


def _print_text(tokens: Sequence[Token]) -> None:
    places = [f"{token.line}:{token.column}" for token in tokens]
    place_width = max(map(len, places), default=0)
    names = {token.token for token in tokens}
    name_width = max(map(display_width, names), default=0)
    padded = {name: printable(name) + " " * (name_width - display_width(name)) for name in names}
    quoted = lru_cache(lambda text: quote(text, '"'))
    if tokens:
        rows = zip(places, tokens, strict=True)
        output.result(
            "\n".join(
                f"{place:{place_width}}  {padded[each.token]}  {quoted(each.text)}" for place, each in rows
            )
        )


def _no_match_message(failure: NoMatch, lexer_name: str, text: str) -> str:
    start, stop = failure.start, failure.stop
    line = split_lines(text)[start.line - 1]
    column = start.column - 1
    before = printable(line[max(column - _CONTEXT, 0) : column])
    if column > _CONTEXT:
        before = "…" + before
    after = printable(line[column : column + _CONTEXT])
    if len(line) > column + _CONTEXT:
        after += "…"
    lines = [
        f"{start.line}:{start.column}: no rule of {lexer_name} matches at {_shown(text[start.offset])}",
        f"  {before}{after}",
        f"  {' ' * display_width(output.as_shown(before, sys.stderr))}^",
    ]
    if stop.offset > start.offset:
        found = "the text ends" if stop.offset == len(text) else f"{_shown(text[stop.offset])} follows"
        lines.append(
            f"  = {_shown(text[start.offset : stop.offset])} could begin "
            f"{listed(failure.hopeful, len(failure.hopeful), 'or')}, "
            f"but {found} at {stop.line}:{stop.column}, "
            f"where it needs {listed_symbols(failure.expected, 'or')}."
        )
    return "\n".join(lines)


def _shown(text: str) -> str:
    return shown_word(text, ALL_CHARACTERS)
