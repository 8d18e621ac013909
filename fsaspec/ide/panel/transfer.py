"""Importing a file into the editor."""

from __future__ import annotations

import os
import re
from contextlib import suppress

from fsaspec.formats import registry
from fsaspec.formats.registry import FORMATS
from fsaspec.ide.panel.answers import DecodedFile, ImportedFile, Refusal
from fsaspec.model.budget import LimitExceeded, Limits
from fsaspec.model.diagnostic import Diagnostic, SpecError
from fsaspec.text.decoding import decode
from fsaspec.text.wording import listed

# Advice for the command line: a last clause such as ", or name one with --start", or a whole sentence.
_FLAG_CLAUSE = re.compile(r", or [^,.]* --[a-z-]+(?=\.)")
_FLAG_SENTENCE = re.compile(r"[^.]* --[a-z][^.]*\.")


def import_file(name: str, data: bytes, limits: Limits, *, split_commas: bool) -> ImportedFile | Refusal:
    format = registry.format_of(name)
    if format is None or not FORMATS[format].editor_imports:
        return {"error": what_can_be_imported()}
    stem = os.path.splitext(name)[0]
    # JFLAP's users see a drawing, and never the lines of its XML.
    has_lines = format != "jff"

    def read(split_commas: bool) -> registry.Imported:
        return registry.import_bytes(data, format, stem, registry.ImportOptions(split_commas), limits)

    try:
        text, warnings, _ = read(split_commas)
    except SpecError as error:
        return {"error": _sentences(error.diagnostics[0], with_line=has_lines)}
    except LimitExceeded as refusal:
        return {"error": f"{refusal.reason}."}
    can_split = False
    if FORMATS[format].can_split_commas and not split_commas:
        with suppress(SpecError, LimitExceeded):
            can_split = read(split_commas=True).text != text
    told = [_sentences(each, with_line=has_lines) for each in warnings]
    return {"text": text, "warnings": told, "canSplitCommas": can_split}


def decode_spec(data: bytes) -> DecodedFile | Refusal:
    """For an editor that cannot tell a file's encoding by itself."""
    try:
        return {"text": decode(data).text}
    except SpecError as error:
        return {"error": _sentences(error.diagnostics[0])}


def what_can_be_imported() -> str:
    suffixes = [each.suffixes[0] for each in FORMATS.values() if each.editor_imports]
    others = [each.title for each in FORMATS.values() if each.read and not each.editor_imports]
    message = f"The editor reads {listed(suffixes, len(suffixes))} files."
    if others:
        message += f" For {listed(others, len(others))}, use fsa convert."
    return message


def notes_without_flags(found: Diagnostic) -> list[str]:
    notes = (_FLAG_SENTENCE.sub("", _FLAG_CLAUSE.sub("", note)).strip() for note in found.notes)
    return [note for note in notes if note]


def _sentences(found: Diagnostic, *, with_line: bool = True) -> str:
    message = f"{found.message.removesuffix('.')}."
    first = f"Line {found.line}: {message}" if with_line else message[0].upper() + message[1:]
    return " ".join([first, *notes_without_flags(found)])
