from __future__ import annotations

import argparse
import os

from fsaspec.cli import options, output
from fsaspec.cli.files import write_text
from fsaspec.cli.output import YES, CommandError
from fsaspec.cli.picture_files import PictureFiles, can_stand_beside
from fsaspec.cli.targets import load_definition
from fsaspec.conversions import ConversionError
from fsaspec.explain.conversions import explain
from fsaspec.explain.render.as_markdown import as_illustrated_markdown, as_markdown
from fsaspec.explain.render.as_text import as_text
from fsaspec.explain.working import Working, without_figures
from fsaspec.model.budget import Budget

_FORMATS = ("text", "markdown", "latex")
_SUFFIXES = {".md": "markdown", ".markdown": "markdown", ".tex": "latex"}
_OTHER_DOCUMENTS = (".docx", ".doc", ".odt", ".xlsx", ".html", ".png", ".svg", ".jff")


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_target(parser)
    options.add_conversion_options(parser, required=True)
    options.add_textbook_option(parser)
    parser.add_argument("--format", choices=_FORMATS, help="default: by the suffix of -o, or else text")
    options.add_output(parser)
    parser.add_argument(
        "--no-pictures", action="store_true", help="leave the pictures out of LaTeX and of a Markdown file"
    )
    options.add_examples(
        parser,
        "fsa explain homework.fsa::N --to dfa",
        "fsa explain homework.fsa::D --to min --method table",
        "fsa explain homework.fsa::D --to regex --method arden --format markdown",
        "fsa explain homework.fsa::R --to min -o solution.tex",
    )


def run(arguments: argparse.Namespace) -> int:
    path = options.output_path(arguments)
    suffix = os.path.splitext(path or "")[1].lower()
    if suffix == ".pdf":
        raise CommandError("for a PDF, write a .tex file and run pdflatex on it")
    if suffix in _OTHER_DOCUMENTS:
        raise CommandError(f"the working cannot be written as {suffix}. Write .txt, .md or .tex.")
    if suffix == ".fsa":
        raise CommandError(f"the working is not a .fsa file. fsa convert writes the result alone to {path}.")
    if arguments.textbook and arguments.to != "regex":
        raise CommandError(options.TEXTBOOK_NEEDS_REGEX)
    format = arguments.format or _SUFFIXES.get(suffix, "text")
    model, budget = load_definition(arguments.target, arguments)
    try:
        working = explain(
            model, arguments.to, budget, arguments.method, arguments.complete, arguments.textbook
        )
    except ConversionError as problem:
        raise CommandError(str(problem)) from None
    if arguments.no_pictures:
        working = Working(working.title, without_figures(working.blocks))
    _write(working, format, path, budget)
    if not arguments.format:
        options.remark_on_suffix(path, "plain text", _SUFFIXES, "For another format, write .md or .tex.")
    return YES


def _write(working: Working, format: str, path: str | None, budget: Budget) -> None:
    if format == "latex":
        # It loads the code that draws, which the other formats need not wait for.
        from fsaspec.explain.render.as_latex import as_latex

        write_text(path, as_latex(working, budget), format)
    elif format == "markdown" and path is not None and can_stand_beside(path):
        pictures = PictureFiles(path)
        write_text(path, as_illustrated_markdown(working, budget, pictures.add), format)
        pictures.write()
    elif format == "markdown":
        write_text(path, as_markdown(working), format)
    elif path is None:
        output.result(as_text(working).removesuffix("\n"))
    else:
        write_text(path, as_text(working), format)
