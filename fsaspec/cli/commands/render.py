from __future__ import annotations

import argparse
import os
import sys
from collections import Counter

from fsaspec.cli import options, output
from fsaspec.cli.documents import print_binary, print_document
from fsaspec.cli.files import STANDARD_STREAM, write_bytes
from fsaspec.cli.output import UNANSWERED, YES, CommandError
from fsaspec.cli.paths import file_stems, is_device
from fsaspec.cli.targets import TargetFile, converted, open_every_spec, open_target
from fsaspec.conversions import as_textbook_automaton
from fsaspec.formats.registry import format_of
from fsaspec.formats.render import PICTURE_FORMATS, render
from fsaspec.model.budget import Budget, LimitExceeded
from fsaspec.model.lexer import Lexer
from fsaspec.model.symbols import Word
from fsaspec.text.typed_word import split_word

_LEGIBLE_PNG_STATES = 150


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    parser.set_defaults(scale_positions=True)
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="a picture's path, or a folder for every definition",
    )
    parser.add_argument("--format", choices=PICTURE_FORMATS, help="default: by the suffix; svg for a folder")
    parser.add_argument("--word", help="mark this word's path")
    options.add_conversion_options(parser)
    options.add_examples(
        parser,
        "fsa render homework.fsa::N -o n.svg",
        "fsa render homework.fsa::N --to min --word abb -o minimal.pdf",
        "fsa render homework.fsa -o pictures/ --format png",
        "fsa render tokens.fsa::Tokens --to dfa -o lexer.svg",
        "fsa render notes.md -o pictures/",
    )


def run(arguments: argparse.Namespace) -> int:
    if arguments.to == "regex":
        raise CommandError("a regex has no diagram. To see it: fsa convert TARGET --to regex")
    path = arguments.output
    suffix = os.path.splitext(path)[1].lower().lstrip(".")
    to_stream = path == STANDARD_STREAM
    if os.path.isdir(path) or path.endswith(("/", os.sep)) or not (suffix or to_stream or arguments.format):
        return _render_into(path, open_every_spec(arguments.target, arguments, by_name=False), arguments)
    format = arguments.format or {"gv": "dot", "": "svg"}.get(suffix, suffix)
    if format not in PICTURE_FORMATS:
        known = f"The pictures are {', '.join(PICTURE_FORMATS)}."
        advice = f"fsa convert writes {format_of(path)}." if format_of(path) else known
        raise CommandError(f"cannot draw a .{suffix} file. {advice}")
    file = open_target(arguments.target, arguments)
    picture = _picture(file, file.choose(list(file.spec.definitions)), format, arguments)
    if not to_stream:
        write_bytes(path, picture)
        if suffix in PICTURE_FORMATS:
            options.remark_on_suffix(path, format, [f".{format}"], "--format chose that.")
    elif format in ("svg", "dot"):
        print_document(picture.decode(), format)
    else:
        print_binary(picture, format)
    return YES


def _render_into(folder: str, files: list[TargetFile], arguments: argparse.Namespace) -> int:
    """`files` is one file, or the fences of one Markdown file."""
    if is_device(folder.rstrip("/" + os.sep)):
        raise CommandError(f"cannot make the folder {folder}: Windows keeps that name for a device")
    if os.path.isfile(folder.rstrip("/" + os.sep)):
        raise CommandError(f"cannot make the folder {folder}: a file has that name")
    definitions = _by_title(files)
    drawable = [
        title for title, (file, name) in definitions.items() if not file.spec.definitions[name].is_sealed
    ]
    wanted = files[0].name
    titles = drawable if wanted is None else [each for each in definitions if definitions[each][1] == wanted]
    if not titles:
        file = next((file for file in files if file.spec.definitions), files[0])
        titles = [file.choose(list(file.spec.definitions))]
    # Where the disk ignores case, drawing m alone must not replace the picture of M.
    rivals = [*drawable, *titles] if sys.platform in ("win32", "darwin") else titles
    stems = file_stems(rivals, avoid_devices=sys.platform == "win32")
    format, code = arguments.format or "svg", YES
    for title in titles:
        file, name = definitions[title]
        try:
            picture = _picture(file, name, format, arguments)
        except (CommandError, LimitExceeded) as problem:
            if wanted is None and len(titles) > 1 and file.spec.definitions[name].category == "lexer":
                # The options may suit the other definitions and not a lexer, which is no failure.
                output.remark(f"warning: {title} is not drawn: {problem}")
                continue
            output.complain(f"{title} is not drawn: {problem}")
            code = UNANSWERED
            continue
        os.makedirs(folder, exist_ok=True)
        write_bytes(path := os.path.join(folder, f"{stems[title]}.{format}"), picture)
        output.remark(f"Wrote {path}")
    for file in files:
        if wanted is None and not file.spec.definitions:
            # A fence with a broken first line defines nothing, and must not be passed over in silence.
            try:
                file.refuse_any_error()
            except CommandError as problem:
                output.complain(f"a fence is not drawn: {problem}")
                code = UNANSWERED
    return code


def _by_title(files: list[TargetFile]) -> dict[str, tuple[TargetFile, str]]:
    """Each definition. When a later fence defines M again, it is M-2, which cannot be a definition's name."""
    counts: Counter[str] = Counter()
    definitions = {}
    for file in files:
        for name in file.spec.definitions:
            counts[name] += 1
            definitions[name if counts[name] == 1 else f"{name}-{counts[name]}"] = file, name
    return definitions


def _first_token(lexer: Lexer, text: str, budget: Budget) -> Word:
    """A path reads one token. If the text begins with none, its own run is marked."""
    from fsaspec.algorithms.lexing.scans import scans
    from fsaspec.algorithms.lexing.token_automata import join_rules

    end = next(scans(join_rules(lexer, budget), text, budget)).end or len(text)
    if end < len(text):
        output.remark("The path of the first token is marked. fsa lex --trace shows them all.")
    return tuple(text[:end])


def _picture(file: TargetFile, name: str, format: str, arguments: argparse.Namespace) -> bytes:
    budget = Budget(file.limits)
    model = file.model(name)
    automaton = as_textbook_automaton(converted(model, arguments, budget), budget)
    word = None if arguments.word is None else split_word(arguments.word, automaton.alphabet)
    if word and isinstance(model, Lexer):
        word = _first_token(model, arguments.word, budget)
    picture = render(automaton, format, budget, word)
    if format == "png" and automaton.graph.size > _LEGIBLE_PNG_STATES:
        output.remark(f"{name} may be too small to read as a PNG. An SVG or a PDF can be zoomed.")
    return picture
