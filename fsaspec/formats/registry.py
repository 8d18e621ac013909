"""The file formats. The command line, the server and the panel all learn of them from FORMATS.

Each reader and writer is imported inside a small function, to keep start-up short.
"""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from fsaspec.formats import ascii_spelling
from fsaspec.model.budget import DEFAULT_LIMITS, Budget, LimitExceeded, Limits
from fsaspec.model.diagnostic import Diagnostic

if TYPE_CHECKING:
    from fsaspec.conversions import Model
    from fsaspec.formats.origins import Origin
    from fsaspec.model.automaton import Automaton


class ImportOptions(NamedTuple):
    split_commas: bool = False
    """In JFLAP files, read `a,b` as a or b."""
    start: tuple[str, ...] = ()
    """Takes the place of the start states that the file marks."""
    accept: tuple[str, ...] = ()
    """Takes the place of the accepting states that the file marks."""
    scale_positions: bool = True
    """Turn another tool's positions into places. That takes time, and only a picture or a copy needs it."""
    needs_start: bool = True
    """Refuse a file that marks no start state. Otherwise its text has a `missing-start` error."""
    needs_mark: bool = False
    """Refuse a graph that marks neither a start nor an accepting state, since it may be no automaton."""


NO_OPTIONS = ImportOptions()


class Imported(NamedTuple):
    text: str
    """The file as tidy `.fsa` text."""
    warnings: tuple[Diagnostic, ...] = ()
    """Their spans lie in the original file, not in `text`."""
    origins: tuple[Origin, ...] = ()
    """Where each definition of `text` came from."""


class ExportError(ValueError):
    """The format cannot hold this model. The message says why."""


class Encoding(NamedTuple):
    """What the programs that read a kind of text need of its bytes."""

    in_ascii: Callable[[str], str] | None = None
    """Spells our text in ASCII with the same meaning. None if it is always ASCII, or has no escapes."""
    needs_utf8: bool = True
    """If not, a file that is overwritten keeps the encoding that it had."""
    utf16_problem: str | None = None
    """Ends the sentence "PowerShell saves UTF-16, which ...". None if UTF-16 does no harm."""


class Format(NamedTuple):
    title: str
    description: str
    """A few words for an editor's export menu."""
    suffixes: tuple[str, ...]
    """The first is given to exported files."""
    write: Callable[[Model, Budget], str]
    read: Callable[[bytes, str, ImportOptions, Budget], Imported] | None = None
    """It takes the file's bytes, and a name for a definition that has none."""
    encoding: Encoding = Encoding()
    size_warnings: Callable[[str], Iterable[str]] | None = None
    """Says if a written text is too large for the format's own tools."""
    searched_in_folders: bool = False
    """`fsa check` and `fsa grade` take such files from a folder."""
    editor_imports: bool = False
    """The reader is pure Python, so an editor's bundle can hold it."""
    can_split_commas: bool = False
    """The reader obeys `ImportOptions.split_commas`."""
    is_picture: bool = False
    """Every state gets a position, so an editor's export puts them where its diagram has them."""
    shows_captions: bool = False
    """For a lexer's automaton, it says which rule wins in each state."""


def format_of(path: str | os.PathLike[str]) -> str | None:
    """The format that the path's suffix stands for, in upper or lower case, or None."""
    suffix = os.path.splitext(path)[1].lower()
    return next((name for name, format in FORMATS.items() if suffix in format.suffixes), None)


def export(model: Model, format: str, budget: Budget) -> str:
    """The model as a file's text. Raises ExportError or LimitExceeded."""
    return FORMATS[format].write(model, budget)


def export_warnings(text: str, format: str) -> list[str]:
    """What the user should know about a text that `export` gave."""
    size_warnings = FORMATS[format].size_warnings
    return list(size_warnings(text)) if size_warnings else []


def import_bytes(
    data: bytes,
    format: str,
    name: str,
    options: ImportOptions = NO_OPTIONS,
    limits: Limits = DEFAULT_LIMITS,
    budget: Budget | None = None,
) -> Imported:
    """A file of another format as `.fsa` text. Raises SpecError or LimitExceeded.

    `name`, usually the file's stem, names the definition where the file does not.
    """
    read = FORMATS[format].read
    if read is None:
        raise ValueError(f"{format} cannot be imported; these can: {', '.join(IMPORT_FORMATS)}")
    if len(data) > limits.max_file_size:
        raise LimitExceeded("max-file-size", limits.max_file_size, "The file")
    return read(data, name, options, budget or Budget(limits))


def _as_automaton(model: Model, budget: Budget) -> Automaton:
    """For a format that cannot hold a regex."""
    from fsaspec.conversions import as_textbook_automaton

    return as_textbook_automaton(model, budget)


def _self_contained(model: Model, budget: Budget) -> Model:
    """For a format that holds regexes. A file has one definition, so its regex cannot name an automaton."""
    from fsaspec.algorithms.to_regex.elimination import without_automata
    from fsaspec.model.regex import Regex

    return without_automata(model, budget) if isinstance(model, Regex) else model


def _write_fsa(model: Model, budget: Budget) -> str:
    from fsaspec.syntax.printing.writer import write_model

    return write_model(_self_contained(model, budget), budget)


def _write_json(model: Model, budget: Budget) -> str:
    from fsaspec.formats.json.writer import write

    return write(_self_contained(model, budget), budget)


