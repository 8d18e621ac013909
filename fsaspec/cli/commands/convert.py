from __future__ import annotations

import argparse

from fsaspec.cli import options, output
from fsaspec.cli.files import write_text
from fsaspec.cli.output import YES, CommandError
from fsaspec.cli.targets import TargetFile, converted, open_target
from fsaspec.conversions import Model
from fsaspec.formats.registry import FORMATS, ExportError, export, export_warnings, format_of
from fsaspec.model.automaton import Automaton
from fsaspec.model.budget import Budget
from fsaspec.model.lexer import Lexer
from fsaspec.syntax.parser import too_large
from fsaspec.text.edits import split_lines

# In these a user could expect the rules themselves.
_FORMATS_WITH_REGEXES = ("fsa", "json")


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    parser.set_defaults(scale_positions=True)
    options.add_conversion_options(parser)
    parser.add_argument("--format", choices=FORMATS, help="default: by the suffix of -o, or else fsa")
    options.add_textbook_option(parser)
    options.add_output(parser)
    options.add_examples(
        parser,
        "fsa convert homework.fsa::N --to dfa",
        "fsa convert homework.fsa::N --to min --complete -o minimal.jff",
        "fsa convert drawing.jff -o drawing.fsa",
        "fsa convert homework.fsa::N --to regex --textbook",
        "fsa convert homework.fsa::N --to regex --format json",
    )


def run(arguments: argparse.Namespace) -> int:
    path = options.output_path(arguments)
    format = arguments.format or (path and format_of(path)) or "fsa"
    if path and not arguments.format and path.lower().endswith((".svg", ".png", ".pdf")):
        raise CommandError(f"pictures are made by fsa render, as in: fsa render {arguments.target} -o {path}")
    file = open_target(arguments.target, arguments)
    text = _text(file, format, arguments)
    write_text(path, text, format)
    if not arguments.format:
        known = ", ".join(each.suffixes[0] for each in FORMATS.values())
        advice = f"The suffixes that choose a format are {known}."
        options.remark_on_suffix(path, ".fsa text", FORMATS[format].suffixes, advice)
    elif path and format_of(path):
        options.remark_on_suffix(path, format, FORMATS[format].suffixes, "--format chose that.")
    for warning in export_warnings(text, format):
        output.remark(f"warning: {warning}")
    if format == "fsa" and (excess := too_large(text, split_lines(text), file.limits)):
        output.remark(f"warning: the result is whole, but too large to be read back as it is. {excess}")
    return YES


def _text(file: TargetFile, format: str, arguments: argparse.Namespace) -> str:
    names = list(file.spec.definitions)
    unchanged = not (arguments.to or arguments.method or arguments.complete or arguments.textbook)
    if format == "fsa" and unchanged and file.source.saved is None and file.name is None and names:
        # The importer's own text has the file's notes as comments, which a model does not keep.
        for name in names:
            file.language(name)
        return file.source.text
    budget = Budget(file.limits)
    original = file.model(file.choose(names))
    if isinstance(original, Lexer):
        _check_lexer_export(original, format, unchanged=unchanged)
    model = converted(original, arguments, budget)
    if arguments.to == "min" and _is_complete_dfa(original) and not _is_complete_dfa(model):
        output.remark("The trap state is left out, so the result is partial. --complete keeps it.")
    if arguments.textbook:
        return _textbook_text(model, format, budget)
    try:
        return export(model, format, budget)
    except ExportError as problem:
        raise CommandError(str(problem)) from None


def _textbook_text(model: Model, format: str, budget: Budget) -> str:
    from fsaspec.syntax.printing.regex_writer import NoTextbookPattern
    from fsaspec.syntax.printing.writer import write_textbook_regex

    if isinstance(model, Automaton):
        raise CommandError(options.TEXTBOOK_NEEDS_REGEX)
    if format != "fsa":
        raise CommandError(f"--textbook writes .fsa text, so it does not go with the format {format}")
    try:
        return write_textbook_regex(model, budget)
    except NoTextbookPattern as problem:
        raise CommandError(f"{model.name} cannot be written in textbook notation: {problem}.") from None


def _check_lexer_export(lexer: Lexer, format: str, *, unchanged: bool) -> None:
    if unchanged and format in _FORMATS_WITH_REGEXES:
        raise CommandError(
            f"{lexer.name} is a lexer, which is written as one of its automata. Choose --to enfa, dfa or min."
        )
    if not FORMATS[format].shows_captions:
        output.remark(
            f"warning: {FORMATS[format].title} cannot say which rule of {lexer.name} wins. "
            "The automaton accepts any one token."
        )


def _is_complete_dfa(model: Model | Lexer) -> bool:
    return isinstance(model, Automaton) and model.graph.is_deterministic and model.graph.is_complete