def _read_json(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    from fsaspec.formats.json.reader import read

    return read(data, name, options, budget)


def _write_jflap(model: Model, budget: Budget) -> str:
    from fsaspec.formats.jflap.writer import write

    return write(_as_automaton(model, budget), budget)


def _read_jflap(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    from fsaspec.formats.jflap.reader import read

    return read(data, name, options, budget)


def _write_dot(model: Model, budget: Budget) -> str:
    from fsaspec.formats.dot.writer import write

    return write(_as_automaton(model, budget), budget)


def _read_dot(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    from fsaspec.formats.dot.reader import read

    return read(data, name, options, budget)


def _write_mata(model: Model, budget: Budget) -> str:
    from fsaspec.formats.mata.writer import write

    return write(_as_automaton(model, budget), budget)


def _read_mata(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    from fsaspec.formats.mata.reader import read

    return read(data, name, options, budget)


def _write_tikz(model: Model, budget: Budget) -> str:
    from fsaspec.formats.tikz import write

    return write(_as_automaton(model, budget), budget)


def _write_svg(model: Model, budget: Budget) -> str:
    from fsaspec.formats.svg import write

    return write(_as_automaton(model, budget), budget)


def _write_mermaid(model: Model, budget: Budget) -> str:
    from fsaspec.formats.mermaid import write

    return write(_as_automaton(model, budget), budget)


def _mermaid_warnings(text: str) -> Iterable[str]:
    from fsaspec.formats.mermaid import warnings

    return warnings(text)


def _write_markdown(model: Model, budget: Budget) -> str:
    from fsaspec.formats.markdown import write

    return write(_as_automaton(model, budget), budget)


def _read_markdown(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    from fsaspec.formats.table import read_markdown

    return read_markdown(data, name, options, budget)


def _write_table(model: Model, budget: Budget) -> str:
    from fsaspec.formats.table import write_text

    return write_text(_as_automaton(model, budget), budget)


def _write_sheet(delimiter: str, model: Model, budget: Budget) -> str:
    from fsaspec.formats.table import write_sheet

    return write_sheet(_as_automaton(model, budget), budget, delimiter)


def _read_table(data: bytes, name: str, options: ImportOptions, budget: Budget) -> Imported:
    from fsaspec.formats.table import read

    return read(data, name, options, budget)


FORMATS = {
    "fsa": Format(
        "FSA",
        "as a spec of its own",
        (".fsa",),
        _write_fsa,
        encoding=Encoding(ascii_spelling.fsa, needs_utf8=False),
        searched_in_folders=True,
        shows_captions=True,
    ),
    "json": Format(
        "JSON",
        "for scripts",
        (".json",),
        _write_json,
        _read_json,
        encoding=Encoding(needs_utf8=False),
        editor_imports=True,
    ),
    "jff": Format(
        "JFLAP",
        ".jff",
        (".jff", ".jflap"),
        _write_jflap,
        _read_jflap,
        encoding=Encoding(ascii_spelling.xml),
        searched_in_folders=True,
        editor_imports=True,
        can_split_commas=True,
        is_picture=True,
    ),
    "dot": Format(
        "DOT",
        "for Graphviz",
        (".dot", ".gv"),
        _write_dot,
        _read_dot,
        encoding=Encoding(ascii_spelling.dot, utf16_problem="Graphviz cannot read"),
        shows_captions=True,
    ),
    "mata": Format(
        "Mata",
        "for automata libraries",
        (".mata",),
        _write_mata,
        _read_mata,
        encoding=Encoding(utf16_problem="Mata cannot read"),
        editor_imports=True,
    ),
    "tikz": Format(
        "TikZ",
        "the diagram, for LaTeX",
        (".tex", ".tikz"),
        _write_tikz,
        encoding=Encoding(utf16_problem="LaTeX cannot read"),
        is_picture=True,
        shows_captions=True,
    ),
    "svg": Format(
        "SVG",
        "the diagram, for the web and for slides",
        (".svg",),
        _write_svg,
        encoding=Encoding(ascii_spelling.xml),
        is_picture=True,
        shows_captions=True,
    ),
    "mermaid": Format(
        "Mermaid",
        "the diagram, for Markdown pages",
        (".mmd", ".mermaid"),
        _write_mermaid,
        encoding=Encoding(ascii_spelling.mermaid, utf16_problem="Mermaid cannot read"),
        size_warnings=_mermaid_warnings,
        shows_captions=True,
    ),
    "markdown": Format(
        "Markdown",
        "the transition table",
        (".md", ".markdown"),
        _write_markdown,
        _read_markdown,
        encoding=Encoding(ascii_spelling.markdown, needs_utf8=False),
        editor_imports=True,
        shows_captions=True,
    ),
    "csv": Format(
        "CSV",
        "the transition table, for a spreadsheet",
        (".csv",),
        partial(_write_sheet, ","),
        _read_table,
        encoding=Encoding(utf16_problem="Excel may not split into columns"),
        editor_imports=True,
        shows_captions=True,
    ),
    "tsv": Format(
        "TSV",
        "the transition table, with tabs",
        (".tsv",),
        partial(_write_sheet, "\t"),
        _read_table,
        encoding=Encoding(needs_utf8=False),
        editor_imports=True,
        shows_captions=True,
    ),
    "table": Format(
        "Table",
        "the transition table, as aligned text",
        (".table",),
        _write_table,
        _read_table,
        encoding=Encoding(needs_utf8=False),
        editor_imports=True,
        shows_captions=True,
    ),
}
IMPORT_FORMATS = tuple(name for name, format in FORMATS.items() if format.read)
"""Those that `import_bytes` takes. `fsa` itself needs no import."""
FOLDER_SUFFIXES = tuple(
    suffix for format in FORMATS.values() if format.searched_in_folders for suffix in format.suffixes
)
